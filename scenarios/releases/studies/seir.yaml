format: 1
model: seir
title: A stored SEIR fit
data: {deaths: synthetic-deaths, until: 2020-04-20}
end: 2020-05-11
replicates: 20
population: 10000000
growth: {from: 2020-03-12, to: 2020-03-24, series: daily}
lockdown: [{date: 2020-03-15, share: 100%}, {date: 2020-03-16, share: 14%}]
sampling: {chains: 2, warmup: 100, draws: 30}
scenarios:
  - name: hold
  - name: ease
    transmission: [{date: 2020-04-21, share: 14%}, {date: 2020-04-28, share: 35%}]
