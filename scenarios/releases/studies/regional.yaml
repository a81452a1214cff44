format: 1
model: regional
title: A stored regional fit
data: {until: 2020-04-12}
end: 2020-04-26
replicates: 10
tables:
  population: synthetic-regions
  contacts: synthetic-contacts
  ageParameters: synthetic-age-parameters
  delays: synthetic-delays
  observations: [synthetic-observations]
streams: [admissions, deaths]
sampling: {chains: 2, warmup: 50, draws: 20}
scenarios:
  - name: hold
  - name: schools-open
    steps: [{from: 2020-04-13, school: 0}]
