# For any area and any number of waves: R follows a weekly random walk, and no date needs setting.
# Give your own file with --deaths and --area.
format: 1
model: renewal
title: R week by week, and four weeks ahead
data:
  deaths: synthetic-deaths
replicates: 1000
randomWalkSd: 0.25
dayOfWeek: false            # true for deaths by date of report
# population: 9000000       # lets infections deplete the susceptible
priors:
  r0: lognormal(0.7, 0.5)
  psi: lognormal(3.5, 1)
sampling: {warmup: 500, draws: 500}
