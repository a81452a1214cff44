# Draws 20 epidemics from the priors, fits each, and counts how often the 90% intervals hold the truth.
format: 1
model: agents
title: Does the calibration recover known parameters?
replicates: 20
end: 2020-05-31
scale: {population: 10000000, fatalityRatio: 1%, smoothDeaths: true}
population: {size: 5000, firstCases: 10}
anchor: {date: 2020-03-09, everInfected: 1%}
disease: {mildDays: 8}
policy: {moves: 25}
rules:
  - {name: lockdown, from: 2020-03-16, moves: 7, distancing: 55%, confinement: 100%}

recoveryEpidemics: 20
fit:
  priors:
    scale.fatalityRatio: lognormal(-4.6, 0.15)
    anchor.everInfected: lognormal(-4.4, 0.3)
    policy.moves: uniform(18, 32)
    rules.lockdown.moves: uniform(4, 10)
  effectiveSample: 100
  runs: 2000
  generation: 100
