# Fits the renewal model to an agent run, with that run's own delays, and draws its true Rt beside the estimate:
#   exitwave run synthetic-source && exitwave run renewal-on-agents --deaths results/synthetic-source
format: 1
model: renewal
title: The renewal model against the true Rt of an agent run
data: {deaths: results/synthetic-source}
changePoints: [2020-03-16, 2020-04-06, 2020-04-27]
priors:
  r0: normal(5, 2)            # the agents' long generation interval makes R larger
  rt: normal(0.8, 0.5)
  psi: lognormal(5, 1)
replicates: 1000
sampling: {warmup: 500, draws: 1000}
