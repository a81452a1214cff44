# A grid over the exit of lander-2020. The report draws a heat map and a frontier; sweep.csv has every figure.
format: 1
model: agents
title: When to exit, and with how much distancing
replicates: 40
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
    scenarios.exit.rules.0.from: [2020-04-20, 2020-05-04, 2020-05-18, 2020-06-15, 2020-07-13]
    scenarios.exit.rules.0.distancing: [10%, 30%, 50%, 70%]
  # Or a Latin hypercube, in place of the grid:
  # points: 30
  # ranges:
  #   scenarios.exit.rules.0.from: [2020-04-20, 2020-07-13]
  #   scenarios.exit.rules.0.distancing: [10%, 70%]
