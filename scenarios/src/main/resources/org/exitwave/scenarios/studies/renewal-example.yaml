# The renewal model on synthetic deaths; it needs no data.
format: 1
model: renewal
title: The renewal model on synthetic deaths
data: {deaths: synthetic-deaths}
end: 2020-08-29
replicates: 1000
changePoints: [2020-03-16, 2020-03-30, 2020-04-27]
fatalityRatio: 1%
sampling: {warmup: 500, draws: 1000}
easing: [2020-06-15, 2020-07-04]
scenarios:
  - {name: baseline}
  - [1, 1]
  - [1.1, 1.3]
