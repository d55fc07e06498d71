# Frozen: see ../test_format_1.py. The prices are simulated, by random_prices(start="2021-06-30") in tests/support.py.
riskspec: 1
fund: {name: Frozen Example Fund, currency: USD, as_of: 2023-12-31}

data:
  px:
    file: prices.csv
    values: prices
    simulated: true
    exclude:
      - {column: A, date: 2022-03-15, reason: Keying error}

disclosures:
  growth:
    name: Growth Fund
    series: px/A
    from: 2022-01-01
    basis: net_of_fund_fees
    annual_charge: 0.5%

waivers:
  - code: track_record_cut
    subject: disclosures.growth
    reason: Earlier prices are being audited
    approved_by: Investment committee
    until: 2024-06-30
