risk_class_changed:
  severity: breach
  meaning: >-
    Under the regime's own rule the `published_class` is no longer right. Revise the published document, and then
    the spec.
  message: >-
    The {{ scale.name }} must change from {{ published }} to {{ due }}.
    {% if review.first_date %}Of the points since {{ review.first_date | date }},
    {% for class, points in review.points.items() %}{{ points }} lay in
    {{ "market risk " if scale.labels }}class {{ class }}{{ "." if loop.last else "," }} {% endfor %}{% endif %}
risk_class_drifting:
  severity: warning
  meaning: The latest figure lies in another class than the one that the four-month rule gives. A change may be coming.
  message: >-
    The latest figure would put the {{ scale.name }} in {{ latest }}, but the four-month rule gives {{ due }}.
near_class_boundary:
  severity: warning
  meaning: >-
    The figure is within a twentieth of a cut point, so new data or another convention could change the class. Check
    the conventions in the report.
  message: >-
    The {{ scale.name }} is close to a boundary:
    {% if unit == "percent" %}{{ value | percent(2) }}, against a cut point of {{ scale.nearest_cut | setting }}.
    {% else %}{{ value | number }} negative years, against a cut point of {{ scale.nearest_cut | counted("year") }}.{% endif %}
risk_class_raised:
  severity: note
  meaning: The provider shows a higher class than the calculation gives. Savers are told why.
  message: >-
    The {{ scale.name }} is raised from {{ calculated }} to {{ due }}. The reason given is: {{ reason.rstrip(".") }}.
proxy_used:
  severity: note
  meaning: The product's history is shorter than the regime asks, so its `proxy` stands in. Savers are told.
  message: >-
    In the {{ purpose }}, {{ returns.proxy.name or "a proxy" }} stands in for
    {{ "the product’s missing returns" if returns.proxy.fills_gaps else "the product" }} from
    {{ returns.base_date | date }} to {{ returns.proxy.until | date }},
    {{ "less " ~ returns.proxy.annual_charge | setting ~ " a year" if returns.proxy.annual_charge else "with no charge of its own" }}.
proxy_not_needed:
  severity: note
  meaning: The product's own history is enough, or the proxy adds nothing to it. The `proxy` can be removed.
  message: The {{ purpose }} rests on the product's own history alone. Its proxy is not used.
proxy_without_charge:
  severity: warning
  meaning: >-
    PRIIPs scenarios must be net of costs, and an index bears none. Give the proxy an `annual_charge`; `0%` says
    that it already bears the product's fees.
  message: >-
    The product's series is after its fees, but none is taken from its proxy, so the PRIIPs scenarios may be too high.
indicator_before_fees:
  severity: warning
  meaning: The regime asks for returns after fees, and none has been deducted. State them in the spec.
  message: The {{ purpose }} should be after fees, but none is deducted. Give an `{{ key }}`.
indicator_returns_missing:
  severity: warning
  meaning: >-
    Some periods of the regime's window have no return. They are left out, and the window is not lengthened.
    Savers are told.
  message: >-
    The {{ purpose }} lacks {{ returns.missing | counted(returns.frequency ~ " return") }} between
    {{ returns.base_date | date }} and {{ returns.last_date | date }}, and rests on the other
    {{ returns.observations | count }}.
indicator_from_monthly:
  severity: note
  meaning: The product or its proxy has no more frequent returns. Supply daily or weekly prices if they exist.
  message: >-
    The {{ scale.name }} rests on monthly returns, for want of more frequent
    ones{{ ", which adds one to its market risk class" if classes_added }}.
indicator_geared:
  severity: warning
  meaning: >-
    The regimes class a product from its returns period by period, which a loan taken once by each saver does not
    define. Savers are told. Check that the regime's method applies to the product.
  message: >-
    The risk classes take the gearing as a constant {{ multiple | counted("time") }}. The product borrows once, so after a
    fall its gearing and its risk are higher than that.
priips_loan_understated:
  severity: warning
  meaning: >-
    With its loan left to run, the product is in a higher class than at constant gearing. Consider `raise_to`, and
    whether it is a Category 2 product at all.
  message: >-
    With the loan left to run for {{ priips.holding_period }}, the PRIIPs VaR
    {{ "is the loss of everything" if priips.fixed_loan.vev is none else "has a VEV of " ~ priips.fixed_loan.vev | percent(2) }}:
    market risk class {{ priips.fixed_loan.market_risk_class }}, against the indicator of {{ priips.sri }} that is shown.
priips_own_vev_dropped:
  severity: note
  meaning: >-
    A flexible fund's policy was revised within the returns behind its indicator, so only its `reference_mix` and
    `risk_limit` count. Savers are told.
  message: >-
    The investment policy was revised on {{ priips.policy_revised | date }}, so the fund’s own VEV of
    {{ priips.own_vev | percent(2) }} does not count. The indicator rests on {{ priips.vev | percent(2) }}.
priips_stress_charged:
  severity: warning
  meaning: >-
    The `annual_charge` lowers the stress scenario, as the same fee within the prices would not. The providers whose
    figures were checked deduct none. Write `stress_charge: none` to follow them.
  message: >-
    The charge of {{ charge | setting }} a year is taken from the PRIIPs stress scenario. The same fee within the prices would
    not be, so the figure is lower than for a like fund priced net. With `stress_charge: none` they agree.
priips_investment_size:
  severity: warning
  meaning: The scenarios must be for 10,000 euros, or a sum of similar worth. Set `investment` under `priips`.
  message: >-
    The PRIIPs scenarios are for {{ currency }} {{ amount | count }}, which should be worth about 10,000 euros.
    {% if usual %}That would be about {{ currency }} {{ usual | count }}.
    {% else %}No such sum is known for {{ currency }}: state it as `investment`.{% endif %}
priips_periods_differ:
  severity: warning
  meaning: The stated `periods_per_year` is more than 5% from what the data shows, which scales the VEV. Check it.
  message: >-
    The PRIIPs figures take a year as {{ returns.periods_per_year }} returns, but the data has {{ observed }} a year, so they
    {{ "understate" if returns.periods_per_year < observed else "overstate" }} the risk.
priips_extreme_returns:
  severity: warning
  meaning: >-
    Skew and kurtosis move the VaR by more than a quarter, where the prescribed expansion is unreliable. The usual
    cause is one wrong price.
  message: >-
    A skew of {{ risk.skew | number }} and an excess kurtosis of {{ risk.excess_kurtosis | number }} move the PRIIPs VaR from
    -1.96 to {{ point | number }} deviations, so the VEV is unreliable.
srm_from_past:
  severity: warning
  meaning: >-
    The measure should look forward. Give `expected_return` and `volatility`, under `srm` or for every class of the
    option. Savers are told that the figure is an estimate.
  message: The Standard Risk Measure is estimated from past returns, not from assumptions about the future.
