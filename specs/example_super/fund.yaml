# yaml-language-server: $schema=../../schemas/spec.schema.json
# A made-up pension fund. Its data is simulated, by scripts/simulate_example_data.py.
riskspec: 1
fund: {name: Example Super, currency: USD, as_of: 2024-06-30}

data:
  prices: {file: data/simulated_prices.csv, values: prices, simulated: true}

disclosures:
  growth: {name: Growth Fund, series: prices/Growth, basis: net_of_fund_fees}
  stable: {name: Stable Fund, series: prices/Stable, basis: net_of_fund_fees}
