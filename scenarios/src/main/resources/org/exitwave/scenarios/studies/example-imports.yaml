# Infections brought from abroad restart an epidemic that had ended.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Imported infections after a long lockdown
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%}
population: {size: 5000}
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
  - {name: stricter, from: 2020-04-01, moves: 3}
  - {name: exit, from: 2020-08-01, moves: 14, distancing: 50%}

scenarios:
  - name: borders-closed
  - name: borders-open
    imports: [{from: 2020-08-01, perDay: 5000}]
