# Vaccination by age at a daily rate.
# docs/policies.md explains it. The lockdown is that of lander-2020, in an epidemic caught earlier.
format: 1
model: agents
title: Whom to vaccinate first
replicates: 40
end: 2020-12-31
anchor: {date: 2020-03-23, everInfected: 5%}
scale: {fatalityRatio: 1%, weighByAge: true}
population: {size: 5000}
rules:
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}
  - {name: exit, from: 2020-05-18, moves: 12, distancing: 50%}

scenarios:
  - name: no-vaccine
  - name: oldest-first
    vaccination: {from: 2020-05-01, dosesPerDay: 200000, ages: [80+, 70-79, 60-69, 18-59], uptake: 90%, efficacy: 90%}
  - name: any-adult
    vaccination: {from: 2020-05-01, dosesPerDay: 200000, ages: [18+], uptake: 90%, efficacy: 90%}
