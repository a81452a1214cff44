format: 1
model: agents
title: A stored calibration
data: {deaths: synthetic-deaths, until: 2020-04-20}
end: 2020-05-11
replicates: 5
scale: {population: 10000000, smoothDeaths: true}
population: {size: 1500, firstCases: 5}
anchor: {date: 2020-03-09, everInfected: 1%}
disease: {mildDays: 8}
rules:
  - {name: lockdown, from: 2020-03-16, moves: 7, distancing: 55%, confinement: 100%}
fit:
  priors:
    scale.fatalityRatio: lognormal(-4.6, 0.15)
    policy.moves: uniform(18, 32)
  effectiveSample: 10
  runs: 60
  generation: 30
scenarios:
  - name: hold
  - name: more-moves
    rules: [{from: 2020-04-21, moves: {times: 2}}]
