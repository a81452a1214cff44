# From ONS deaths to the cost of each exit:
#   exitwave run ons-town --deaths publishedweek252020.xlsx --mobility Global_Mobility_Report.csv
# The method and its checks are in docs/town-calibration.md.
format: 1
model: town
title: The cost of each exit from lockdown, in a town fitted to ONS deaths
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
replicates: 48              # more give steadier ends to the intervals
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
    description: The lockdown goes on as it stood in mid-June.
  - name: primary-schools
    description: Primary schools open fully on 15 June.
    rules:
      - {from: 2020-06-15, at: school, ages: 4-11, attendance: 100%}
  - name: all-schools
    description: All schools open fully on 15 June.
    rules:
      - {from: 2020-06-15, at: school, attendance: 100%}
  - name: shops
    description: Shops, transport and leisure open fully on 15 June.
    rules:
      - {from: 2020-06-15, at: outings, attendance: 100%}
  - name: offices
    description: Everyone goes back to work on 15 June.
    rules:
      - {from: 2020-06-15, at: work, attendance: 100%}
  - name: all-open-with-distancing
    description: Everything opens on 15 June; distancing stays.
    rules:
      - {from: 2020-06-15, attendance: 100%}
      - {from: 2020-06-15, at: home, attendance: 100%}
  - name: all-open-with-tracing
    description: Everything opens on 15 June, with distancing, testing and tracing.
    rules:
      - {from: 2020-06-15, attendance: 100%}
      - {from: 2020-06-15, at: home, attendance: 100%}
    testing: {from: 2020-06-15, coverage: 60%, delayDays: 2, isolationDays: 10}
    tracing: {from: 2020-06-15, coverage: 60%, delayDays: 1}
  - name: normal-life
    description: Every measure ends on 15 June.
    rules:
      - {from: 2020-06-15, attendance: 100%, distancing: 0, confinement: 20%}
      - {from: 2020-06-15, at: home, attendance: 100%}
      - {from: 2020-06-15, at: care, distancing: 0}
  - name: as-it-happened
    description: Schools open as they did that summer, and mobility follows its report, or else the typed timetable.
    behaviour: observed
    rules:
      - {from: 2020-06-15, at: school, attendance: 15%}
      - {from: 2020-07-18, at: school, attendance: 0}

# The report sets the model beside any of these that it finds under --data-dir. The fit sees none of them.
#   Later deaths          the ONS's weekly workbook, as published
#   ONS infection survey  from_date,to_date,area,percent   the fortnightly estimates of March 2021
#   REACT-1               from_date,to_date,percent        weighted prevalence, by round
#   Official R            date,area,lower,upper            the UK government's ranges, by date of publication
#   Admissions            date,region,measure,value        the regional model's table (docs/regional-inputs.md)
checks:
  - {name: Later deaths, table: publishedweek372020.xlsx, measure: deaths_reported}
  - {name: ONS infection survey, table: ons_infection_survey_fortnightly_by_region.csv, measure: infected_share}
  - {name: REACT-1, table: react1_prevalence_england.csv, measure: infected_share, area: England}
  - {name: Official R, table: official_r_ranges.csv, measure: rt, lagDays: 18}
  - name: Admissions
    table: daily_observations.csv
    rows: hospital_admissions
    measure: admissions
    area: England
    regions: [east_of_england, london, midlands, north_east_and_yorkshire, north_west, south_east, south_west]
