# Three-week forecasts of deaths, each fit starting from the one before, scored against what followed.
format: 1
model: regional
title: Sequential forecasts for ten UK regions
data:
  until: 2020-05-03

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

# The paper stops at 2. The only public table of deaths per admission is of June 2021, and is too low for this wave.
priors:
  deathScale: uniform(0.5, 4)
likelihood: negative-binomial
replicates: 200
sampling: {warmup: 2400, draws: 1600}   # a refit gets a third of the warm-up, and a fortnight of new data needs it
backtest:
  cuts: [2020-04-19, 2020-05-03, 2020-05-17, 2020-05-31, 2020-06-14]
  weeks: 3
