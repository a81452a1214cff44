# The regional model in its paper's own form, with constant severity: exitwave run regional-paper --data-dir DIR
# The method is in docs/regional.md.
format: 1
model: regional
title: Ten UK regions, with the paper's constant severity
notes:
  - >-
    The Poisson likelihood follows the paper. Real counts are noisier than that and the model is not exact, so these
    intervals are too narrow; regional-uk mends both.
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

end: 2020-07-05
streams: [admissions, icu-beds, deaths, serology]
likelihood: poisson
phases: [2020-03-23, 2020-05-13]    # add 'phaseEveryDays: 7' and 'phiStepSd: 0.05' for a slowly varying phi

# phi runs from 0 (normal life) to 1 (the strictest lockdown).
scenarios:
  - name: hold
  - name: schools-open
    steps: [{from: 2020-06-15, school: 0}]
  - name: halfway-back
    steps: [{from: 2020-06-15, phi: {back: 50%}}]
