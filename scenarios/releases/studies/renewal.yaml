format: 1
model: renewal
title: A stored renewal fit
data: {deaths: synthetic-deaths, until: 2020-04-20}
end: 2020-05-11
replicates: 20
changePoints: [2020-03-16]
sampling: {chains: 2, warmup: 100, draws: 30}
easing: [2020-04-21]
scenarios:
  - {name: hold}
  - [1.2]
