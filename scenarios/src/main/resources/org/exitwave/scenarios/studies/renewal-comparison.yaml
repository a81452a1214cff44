# The paper's three models, model 1 less each change point, and its sensitivity runs, compared by PSIS-LOO and RMSE.
# The main study is model 3.
format: 1
model: renewal
generationInterval: {rounding: up}    # as in the paper; it adds half a day to the mean
title: Which change points do the deaths support?
data:
  deaths: ons-2020-week25
  area: England
  until: 2020-06-12
end: 2020-08-29
replicates: 1000
changePoints: [2020-03-16, 2020-03-23, 2020-03-30, 2020-04-06, 2020-04-13, 2020-04-20, 2020-04-27, 2020-05-04, 2020-05-13]
sampling: {draws: 1000}

variants:
  - name: model-1
    set: {changePoints: [2020-03-16, 2020-03-23, 2020-05-13, 2020-06-01]}
  - name: model-2
    set:
      changePoints: [2020-03-16, 2020-03-23, 2020-05-13, 2020-06-01]
      weeklyFrom: 2020-02-15
      r0PriorBefore: 2020-03-16
  - name: model-1-less-03-16
    set: {changePoints: [2020-03-23, 2020-05-13, 2020-06-01]}
  - name: model-1-less-03-23
    set: {changePoints: [2020-03-16, 2020-05-13, 2020-06-01]}
  - name: model-1-less-05-13
    set: {changePoints: [2020-03-16, 2020-03-23, 2020-06-01]}
  - name: model-1-less-06-01
    set: {changePoints: [2020-03-16, 2020-03-23, 2020-05-13]}
  - name: flat-priors
    set: {priors.r0: flat, priors.rt: flat, acceptance: 0.95}
  - name: long-interval
    set: {generationInterval: {family: gamma, mean: 6.5, sd: 4.68, rounding: up}}
