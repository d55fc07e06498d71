# yaml-language-server: $schema=../../schemas/spec.schema.json
# A sterling fund that invests in four currencies. The assets are simulated; the exchange rates are real.
riskspec: 1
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
    objective: max_sharpe
    risk_free: 3%
    var: {confidence: 99%, model: normal}
    assets:                  # risk comes from each series; expected returns are the fund's own
      uk_shares:
        name: UK shares
        series: px/UK shares
        expected_return: 7.2%
        tags: {country: UK, sector: Shares}
        current: 18%
      gilts:
        name: UK gilts
        series: px/UK gilts
        expected_return: 4.2%
        tags: {country: UK, sector: Bonds}
        current: 20%
      property:
        name: UK property
        series: px/UK property
        expected_return: 6.5%
        tags: {country: UK, sector: Real assets}
        current: 8%
      us_shares:
        name: US shares
        series: px/US shares
        currency: USD
        expected_return: 7.5%
        tags: {country: US, sector: Shares}
        current: 27%
      treasuries:
        name: US Treasuries
        series: px/US Treasuries
        currency: USD
        hedge: 100%
        expected_return: 3.7%
        tags: {country: US, sector: Bonds}
        current: 6%
      infrastructure:        # its history starts in 2014
        name: US infrastructure
        series: px/US infrastructure
        currency: USD
        expected_return: 7%
        tags: {country: US, sector: Real assets}
        max: 8%
        current: 5%
      german_shares:
        name: German shares
        series: px/German shares
        currency: EUR
        expected_return: 7.8%
        tags: {country: Germany, sector: Shares}
        current: 7%
      french_credit:
        name: French credit
        series: px/French credit
        currency: EUR
        hedge: 50%
        expected_return: 4.3%
        tags: {country: France, sector: Bonds}
        current: 5%
      japanese_shares:
        name: Japanese shares
        series: px/Japanese shares
        currency: JPY
        expected_return: 7%
        tags: {country: Japan, sector: Shares}
        current: 4%
    limits:
      - {by: country, min: 5%, source: Policy 4.1}
      - {by: currency, group: GBP, min: 50%, source: Policy 4.2}
      - {by: currency, group: USD, max: 30%, source: Policy 4.2}
      - {by: sector, group: Bonds, max: 40%, source: Policy 4.3}
      - {by: sector, group: Real assets, max: 15%, source: Policy 4.3}

  balanced_risk:
    name: Balanced risk
    objective: risk_budget
    risk_free: 3%
    covariance: {filter: ledoit_wolf}
    var: {confidence: 95%, model: historical}
    assets:
      uk_shares: {name: UK shares, series: px/UK shares, budget: 30%}
      us_shares: {name: US shares, series: px/US shares, currency: USD, hedge: 50%, hedge_cost: 0.2%, budget: 30%}
      gilts: {name: UK gilts, series: px/UK gilts, budget: 40%}
