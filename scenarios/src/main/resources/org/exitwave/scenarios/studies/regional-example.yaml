# Two invented regions with four age bands; it needs no data. docs/regional-inputs.md gives the true values.
format: 1
model: regional
title: The regional model on synthetic data
data:
  until: 2020-06-14
tables:
  population: synthetic-regions
  contacts: synthetic-contacts
  ageParameters: synthetic-age-parameters
  delays: synthetic-delays
  observations: [synthetic-observations]
  serology: synthetic-serology
sampling: {warmup: 2500, draws: 4000}

# phi runs from 0 (normal life) to 1 (the strictest lockdown).
scenarios:
  - name: hold
  - name: schools-open
    steps: [{from: 2020-06-15, school: 0}]
  - name: halfway-back
    steps: [{from: 2020-06-15, phi: {back: 50%}}]
