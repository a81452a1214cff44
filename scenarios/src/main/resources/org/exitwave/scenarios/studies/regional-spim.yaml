# England's deaths, forecast from five of the dates on which the SPI-M ensemble forecast them too.
format: 1
model: regional
title: Forecasts for England, against the SPI-M ensemble's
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
  - {stream: deaths, measure: deaths_long}    # nearest to what the ensemble forecast; the 28-day count came in August
  - {stream: icu-beds, measure: icu_beds_operational}
  - {stream: beds, measure: general_beds_operational}

# The paper holds severity constant, though it fell. regional-paper keeps the paper's own form.
severity: {trend: "lognormal(0, 0.5)", walkSd: 0.25}
likelihood: negative-binomial
dispersionByStream: true
sampler: hamiltonian
sampling: {warmup: 240, draws: 800}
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
replicates: 200
backtest:
  cuts: [2020-04-19, 2020-05-03, 2020-05-17, 2020-06-01, 2020-06-15]
  weeks: 3
regions: [east_of_england, london, midlands, north_east_and_yorkshire, north_west, south_east, south_west]
publishedForecasts: spim_ensemble_deaths_england.csv
