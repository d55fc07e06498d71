mandates.<mandate>:
  protects_fund: {name: limits protect the fund, unit: verdict, headline: true, rests_on: [chosen_worst_fund_var, fund_var_limit]}
  tracking_error.chosen:
    name: tracking-error limit for one period
    formulas: ["sqrt((1 - {limit_fraction}) * {tracking_error.min} ^ 2 + {limit_fraction} * {tracking_error.max} ^ 2)"]
  annualised.tracking_error.chosen:
    name: tracking-error limit a year
    headline: true
    formulas: ["{tracking_error.chosen} * sqrt({periods_per_year})"]
  tracking_error.min: {name: bottom tracking error, formulas: ["max({fee_floor}, {least_tracking_error})"]}
  tracking_error.max: {name: top tracking error, rests_on: [fund_var_limit, benchmark_var, active_weight]}
  var.max:
    name: manager's VaR limit
    headline: true
    formulas: ["({fund_var_limit} - (1 - {active_weight}) * {benchmark_var}) / {active_weight}"]
    rests_on: [tracking_error.max, benchmark_var]
  fee_floor:
    name: tracking error that earns the commission
    formulas: ["{annual_commission} / {annual_information_ratio} / sqrt({periods_per_year})"]
  least_tracking_error: {name: least tracking error}
  limit_fraction: {name: limit fraction}
  active_weight: {name: manager's share}
  annual_commission: {name: commission}
  annual_information_ratio: {name: information ratio, unit: number}
  periods_per_year: {name: periods in a year, unit: count}
  fund_var_limit: {name: fund's VaR limit}
  benchmark_var: {name: benchmark's VaR, rests_on: [benchmark.volatility, benchmark.mean, confidence]}
  benchmark.volatility: {name: benchmark's volatility for one period}
  benchmark.mean: {name: benchmark's expected return for one period}
  confidence: {name: confidence}
  chosen_worst_fund_var: {name: worst VaR of the fund, headline: true, rests_on: [tracking_error.chosen, var.max, active_weight]}
  monitoring.latest.tracking_error: {name: manager's latest tracking error, headline: true}
  monitoring.latest.var: {name: manager's latest VaR, headline: true}
  monitoring.latest.fund_var: {name: fund's latest VaR}
  monitoring.latest.benchmark_var: {name: benchmark's latest VaR}
  monitoring.latest.var_limit:
    name: latest limit on the manager's VaR
    formulas: ["{var.max} + {.benchmark_var} - {benchmark_var}", "{var.max}"]
  monitoring.latest.fund_var_limit:
    name: latest limit on the fund's VaR
    formulas: ["{fund_var_limit} + {.benchmark_var} - {benchmark_var}", "{fund_var_limit}"]
