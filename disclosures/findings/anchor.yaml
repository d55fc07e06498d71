no_cash_rate:
  severity: warning
  meaning: >-
    Anchored odds need `fund.cash_rate`. Without it the tables are on calibrated odds, whose middle only repeats the past.
    Savers are told.
  message: >-
    There is no cash rate, so the odds are not anchored, and the middle outcomes only repeat the past. Under
    `fund`, write what cash earns today, like `cash_rate: 4.35%`.
no_fund_fee:
  severity: warning
  meaning: >-
    The series is after the fund's fees, but anchored odds give its past little weight, so the fees all but vanish from the
    middle. Give `fund_fee`, as `0%` if there is none. Savers are told.
  message: >-
    No `fund_fee` is given, so the middle outcome is before the fund's own fees. Write their yearly total, like `fund_fee: 0.8%`.
past_far_below_anchor:
  severity: warning
  meaning: >-
    The past mean is more than two of its errors below the anchor. Markets do not pay for all volatility: write
    `risk_premium: false` for a currency, a commodity or an inverse fund, and check `fund_fee`. Savers are told.
  message: >-
    The table centres on {{ centre | percent }} a year, but the product has earned {{ past | percent }}, which is too far below
    to be put down to chance. {% if middle.premium %}If it is a currency, a commodity or an inverse fund, write
    `risk_premium: false`. {% endif %}Check `fund_fee`, the cash rate, and that the series includes its income.
middle_repeats_past:
  severity: warning
  meaning: >-
    In formats 1 and 2 a table centres on the past average, and here that is over 1.5 points a year from where anchored odds
    would put it. Give `fund.cash_rate` and write `odds: anchored`, or move to format 3. Writing out the present `odds` ends
    the warning.
  message: >-
    The middle outcome is {{ past | percent }} a year, and anchored it would be {{ middles | map("percent") | join(" to ") }}.
    As published, it repeats the past. Anchored odds are the default in format 3, and here take a cash rate of
    {{ rates | map("setting") | join(" to ") }}.
cash_rate_contradicted:
  severity: warning
  meaning: >-
    `risk_budget.cash`, or a product that is cash, has lately earned over a point a year more or less than `fund.cash_rate`.
    Every anchored middle moves with that rate, so check that it is today's, and in the fund's currency.
  message: >-
    The cash rate is {{ rate | percent(2) }}, but over the last three months
    {% for each in against[:3] %}{{ each.name }} earned {{ each.rate | percent(2) }} a year{{ "." if loop.last else ", and" }} {% endfor %}
    Every anchored middle outcome moves with the cash rate.
cash_rate_stale:
  severity: warning
  meaning: The series behind `fund.cash_rate` ends over three months before `as_of`. Update it, or write today's rate.
  message: >-
    The cash rate of {{ result.rate | percent(2) }} is that of the three months to {{ result.until | date }}, and may not hold on
    {{ as_of | date }}.
table_and_projection_disagree:
  severity: warning
  meaning: >-
    Savers get both a risk table and a projection for one option, and their middles differ by over 1.5 points a year, or their
    volatilities by over a quarter. Review the class assumptions, the cash rate and `fund_fee`. Appraised assets make a table's
    volatility too low.
  message: >-
    Savers are told two things of {{ product.name }}.
    {% if outlook.middles_differ %}Its table centres on {{ outlook.by_table.middle | percent }} a year, and its projection on
    {{ outlook.by_projection.middle | percent }}.{% endif %}
    {% if outlook.volatilities_differ %}Its table has a volatility of {{ outlook.by_table.volatility | percent }}, and its
    projection assumes {{ outlook.by_projection.volatility | percent }}.{% endif %}
