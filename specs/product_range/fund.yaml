# yaml-language-server: $schema=../../schemas/spec.schema.json
# Every kind of consumer page, in a made-up provider's own style. The data is simulated.
riskspec: 1
fund: {name: Example Personal Pension, currency: USD, as_of: 2024-06-30}

branding:
  name: Example Life
  logo: logo.svg
  colour: "#1d6b5a"
  notes: [This page is general information and not advice.]
  templates: wording

data:
  prices: {file: ../example_super/data/simulated_prices.csv, values: prices, simulated: true}

disclosures:
  growth:
    name: Growth Fund
    series: prices/Growth
    basis: net_of_fund_fees
    annual_charge: 0.4%
    drawdown: {falls: [20%, 30%], years: 10}
    indicators:
      srri: {published_class: 5}
      priips: {holding_period: 5 years, published_class: 4}

  mixed:
    name: Mixed Fund
    blend: {prices/Growth: 60%, prices/Bonds: 40%}
    basis: net_of_fund_fees
    block: auto
    indicators:
      srm: {expected_return: 6.5%, volatility: 9%, investment_fee: 0.6%}
      canada: {published_class: Low to medium}

  geared:
    name: Geared Growth Fund
    series: prices/Growth
    basis: net_of_fund_fees
    gearing: {multiple: 2, borrowing_rate: 5%}

  protected:
    name: Protected Growth Fund
    series: prices/Growth        # the risky asset, not the protected fund's own prices
    basis: before_fees
    annual_charge: 1%
    guarantee: {floor: 90%, multiplier: 5, max_exposure: 100%, cash_rate: 3%, years: 5}

comparisons:
  range:
    name: Our funds side by side
    products: all

  peers:
    name: Three funds at the same risk
    funds:
      growth: {name: Growth Fund, series: prices/Growth}
      stable: {name: Stable Fund, series: prices/Stable}
      bonds: {name: Bond Fund, series: prices/Bonds}
    drawdown: {falls: [10%, 20%], years: 10}
