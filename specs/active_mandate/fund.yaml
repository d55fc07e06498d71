# yaml-language-server: $schema=../../schemas/spec.schema.json
# Limits for an active share manager, tried on later years and held against the real manager. The data is simulated.
riskspec: 2
fund: {name: Example Share Fund, currency: USD, as_of: 2024-06-30}

data:
  px: {file: simulated_prices.csv, values: prices, simulated: true}

mandates:
  active_shares:
    name: Active shares
    universe: [px/Banks, px/Energy, px/Health, px/Industry, px/Property, px/Retail, px/Technology, px/Utilities]
    benchmark: px/Index
    frequency: weekly
    from: 2016-07-01                      # the returns from which the limits are set
    to: 2019-06-30
    expected_returns:                     # a year; past averages are mostly noise
      px/Banks: 8.5%
      px/Energy: 6%
      px/Health: 9%
      px/Industry: 7.5%
      px/Property: 5%
      px/Retail: 6%
      px/Technology: 11%
      px/Utilities: 5%
      px/Index: 7.9%
    active_weight: 60%
    var_limit: {above_benchmark: 1.7%}    # the whole fund's, for one week
    confidence: 95%
    commission: 0.6%
    limit_fraction: 10%                   # leaves a margin for errors in the estimates
    backtest: {rebalance: yearly}
    actual: px/Manager

  # A mandate by the published method, whose assumed correlation leaves the fund unprotected.
  assumed_correlation:
    name: Active shares, with an assumed correlation
    universe: [px/Banks, px/Energy, px/Health, px/Industry, px/Property, px/Retail, px/Technology, px/Utilities]
    benchmark: equal_weight
    from: 2016-07-01
    to: 2019-06-30
    active_weight: 40%
    var_limit: {above_benchmark: 0.8%}
    commission: 0.6%
    correlation: 0.5
    short_selling: true
