# The renewal model of Ziauddeen, Subramaniam and Gurdasani, with their grid of scenarios.
# The method is in docs/renewal.md.
format: 1
model: renewal
generationInterval: {rounding: up}    # as in the paper; it adds half a day to the mean
title: Easing lockdown in England, by the renewal model
notes:
  - >-
    The baseline holds R from 1 June at its posterior median in every draw, as the paper does. The intervals of the
    excesses therefore leave out the uncertainty in today's R.
data:
  deaths: ons-2020-week25
  area: England
  until: 2020-06-12
end: 2020-08-29

changePoints: [2020-03-16, 2020-03-23, 2020-03-30, 2020-04-06, 2020-04-13, 2020-04-20, 2020-04-27, 2020-05-04, 2020-05-13]
fatalityRatio: 1.1%
priors:
  r0: normal(2.4, 0.5)
  rt: normal(0.8, 0.25)
sampling: {chains: 4, warmup: 1000, draws: 3000}

# Each scenario is R from each of these dates, and is named like r0.85-0.85-0.9.
easing: [2020-06-01, 2020-06-15, 2020-07-04]
scenarios:
  - {name: baseline, holdMedian: true}
  - [0.6, 0.6, 0.6]
  - [0.65, 0.65, 0.65]
  - [0.7, 0.7, 0.7]
  - [0.75, 0.75, 0.75]
  - [0.75, 0.75, 0.8]
  - [0.75, 0.8, 0.8]
  - [0.75, 0.8, 0.85]
  - [0.8, 0.8, 0.8]
  - [0.8, 0.8, 0.85]
  - [0.8, 0.85, 0.85]
  - [0.8, 0.85, 0.9]
  - [0.85, 0.85, 0.85]
  - [0.85, 0.85, 0.9]
  - [0.85, 0.9, 0.9]
  - [0.85, 0.9, 0.95]
  - [0.9, 0.9, 0.9]
  - [0.9, 0.9, 0.95]
  - [0.9, 0.95, 0.95]
  - [0.9, 0.95, 1]
  - [0.95, 0.95, 0.95]
  - [0.95, 0.95, 1]
  - [0.95, 1, 1]
  - [0.95, 1, 1.05]
  - [1, 1, 1]
  - [1, 1, 1.05]
  - [1, 1.05, 1.05]
  - [1, 1.05, 1.1]
  - [1.05, 1.05, 1.05]
  - [1.05, 1.05, 1.1]
  - [1.05, 1.1, 1.1]
  - [1.05, 1.1, 1.15]
  - [1.1, 1.1, 1.1]
  - [1.1, 1.1, 1.15]
  - [1.1, 1.15, 1.15]
  - [1.1, 1.15, 1.2]
