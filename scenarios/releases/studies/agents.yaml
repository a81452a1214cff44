# Every kind of policy, in a small square.
format: 1
model: agents
title: Stored agents
replicates: 4
start: 2020-03-01
end: 2020-04-20
criticalCapacity: 500000
population: {size: 600, firstCases: 6, households: {sizes: [30%, 40%, 30%]}}
scale: {fatalityRatio: 1%, weighByAge: true}
disease: {immunityDays: 60, asymptomaticShare: 20%}
imports: [{from: 2020-03-01, perDay: 20000}]
rules:
  - {name: lockdown, from: 2020-03-20, rampDays: 3, moves: 7, distancing: 60%}
scenarios:
  - name: hold
  - name: everything
    rules: [{from: 2020-04-01, until: 2020-04-15, ages: 0-19, moves: {times: 2}}]
    triggers: [{watch: prevalence, onAbove: 5%, offBelow: 2%, from: 2020-04-01, isolation: 50%}]
    testing: {from: 2020-03-25, coverage: 60%}
    tracing: {from: 2020-03-25, coverage: 50%}
    quarantine: {from: 2020-03-25, coverage: 70%}
    vaccination: {from: 2020-03-25, dosesPerDay: 500000, ages: [70+, 0+]}
