# The paper's refit to 28 August, with weekly changes and the dates of each easing.
format: 1
model: renewal
generationInterval: {rounding: up}    # as in the paper; it adds half a day to the mean
title: R in England through the summer of 2020
data:
  deaths: ons-2020-week37
  area: England
  until: 2020-08-28
weeklyFrom: 2020-03-16
changePoints: [2020-05-13, 2020-06-01, 2020-06-15, 2020-07-04, 2020-07-25, 2020-08-15]
sampling: {draws: 1000}
