# The regional, age-structured model of Keeling and others: exitwave run regional-uk --data-dir DIR
# The method is in docs/regional.md.
format: 1
model: regional
title: Ten UK regions, fitted to hospitals, deaths and serology
data:
  until: 2020-06-14

# Found by file name under --data-dir. docs/regional-inputs.md gives their layout and says where they are published.
tables:
  population: population_warwick_mid2018.csv
  contacts: warwick_uk_21_bands.csv
  ageParameters: age_parameters.csv
  delays: delay_distributions.csv
  observations: [daily_observations.csv, daily_alternatives.csv]
  serology: serology_warwick_by_age.csv
feeds:
  - {stream: admissions, measure: hospital_admissions}
  - {stream: admissions, measure: admissions_operational, region: wales}   # the dashboard's are inflated there
  - {stream: icu-beds, measure: icu_beds_operational}
  - {stream: beds, measure: general_beds_operational}

# The paper holds severity constant, though it fell. regional-paper keeps the paper's own form.
severity: {trend: "lognormal(0, 0.5)", walkSd: 0.25}
likelihood: negative-binomial
dispersionByStream: true
sampler: hamiltonian
sampling: {warmup: 240, draws: 450}
priors:
  epsilon: lognormal(-1.3, 0.12)        # a latent period of 3 to 4.6 days; any longer leaves under a day to infect
  alpha: 0.28                           # the data hardly tell these two
  tau: 0.3
  seed: lognormal(1.609, 1.5)           # median 5
  scale: lognormal(0, 0.4)
  icuScale: lognormal(0, 0.5)
  deathScale: lognormal(0.833, 0.4)     # 2.3: the public table of deaths per admission is of June 2021
  stretch: lognormal(-0.357, 0.5)       # 0.7
  lag: normal(2, 2)

end: 2020-09-06
streams: [admissions, icu-beds, deaths, serology]
phases: [2020-03-23, 2020-05-13]    # add 'phaseEveryDays: 7' and 'phiStepSd: 0.05' for a slowly varying phi

# phi runs from 0 (normal life) to 1 (the strictest lockdown).
scenarios:
  - name: hold
  - name: schools-open
    steps: [{from: 2020-06-15, school: 0}]
  - name: halfway-back
    steps: [{from: 2020-06-15, phi: {back: 50%}}]
