# Four-week forecasts from five cuts of the week 25 data, scored against the week 37 release.
# The agent model is that of ons-exit with a third of the agents and a smaller sample.
format: 1
model: agents
title: A backtest of the agent, renewal and SEIR forecasts
data:
  deaths: ons-2020-week25
  area: England
  until: 2020-06-12
end: 2020-07-10
replicates: 100

population:
  size: 10000
  firstCases: 4
scale:
  population: 56286961      # for another area, give --area and --population
  smoothDeaths: true
anchor:
  date: 2020-03-09
policy: {distancing: 10%, confinement: 90%}

# The history. What has a prior below is fitted.
rules:
  - {name: lockdown, from: 2020-03-10, confinement: 100%}
  - {name: april, from: 2020-04-13}
  - {name: easing, from: 2020-05-13}

fit:
  priors:
    scale.fatalityRatio: lognormal(-4.51, 0.113)     # 1.1%, 0.9 to 1.4: Birrell and others (2021)
    anchor.everInfected: lognormal(-5.8, 0.7)
    policy.moves: lognormal(3.3, 0.3)
    disease.mildDays: lognormal(2, 0.35)
    disease.hospitalDeath.sdlog: uniform(0.2, 0.6)
    rules.lockdown.rampDays: uniform(1, 28)
    rules.lockdown.moves: lognormal(1.95, 0.4)
    rules.lockdown.distancing: uniform(40%, 70%)
    rules.april.moves.times: lognormal(0, 0.2)
    rules.easing.moves.times: lognormal(0, 0.2)
  effectiveSample: 80
  runs: 2500

backtest:
  cuts: [2020-04-10, 2020-04-24, 2020-05-08, 2020-05-22, 2020-06-05]
  weeks: 4
  truth: ons-2020-week37
  renewal:                    # as in renewal-england
    generationInterval: {rounding: up}
    changePoints: [2020-03-16, 2020-03-23, 2020-03-30, 2020-04-06, 2020-04-13, 2020-04-20, 2020-04-27, 2020-05-04, 2020-05-13]
  seir: {}                    # as in seir-uk
