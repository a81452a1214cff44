# People who share a home, and quarantine of the household.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Household quarantine
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%}
population:
  size: 5000
  households:
    sizes: [30%, 35%, 15%, 14%, 6%]     # of 1, 2, 3, 4 and 5 people
    encountersPerDay: 1
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
  - {name: exit, from: 2020-05-18, moves: 12, distancing: 50%}

scenarios:
  - name: no-quarantine
  - name: quarantine
    quarantine: {from: 2020-05-18, coverage: 50%, days: 14}
