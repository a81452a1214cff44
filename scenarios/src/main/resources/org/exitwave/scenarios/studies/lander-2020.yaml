# The agent model of Lander and Subramanian (2020), with their three exits from the UK lockdown.
# Every key and its default is in docs/study-keys.md. Shares may be typed as 0.6 or 60%.
format: 1
model: agents
title: Three exits from the UK lockdown, after Lander and Subramanian
notes:
  - >-
    This study reproduces a paper of May 2020, in which half the population is infected and one infection in a
    thousand is fatal. Blood-donor serology contradicts both: about 7% of people in England had antibodies in May and
    June 2020. For a model calibrated to deaths and to a realistic fatality ratio, run the study ons-exit.
seed: 1
replicates: 100
end: 2021-01-31

population:
  size: 2000              # the square and the first cases grow with it, so that density holds

# The paper gives no start date, so each epidemic is dated by how far it has spread. 'start: DATE' replaces this.
anchor:
  date: 2020-03-17
  everInfected: 13%

# From agents to the UK. With --deaths FILE, the total on that day comes from the file.
scale:
  population: 66000000
  deaths: 27510
  by: 2020-05-01

# Moves a day, the share of encounters kept at 2 m, and the share of people with symptoms who stay at home.
policy: {moves: 18, distancing: 10%, confinement: 90%}

# Rules that every scenario shares.
rules:
  - {name: distancing, from: 2020-03-17, moves: 14, distancing: 50%}
  - {name: lockdown, from: 2020-03-23, moves: 7, distancing: 60%, confinement: 100%}

# The first scenario is the baseline.
scenarios:
  - name: lockdown
  - name: exit-a
    rules:
      - {from: 2020-05-18, moves: 14, distancing: 50%, confinement: 100%}
  - name: exit-b
    rules:
      - {from: 2020-05-18, moves: 20, distancing: 50%, confinement: 100%}
  - name: exit-c
    rules:
      - {from: 2020-05-18, moves: 18, distancing: 10%, confinement: 90%}
