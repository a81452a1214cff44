# The epidemic behind the bundled series synthetic-deaths, and so the truth for the examples that fit it:
#   exitwave run synthetic-source && exitwave data results/synthetic-source
format: 1
model: agents
title: The epidemic that made the synthetic deaths
replicates: 1
end: 2020-06-12
scale: {population: 10000000, fatalityRatio: 1%, smoothDeaths: true}
population: {size: 200000, firstCases: 100}
anchor: {date: 2020-03-09, everInfected: 1%}
disease: {mildDays: 8}
policy: {moves: 25}
rules:
  - {name: lockdown, from: 2020-03-16, moves: 7, distancing: 55%, confinement: 100%}
