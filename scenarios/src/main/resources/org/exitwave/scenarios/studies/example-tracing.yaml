# Test, trace and isolate.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Testing and tracing after the exit
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%}
population: {size: 5000}
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
  - {name: exit, from: 2020-05-18, moves: 12, distancing: 50%}

scenarios:
  - name: neither
  - name: testing
    testing: {from: 2020-05-18, coverage: 40%, delayDays: 2}
  - name: testing-and-tracing
    testing: {from: 2020-05-18, coverage: 40%, delayDays: 2}
    tracing: {from: 2020-05-18, coverage: 70%, delayDays: 1, lookBackDays: 5, dailyCapacity: 300000}
