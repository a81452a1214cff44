# From ONS deaths to the cost of each exit: exitwave run ons-exit --deaths publishedweek252020.xlsx
# The method is in docs/calibration.md.
format: 1
model: agents
title: The cost of each exit from lockdown, calibrated to ONS deaths
notes:
  - >-
    The deaths say how much close contact fell, but not how much of that came from fewer moves and how much from
    distancing. The exits are therefore changes relative to the fitted lockdown, and their cost rests on that
    assumption and on the fatality ratio. Nobody in the model changes their behaviour as deaths rise, so the larger
    figures are what would follow if nobody reacted, not predictions.
data:
  deaths: ons-2020-week25
  area: England
  until: 2020-06-12
end: 2020-08-29
replicates: 200

population:
  size: 30000
  firstCases: 6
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
  effectiveSample: 200
  runs: 8000                # add 'minutes: 5' for a budget in time
  # seroprevalence:
  #   - {date: 2020-05-20, share: 7%, sd: 1%}
  renewal:
    changePoints: [2020-03-16, 2020-03-23, 2020-04-13, 2020-05-13]
    priors:
      r0: normal(5, 2)          # the agents' long generation interval makes R larger
      rt: normal(0.8, 0.5)
    sampling: {warmup: 500, draws: 500}
  seir:
    sampling: {warmup: 500, draws: 1000}

# 'times' multiplies the value in force; 'back' goes that share of the way back to before lockdown.
scenarios:
  - name: hold
  - name: exit-a              # the paper's {7, 60%} to {14, 50%}
    rules:
      - {from: 2020-06-15, moves: {times: 2}, distancing: {back: 20%}}
  - name: exit-b              # to {20, 50%}
    rules:
      - {from: 2020-06-15, moves: {times: 2.857}, distancing: {back: 20%}}
  - name: exit-c              # to life before March
    rules:
      - {from: 2020-06-15, moves: {back: 100%}, distancing: {back: 100%}, confinement: {back: 100%}}
  - name: staged
    rules:
      - {from: 2020-06-01, moves: {times: 1.15}}
      - {from: 2020-06-15, moves: {times: 1.15}}
      - {from: 2020-07-04, moves: {times: 1.15}, distancing: {back: 20%}}
