model: town
start: 2020-03-01
end: 2020-05-10
replicates: 3
criticalCapacity: 20
population: {size: 20000, firstCases: 50}
scale: {population: 200000}
rules:
  - {from: 2020-03-15, attendance: 40%, distancing: 40%}
scenarios:
  - name: hold
  - name: best
    rules: [{name: schools, from: 2020-04-20, at: school, attendance: 100%}]
    testing: {from: 2020-04-20, coverage: 50%}
    tracing: {from: 2020-04-20, coverage: 50%}
    vaccination: {from: 2020-04-20, dosesPerDay: 100}
search:
  levers: {scenarios.best.rules.schools.attendance: [40%, 100%]}
  minimise: school_days_lost
  subjectTo: [{measure: excess_deaths, atMost: 5}]
  runs: 100
  draws: 2
