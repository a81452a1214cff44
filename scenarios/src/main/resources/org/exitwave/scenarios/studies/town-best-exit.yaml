# The most that can be opened at a stated risk, in the town of town-exit: exitwave search town-best-exit
# The method is in docs/search.md.
format: 1
model: town
title: The best exit from England's first lockdown
notes:
  - >-
    Schools, offices and shops all closed in one week, so deaths cannot tell them apart: the cost of opening one alone
    rests on what is assumed of its contacts. Days won are calendar days at full attendance, with no weekends or holidays.
  - >-
    The values here are fixed, so the intervals hold only stochastic variation. The study ons-town fits them to deaths, and
    its intervals are far wider.
start: 2020-02-10
end: 2020-08-29
exitFrom: 2020-06-15
replicates: 100             # for the check of the best plan
criticalCapacity: 4100      # about England's adult critical beds before the pandemic

population: {size: 1000000, seed: 1}
scale: {population: 56286961}
seeding: {until: 2020-03-09, perDay: 8000, growth: 0.23}
season: 0.17
places:
  home: {contacts: 0.46}
  school: {contacts: 6.65}
  work: {contacts: 3.5}
  outings: {contacts: 3.5}
  care: {contacts: 3}
disease:
  fatality: {level: 0.86, delayDays: 16}

# What happened up to 15 June. Without 'at', a rule is for school, work and outings.
rules:
  - {name: ill-stay-in, from: 2020-03-09, rampDays: 7, confinement: 70%}
  - {name: caution, from: 2020-03-12, rampDays: 14, distancing: 55%}
  - {name: work-from-home, from: 2020-03-16, rampDays: 11, at: work, attendance: 43%}
  - {name: venues-close, from: 2020-03-17, rampDays: 10, at: outings, attendance: 43%}
  - {name: stay-at-home, from: 2020-03-16, rampDays: 11, at: home, attendance: 125%}
  - {name: care-homes, from: 2020-03-23, rampDays: 28, at: care, distancing: 61%}
  - {name: back-to-work, from: 2020-05-01, rampDays: 40, at: work, attendance: 62%}
  - {name: going-out, from: 2020-05-01, rampDays: 40, at: outings, attendance: 58%}
  - {name: less-at-home, from: 2020-05-01, rampDays: 40, at: home, attendance: 118%}
  - {name: schools, from: 2020-03-23, at: school, attendance: 2%}
  - {name: some-pupils, from: 2020-06-01, at: school, attendance: 7%}

scenarios:
  - name: hold
  - name: best
    rules:
      - {name: primary, from: 2020-06-15, at: school, ages: 4-11, attendance: 100%}
      - {name: secondary, from: 2020-06-15, at: school, ages: 12-17, attendance: 100%}
      - {name: offices, from: 2020-06-15, at: work, attendance: 80%}
      - {name: shops, from: 2020-06-15, at: outings, attendance: 70%}
  - name: all-schools
    rules:
      - {from: 2020-06-15, at: school, attendance: 100%}
  - name: offices
    rules:
      - {from: 2020-06-15, at: work, attendance: 100%}

# The weights are values, not facts: here a day of school counts for two of work or of outings.
search:
  scenario: best
  levers:
    scenarios.best.rules.primary.from: [2020-06-15, 2020-08-29]
    scenarios.best.rules.secondary.from: [2020-06-15, 2020-08-29]
    scenarios.best.rules.offices.from: [2020-06-15, 2020-08-29]
    scenarios.best.rules.offices.attendance: [40%, 100%]
    scenarios.best.rules.shops.from: [2020-06-15, 2020-08-29]
    scenarios.best.rules.shops.attendance: [40%, 100%]
  minimise: {school_days_lost: 2, work_days_lost: 1, outing_days_lost: 1}
  subjectTo:
    - {measure: excess_deaths, atMost: 2000, chance: 90%}
    - {measure: final_rt, atMost: 1, chance: 50%}
  draws: 48
  runs: 4000                # add 'minutes: 5' for a budget in time
