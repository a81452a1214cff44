# ons-exit in small, on synthetic deaths. The true values are those of the study synthetic-source.
format: 1
model: agents
title: Calibrating the agents to synthetic deaths
data: {deaths: synthetic-deaths}
end: 2020-08-29
scale: {population: 10000000, smoothDeaths: true}
population: {size: 10000, firstCases: 10}
anchor: {date: 2020-03-09, everInfected: 1%}
disease: {mildDays: 8}
policy: {moves: 25}
rules:
  - {name: lockdown, from: 2020-03-16, moves: 7, distancing: 55%, confinement: 100%}

fit:
  priors:
    scale.fatalityRatio: lognormal(-4.6, 0.15)
    anchor.everInfected: lognormal(-4.4, 0.3)
    policy.moves: uniform(18, 32)
    rules.lockdown.moves: uniform(4, 10)
  effectiveSample: 100
  runs: 2000
  renewal:
    changePoints: [2020-03-16]
    priors: {r0: "normal(5, 2)", rt: "normal(0.8, 0.5)"}
    sampling: {warmup: 300, draws: 300}
  seir:
    lockdown: [{date: 2020-03-15, share: 100%}, {date: 2020-03-16, share: 14%}]
    sampling: {warmup: 300, draws: 500}

scenarios:
  - name: hold
  - name: more-moves
    rules: [{from: 2020-06-15, moves: {times: 1.5}}]
  - name: halfway-back
    rules: [{from: 2020-06-15, moves: {back: 50%}, distancing: {back: 50%}}]
