# The paper's comparison of data streams, for London. Serology is in every fit.
format: 1
model: regional
title: How the choice of data changes the growth rate in London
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

# The paper stops at 2. The only public table of deaths per admission is of June 2021, and is too low for this wave.
priors:
  deathScale: uniform(0.5, 4)
regions: [london]
streams: [admissions, beds, icu-beds, deaths, serology]
sampling: {warmup: 4000, draws: 10000}

variants:
  - name: deaths
    set: {streams: [deaths, serology]}
  - name: admissions
    set: {streams: [admissions, serology]}
  - name: beds
    set: {streams: [beds, icu-beds, serology]}
  - name: deaths-and-admissions
    set: {streams: [deaths, admissions, serology]}
