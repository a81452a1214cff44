model: town
data: {deaths: synthetic-deaths, until: 2020-04-20}
end: 2020-05-11
replicates: 5
population: {size: 20000}
scale: {population: 10000000}
seeding: {until: 2020-03-09, perHead: 0.002}
drift: {from: 2020-04-06}
rules:
  - {name: lockdown, from: 2020-03-16, attendance: 40%, distancing: 55%}
fit:
  priors:
    mixing: lognormal(0, 0.2)
    disease.fatality.level: lognormal(-0.2, 0.15)
  careHomeShare: 30%
  members: 20
  steps: 2
  renewal: {sampling: {warmup: 30, draws: 20}}
checks:
  - {name: Later deaths, table: synthetic-deaths, measure: deaths_reported}
scenarios:
  - name: hold
  - name: schools
    rules: [{from: 2020-04-21, at: school, attendance: 100%}]
