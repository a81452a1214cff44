# Immunity that wanes, so that people can be infected again.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Waning immunity
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%}
population: {size: 5000}
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
  - {name: exit, from: 2020-05-18, moves: 12, distancing: 50%}
disease: {immunityDays: 90}

variants:
  - name: immune-for-a-year
    set: {disease.immunityDays: 365}
