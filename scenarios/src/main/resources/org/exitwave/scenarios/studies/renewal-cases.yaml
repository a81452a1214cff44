# The paper's projection from confirmed cases. Give the dashboard's cases by specimen date for England with
# --set data.cases=FILE, or put a file of this name under --data-dir.
format: 1
model: renewal
generationInterval: {rounding: up}    # as in the paper; it adds half a day to the mean
title: Deaths in England to November 2020, projected from cases
notes:
  - Confirmed cases are taken as all infections, which understates both infections and deaths. Nothing is fitted.
data:
  cases: phe_cases_by_specimen_date_england_2020-10-22.csv
  until: 2020-09-21
end: 2020-11-30
fatalityRatio: 1%
easing: [2020-09-22]
scenarios: [[1], [1.1], [1.2], [1.3], [1.4], [1.5]]
