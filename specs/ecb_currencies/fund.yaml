# yaml-language-server: $schema=../../schemas/spec.schema.json
# Real data: what holding euros in cash, without interest, has meant for a saver who counts in US dollars.
riskspec: 2
fund: {name: Euro cash for a dollar saver, currency: USD, as_of: 2026-10-31}

data:
  ecb:
    file: ecb_rates.csv
    values: prices
    credit: European Central Bank, euro foreign exchange reference rates

disclosures:
  euro:
    name: Euro cash, without interest
    series: ecb/USD          # dollars for one euro
    basis: before_fees
