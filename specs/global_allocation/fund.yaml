# yaml-language-server: $schema=../../schemas/spec.schema.json
# A sterling fund that invests in four currencies. The assets are simulated; the exchange rates are real.
riskspec: 2
fund: {name: Example Pension Trust, currency: GBP, as_of: 2024-06-30}

data:
  px: {file: data/simulated_indices.csv, values: prices, simulated: true}
  ecb:
    file: data/ecb_month_end_rates.csv
    values: prices
    credit: European Central Bank, euro foreign exchange reference rates

fx:                          # dollars and yen reach sterling by way of the euro
  EUR: {series: ecb/GBP, quote: GBP per EUR}
  USD: {series: ecb/USD, quote: USD per EUR}
  JPY: {series: ecb/JPY, quote: JPY per EUR}

allocations:
  strategic:
    name: Strategic allocation
    objective: max_return
    max_tracking_error: 1.5%
    max_turnover: 20%
    cost_years: 3            # the allocation is reviewed every three years
    resamples: 50            # shows how far each weight moves with the history
    risk_free: 3%
    var: {confidence: 99%, model: normal}
    views:                   # risk comes from each series; returns from the benchmark, moved by these views
      risk_aversion: 3.5
      list:
        - {assets: {german_shares: 100%, us_shares: -100%}, return: 1.5%, confidence: 60%, within: 2%}
        - {assets: {gilts: 100%}, return: 4.2%, confidence: 80%, within: 0.5%}
    assets:
      uk_shares:
        name: UK shares
        series: px/UK shares
        tags: {country: UK, sector: Shares}
        scores: {carbon: 130}
        current: 18%
        benchmark: 18%
        cost: 0.25%
      gilts:
        name: UK gilts
        series: px/UK gilts
        tags: {country: UK, sector: Bonds}
        scores: {carbon: 0}
        current: 20%
        benchmark: 22%
        cost: 0.05%
      property:
        name: UK property
        series: px/UK property
        tags: {country: UK, sector: Real assets}
        scores: {carbon: 60}
        current: 8%
        benchmark: 8%
        cost: 1%
      us_shares:
        name: US shares
        series: px/US shares
        currency: USD
        tags: {country: US, sector: Shares}
        scores: {carbon: 110}
        current: 27%
        benchmark: 22%
        cost: 0.1%
      treasuries:
        name: US Treasuries
        series: px/US Treasuries
        currency: USD
        hedge: 100%
        tags: {country: US, sector: Bonds}
        scores: {carbon: 0}
        current: 6%
        benchmark: 8%
        cost: 0.05%
      infrastructure:        # its history starts in 2014
        name: US infrastructure
        series: px/US infrastructure
        currency: USD
        max: 8%
        tags: {country: US, sector: Real assets}
        scores: {carbon: 420}
        current: 5%
        benchmark: 4%
        cost: 0.5%
      german_shares:
        name: German shares
        series: px/German shares
        currency: EUR
        tags: {country: Germany, sector: Shares}
        scores: {carbon: 190}
        current: 7%
        benchmark: 6%
        cost: 0.15%
      french_credit:
        name: French credit
        series: px/French credit
        currency: EUR
        hedge: 50%
        tags: {country: France, sector: Bonds}
        scores: {carbon: 120}
        current: 5%
        benchmark: 6%
        cost: 0.2%
      japanese_shares:
        name: Japanese shares
        series: px/Japanese shares
        currency: JPY
        tags: {country: Japan, sector: Shares}
        scores: {carbon: 140}
        current: 4%
        benchmark: 6%
        cost: 0.15%
    limits:
      - {by: country, min: 5%, source: Policy 4.1}
      - {by: currency, group: GBP, min: 50%, source: Policy 4.2}
      - {by: currency, group: USD, max: 30%, source: Policy 4.2}
      - {by: sector, group: Bonds, max: 40%, source: Policy 4.3}
      - {by: sector, group: Real assets, max: 15%, source: Policy 4.3}
      - {score: carbon, max: 100, source: Climate policy 2}

  balanced_risk:
    name: Defined-benefit section
    objective: risk_budget
    risk_free: 3%
    var: {confidence: 95%, model: historical}
    max_shortfall: 5%        # the average loss in the worst 5% of past months
    liabilities: {series: px/Liabilities, funding_ratio: 108%, expected_return: 4.5%}
    backtest: {years: 5, rebalance: yearly}
    assets:
      uk_shares: {name: UK shares, series: px/UK shares, expected_return: 6.6%, budget: 30%, cost: 0.25%}
      gilts: {name: UK gilts, series: px/UK gilts, expected_return: 4.2%, budget: 40%, cost: 0.05%}
      us_shares:
        name: US shares
        series: px/US shares
        currency: USD
        hedge: 50%
        hedge_cost: 0.2%     # paid in the back-test; the expected return is already net of it
        expected_return: 7.1%
        budget: 30%
        cost: 0.1%
