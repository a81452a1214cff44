# The search of town-best-exit, over the uncertainty of the fit of ons-town. To reuse that fit:
#   exitwave search ons-best-exit --fit results/ons-town
format: 1
model: town
title: The best exit from lockdown, in a town fitted to ONS deaths
notes:
  - >-
    Schools, offices and shops all closed in one week, so deaths cannot tell them apart: the cost of opening one alone
    rests on what is assumed of its contacts. Days won are calendar days at full attendance, with no weekends or holidays.
data:
  deaths: ons-2020-week25
  area: England
  until: 2020-06-12
start: 2020-02-10
end: 2020-08-29
exitFrom: 2020-06-15
replicates: 120
criticalCapacity: 4100      # about England's adult critical beds before the pandemic

population: {size: 1000000, seed: 1}
scale: {population: 56286961}     # for another area, give --area and --population
seeding: {until: 2020-03-09, perHead: 0.00018, growth: 0.23}
drift: {from: 2020-04-06, everyDays: 14, sd: 0.12, memory: 0.8}

# 'mixing' is fitted as the contacts on outings, so school and work are multiples of those.
mixing: 2.3
places:
  home: {contacts: 0.46}
  outings: {contacts: 1}
  school: {contacts: 1.8}
  work: {contacts: 1}

# A rough outline of Google's figures for England, which --mobility replaces.
mobility:
  timetable:
    - {date: 2020-03-13, work: 100%, outings: 100%, home: 100%}
    - {date: 2020-03-27, work: 35%, outings: 35%, home: 125%}
    - {date: 2020-04-20, work: 35%, outings: 35%, home: 125%}
    - {date: 2020-06-09, work: 55%, outings: 50%, home: 118%}
    - {date: 2020-07-15, work: 63%, outings: 70%, home: 112%}
    - {date: 2020-08-29, work: 63%, outings: 80%, home: 109%}

rules:
  - {name: ill-stay-in, from: 2020-03-09, rampDays: 7, confinement: 70%}
  - {name: caution, from: 2020-02-24, delayDays: 16, rampDays: 14, distancing: 50%}
  - {name: care-homes, from: 2020-03-23, rampDays: 28, at: care, distancing: 60%}
  - {name: schools, from: 2020-03-23, at: school, attendance: 2%}
  - {name: some-pupils, from: 2020-06-01, at: school, attendance: 7%}

fit:
  priors:
    mixing: lognormal(0.833, 0.15)                      # median 2.3
    places.school.contacts: lognormal(0.588, 0.3)       # 1.8
    places.work.contacts: lognormal(0, 0.3)
    places.care.contacts: lognormal(1.224, 0.25)        # 3.4
    seeding.perHead: lognormal(-8.623, 0.7)             # 0.00018
    mobility.power: lognormal(-0.223, 0.3)              # 0.8
    disease.fatality.level: lognormal(-0.198, 0.15)     # 0.82
    disease.fatality.delayDays: lognormal(2.89, 0.1)    # 18
    rules.caution.distancing: logitnormal(0, 0.6)
    rules.caution.delayDays: normal(16, 4)              # the middle of its ramp is about 18 March
    rules.care-homes.distancing: logitnormal(0.4, 0.6)
    season: normal(0.1, 0.06)
  # England's share of deaths in care homes and share ever infected are targets too. For your own:
  # careHomeShare: {share: 17%, sd: 3%}
  # seroprevalence: [{date: 2020-07-01, share: 13%, sd: 1%}]
  renewal:
    changePoints: [2020-03-16, 2020-03-23, 2020-03-30, 2020-04-13, 2020-05-13]
    sampling: {warmup: 500, draws: 500}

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
  draws: 64
  runs: 7000                # add 'minutes: 5' for a budget in time
