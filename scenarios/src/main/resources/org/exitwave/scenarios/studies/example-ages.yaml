# Rules for an age group, with end dates and ramps.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Shielding the old and releasing the young
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%, weighByAge: true}
population: {size: 5000}
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}

scenarios:
  - name: everyone-at-once
    rules:
      - {from: 2020-05-18, moves: 14}
  - name: shield-over-70s
    rules:
      - {from: 2020-05-18, moves: 14}
      - {from: 2020-05-18, until: 2020-10-31, ages: 70+, moves: 2, distancing: 90%}
  - name: young-first
    rules:
      - {from: 2020-05-18, ages: 0-19, moves: 14}
      - {from: 2020-07-01, rampDays: 60, moves: 14}
