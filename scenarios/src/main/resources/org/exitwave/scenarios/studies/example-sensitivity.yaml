# Checks the paper's claim that a second wave is more sensitive to distancing than to movement.
format: 1
model: agents
title: Is a second wave more sensitive to distancing or to movement?
replicates: 100
scale: {deaths: 27510, by: 2020-05-01}
rules:
  - {from: 2020-03-17, moves: 14, distancing: 50%}
  - {from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
scenarios:
  - name: lockdown
  - name: exit
    rules: [{from: 2020-05-18, moves: 14, distancing: 50%}]

sweep:
  grid:
    scenarios.exit.rules.0.moves: [7, 10.5, 14, 18]
    scenarios.exit.rules.0.distancing: [60%, 40%, 20%, 10%]
