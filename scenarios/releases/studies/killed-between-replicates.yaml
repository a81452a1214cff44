# Killed once its journal holds some replicates.
format: 1
model: agents
replicates: 40
start: 2020-03-01
end: 2020-03-31
population: {size: 8000}
scale: {fatalityRatio: 1%}
scenarios:
  - name: hold
  - name: traced
    testing: {from: 2020-03-15, coverage: 60%}
    tracing: {from: 2020-03-15, coverage: 50%}
