# The clinical SEIR model of Dropkin (2020). The method is in docs/seir.md.
format: 1
model: seir
title: UK lockdown forecasts and the cost of delay, by the SEIR model
notes:
  - As in the paper, deaths in England and Wales stand for the UK, and the clinical parameters are taken as known.
data:
  deaths: ons-2020-week18
  area: England and Wales
  until: 2020-04-24
end: 2020-06-16
population: 66000000

growth: {from: 2020-03-18, to: 2020-03-24, series: cumulative}

# Transmission as a share of normal, joined by straight lines. These fall one day after the paper's dates,
# which is what reproduces its figures.
lockdown:
  - {date: 2020-03-15, share: 100%}
  - {date: 2020-03-27, share: 5%}

scenarios:
  - name: flat
  - name: t1
    transmission: [{date: 2020-04-08, share: 5%}, {date: 2020-05-12, share: 15%}]
  - name: t2
    transmission: [{date: 2020-04-15, share: 5%}, {date: 2020-06-17, share: 30%}]
  - name: flat-week-earlier
    earlierDays: 7
  - name: t2-week-earlier
    transmission: [{date: 2020-04-15, share: 5%}, {date: 2020-06-17, share: 30%}]
    earlierDays: 7
    comparedWith: t2
  - name: t2-from-21-march
    transmission: [{date: 2020-04-15, share: 5%}, {date: 2020-06-17, share: 30%}]
    earlierDays: 3
    comparedWith: t2
  - name: ten-percent
    transmission: [{date: 2020-03-27, share: 10%}]
  - name: release-16-june
    transmission: [{date: 2020-06-16, share: 5%}, {date: 2020-06-17, share: 100%}]
    end: 2021-01-12

# Each variant is a whole run of its own; 'variants.csv' has their figures.
variants:
  - name: cfr-1%
    set: {caseFatalityRatio: 1%, replicates: 200}
  - name: mild-cases-only
    set: {priors.b2: 0, priors.b3: 0, replicates: 200}
  - name: daily-growth
    set: {growth.series: daily, replicates: 200}
  - name: prior-mean-0.1
    set: {priors.b1: "gamma(1, 10)", priors.b2: "gamma(1, 10)", priors.b3: "gamma(1, 10)", replicates: 200}
  - name: prior-mean-0.5
    set: {priors.b1: "gamma(1, 2)", priors.b2: "gamma(1, 2)", priors.b3: "gamma(1, 2)", replicates: 200}
  - name: prior-mean-1
    set: {priors.b1: "gamma(2, 2)", priors.b2: "gamma(2, 2)", priors.b3: "gamma(2, 2)", replicates: 200}
  - name: prior-mean-5
    set: {priors.b1: "gamma(5, 1)", priors.b2: "gamma(5, 1)", priors.b3: "gamma(5, 1)", replicates: 200}
