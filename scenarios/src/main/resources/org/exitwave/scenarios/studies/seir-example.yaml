# The SEIR model on synthetic deaths; it needs no data.
format: 1
model: seir
title: The SEIR model on synthetic deaths
data: {deaths: synthetic-deaths}
end: 2020-08-29
population: 10000000
growth: {from: 2020-03-12, to: 2020-03-24, series: daily}
lockdown: [{date: 2020-03-15, share: 100%}, {date: 2020-03-16, share: 14%}]
scenarios:
  - name: hold
  - name: ease
    transmission: [{date: 2020-06-15, share: 14%}, {date: 2020-07-04, share: 35%}]
