allocations.<allocation>:
  expected_return:
    name: expected return
    headline: true
    formulas: ["sum[{weights.<asset>} * {assets.<asset>.expected_return}]"]
  volatility:
    name: volatility
    headline: true
    formulas: ["sum[{weights.<asset>} * {volatility_split.contributions.<asset>.marginal}]"]
  var:
    name: value at risk
    headline: true
    formulas: ["sum[{weights.<asset>} * {contributions.<asset>.marginal}]"]
  tracking_error: {name: tracking error, headline: true, rests_on: [volatility, benchmark.volatility]}
  current.within_limits: {name: today’s weights within the limits, unit: verdict, headline: true}
  surplus.in_a_year.chance_of_deficit:
    name: chance of a deficit in a year
    headline: true
    rests_on: [surplus.funding_ratio, expected_return, surplus.liability_growth, surplus.volatility, surplus.in_a_year.p50]
  sharpe: {name: Sharpe ratio, unit: number, formulas: ["({expected_return} - {risk_free}) / {volatility}"]}
  expected_shortfall: {name: expected shortfall, rests_on: [confidence, var, volatility, expected_return]}
  period_shortfall:
    name: shortfall in one period
    rests_on: [confidence, shortfall_sample.observations, shortfall_sample.beyond]
  shortfall_sample.observations: {name: periods with every return, unit: count}
  shortfall_sample.beyond: {name: periods in the tail, unit: number}
  risk_free: {name: risk-free rate}
  confidence: {name: confidence}
  weights.<asset>:
    name: weight of <asset>
    rests_on: [assets.<asset>.expected_return, assets.<asset>.volatility, resampling.weights.<asset>.p5, resampling.weights.<asset>.p95]
  resampling.weights.<asset>.p5: {name: low resampled weight of <asset>}
  resampling.weights.<asset>.p95: {name: high resampled weight of <asset>}
  assets.<asset>.expected_return: {name: expected return of <asset>, rests_on: [views.implied_returns.<asset>]}
  assets.<asset>.volatility: {name: volatility of <asset>}
  views.implied_returns.<asset>: {name: implied return of <asset>}
  contributions.<asset>.marginal: {name: marginal value at risk of <asset>}
  contributions.<asset>.absolute: {name: part of <asset> in the value at risk, formulas: ["{weights.<asset>} * {.marginal}"]}
  contributions.<asset>.share: {name: share of <asset> in the value at risk, formulas: ["{.absolute} / {var}"]}
  volatility_split.contributions.<asset>.marginal: {name: marginal volatility of <asset>}
  benchmark.volatility: {name: benchmark’s volatility}
  current.weights.<asset>: {name: today’s weight of <asset>}
  current.trades.<asset>: {name: trade in <asset>, formulas: ["{weights.<asset>} - {current.weights.<asset>}"]}
  current.turnover: {name: turnover of the full move, formulas: ["sum[max({current.trades.<asset>}, 0)]"]}
  current.nearest_compliant.trades.<asset>: {name: smallest compliant trade in <asset>}
  current.nearest_compliant.turnover:
    name: smallest compliant turnover
    formulas: ["sum[max({current.nearest_compliant.trades.<asset>}, 0)]"]
  surplus.funding_ratio: {name: funding ratio}
  surplus.liability_growth: {name: growth of the liabilities}
  surplus.expected_return:
    name: expected change in the surplus
    formulas: ["{expected_return} - {.liability_growth} / {.funding_ratio}"]
  surplus.volatility:
    name: surplus risk
    formulas: ["sum[{surplus.contributions.<asset>.absolute}] + {surplus.liability_contribution.absolute}"]
  surplus.contributions.<asset>.absolute: {name: part of <asset> in the surplus risk}
  surplus.liability_contribution.absolute: {name: part of the liabilities in the surplus risk}
  surplus.in_a_year.p50: {name: median funding ratio in a year}
  backtest.strategies.allocation.compound_return: {name: back-tested return}
  backtest.strategies.benchmark.compound_return: {name: benchmark’s back-tested return}
  backtest.strategies.equal_weights.compound_return: {name: back-tested return of equal weights}
  backtest.comparisons.benchmark.excess:
    name: back-tested excess over the benchmark
    formulas: ["{backtest.strategies.allocation.compound_return} - {backtest.strategies.benchmark.compound_return}"]
  backtest.comparisons.equal_weights.excess:
    name: back-tested excess over equal weights
    formulas: ["{backtest.strategies.allocation.compound_return} - {backtest.strategies.equal_weights.compound_return}"]
