# The bands and windows of each statutory indicator, with their sources.
# A value on a cut point takes the higher class. docs/methods/indicators.md says what was checked against what.

srri:
  name: UCITS risk and reward indicator (SRRI)
  source: CESR guidelines CESR/10-673 of July 2010
  cuts: [0.5%, 2%, 5%, 10%, 15%, 25%]
  months: 60                                      # 260 weekly returns
  least_months: {weekly: 60, monthly: 60}         # monthly only where weekly returns do not exist
  most_missing: 50%                               # ours
  review: {months: 4, rule: every_point}

priips:
  name: PRIIPs summary risk indicator (SRI)
  source: Delegated Regulation (EU) 2017/653, Annexes II and IV, as amended by (EU) 2021/2268
  cuts: [0.5%, 5%, 12%, 20%, 30%, 80%]            # Annex II, point 2
  labels: [the lowest, a low, a medium-low, a medium, a medium-high, the second-highest, the highest]  # Annex III, point 7
  months: 60                                      # Annex II, point 9
  least_months: {daily: 24, weekly: 48, twice-monthly: 60, monthly: 60}   # Annex II, points 9 and 10
  most_missing: 4%                                # ours: a few stray prices, where the rule says nothing
  classes_added: {monthly: 1}                     # Annex II, point 15
  least_by_credit_class: [1, 1, 3, 5, 5, 6]       # Annex II, point 52
  review: {months: 4, rule: most_points}          # Annex II, point 53
  scenarios:
    investment: 10000                             # Annex IV, point 40; Annex VI, point 90
    similar_investments:                          # Annex VI, point 91, asks for a similar size; the sums are ours
      {EUR: 10000, USD: 10000, GBP: 10000, CHF: 10000, AUD: 10000, CAD: 10000, NZD: 10000, SGD: 10000, BGN: 10000,
       PLN: 50000, RON: 50000, ILS: 50000, BRL: 50000, SEK: 100000, NOK: 100000, DKK: 100000, CNY: 100000,
       HKD: 100000, ZAR: 200000, MXN: 200000, CZK: 250000, INR: 1000000, JPY: 1000000, ISK: 1500000, HUF: 4000000,
       KRW: 15000000}
    least_months: 120                             # Annex IV, points 5(a) and 6
    months_beyond_holding: 60                     # Annex IV, point 6
    shortest_window_months: 12                    # Annex IV, point 7(b)
    first_exit_months: 12                         # Annex IV, points 32 to 34
    halfway_exit_from_months: 120                 # Annex IV, point 33
    stress_to_one_year:                           # Annex IV, points 18 and 19
      {window: {daily: 21, weekly: 8, monthly: 6}, percentile: 99%, tail: 1%}
    stress_beyond:
      {window: {daily: 63, weekly: 16, monthly: 12}, percentile: 95%, tail: 5%}

srm:
  name: Australian Standard Risk Measure
  source: FSC and ASFA, Standard Risk Measure Guidance Paper for Trustees, July 2011
  cuts: [0.5, 1, 2, 3, 4, 6]                      # negative years
  labels: [Very Low, Low, Low to Medium, Medium, Medium to High, High, Very High]
  years: 20

canada:
  name: Canadian investment risk level
  source: National Instrument 81-102, Appendix F
  cuts: [6%, 11%, 16%, 20%]                       # Item 1
  labels: [Low, Low to medium, Medium, Medium to high, High]
  months: 120                                     # Items 2 and 4
  least_months: {monthly: 120}
  most_missing: 4%                                # ours, as for PRIIPs
