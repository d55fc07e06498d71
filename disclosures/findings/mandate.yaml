mandate_range_empty:
  severity: breach
  meaning: >-
    No tracking-error limit both leaves the manager room to work and suits the fund's VaR limit. The message gives the
    cause, and the nearest `active_weight` or `var_limit` that has a range.
  message: >-
    {% set errors, remedy = limits.tracking_error, limits.remedy %}
    No limits can be set.
    {% if obstacle == "no_cap" %}
    The manager must cut the fund's VaR, but no portfolio has the lowest VaR, so nothing caps the tracking error.
    {% elif errors.min is none %}
    The manager's VaR would have to be {{ limits.var.max | percent(3) }} a {{ period }} or less, and no portfolio
    {{ "of these assets" if terms.short_selling else "without short sales" }} gets that low.
    {% elif errors.max is none %}
    Even the portfolio that tracks the benchmark best takes the fund over its VaR limit.
    {% else %}
    {{ {"fee": "To earn the commission", "tracking": "Even with the portfolio that tracks the benchmark best,",
    "var_limit": "To get VaR down to its limit"}[obstacle] }} the manager needs a tracking error of
    {{ errors.min | percent(3) }} a {{ period }}, but
    {{ "the efficiency cap is" if limits.benchmark_over_limit else "the fund's VaR limit allows only" }}
    {{ errors.max | percent(3) }}.
    {% endif %}
    {% if remedy.fund_var_limit is not none %}A fund VaR limit of {{ remedy.fund_var_limit | percent(2) }} would open the
    range{% if remedy.active_weight %}, and so would an active weight of {{ remedy.active_weight | setting }}.
    {% else %}; no active weight would.{% endif %}
    {% elif remedy.active_weight %}An active weight of {{ remedy.active_weight | setting }} would open the range.
    {% else %}No fund VaR limit or active weight would open the range.{% endif %}
    {{ {"fee": "A lower commission would help.", "tracking": "Adding the benchmark's own assets to the universe would help.",
    "var_limit": "Adding safer assets to the universe would help.",
    "no_cap": "More modest expected returns would help."}[obstacle] }}
mandate_fund_unprotected:
  severity: breach
  meaning: >-
    A portfolio within the mandate's limits can take the fund over its own. Only an assumed `correlation` causes this:
    write `implied`, or lower `limit_fraction`.
  message: >-
    The limits do not protect the fund. With short sales, a portfolio within them takes its VaR to
    {{ worst_case.chosen_worst_fund_var | percent(3) }} a {{ period }}, over the limit of
    {{ limits.fund_var_limit | percent(3) }}, because the correlation with the benchmark need not be the
    {{ limits.correlation | number }} assumed.
    {% if safe is not none %}The widest tracking error that is safe on its own is {{ safe | percent(3) }}.{% endif %}
mandate_range_top_unsafe:
  severity: breach
  meaning: >-
    The chosen limit protects the fund, but the top of the range does not. Write `correlation: implied`, or record a
    waiver and do not raise `limit_fraction`.
  message: >-
    The chosen limit protects the fund, but the top of the range, {{ limits.tracking_error.max | percent(3) }}, would let
    its VaR reach {{ worst_case.worst_fund_var | percent(3) }} a {{ period }}, over the limit of
    {{ limits.fund_var_limit | percent(3) }}.
mandate_benchmark_over_limit:
  severity: note
  meaning: The benchmark alone uses up the fund's VaR limit, so the manager must hold less risk than the benchmark.
  message: >-
    The benchmark's VaR, {{ limits.benchmark_var | percent(3) }} a {{ period }}, is at or over the fund's limit of
    {{ limits.fund_var_limit | percent(3) }}, so it is the manager's VaR limit that protects the fund. That limit takes the
    correlation with the benchmark to be 1, the safe
    choice{% if terms.correlation not in (none, 1) %}, and not the {{ terms.correlation | number }} in the spec{% endif %}.
mandate_no_lowest_var:
  severity: warning
  meaning: >-
    The information ratio for one period is at least the VaR's normal quantile (z² ≤ d), so the model lets bigger bets
    lower VaR without end. Give modest `expected_returns`, use more history or raise `confidence`.
  message: >-
    No portfolio has the lowest VaR: the information ratio for one {{ period }}, {{ ratio | number }}, is not below the
    VaR's multiple of volatility, {{ terms.quantile | number }}, so ever larger bets seem ever safer. That is a fault of
    the estimates. More modest expected returns, a longer history or a higher confidence would remove it.
mandate_ratio_incredible:
  severity: warning
  meaning: The expected returns promise an information ratio above 2 a year. Give modest `expected_returns`.
  message: >-
    The {{ "past averages" if sample.means_from == "history" else "expected returns" }} promise an information ratio of
    {{ sample.annual_information_ratio | number(1) }} a year, where a good manager achieves about 0.5. The fee floor is
    then too low, and the portfolio's expected return is not to be believed.
    {{ "Past averages are mostly noise: give expected returns." if sample.means_from == "history" }}
mandate_means_from_history:
  severity: note
  meaning: There are no `expected_returns`, so past averages stand in for them.
  message: >-
    Expected returns are the averages of the {{ sample.observations | counted(sample.period) }} to
    {{ sample.last_date | date }}, which say little about the future.
mandate_short_sample:
  severity: warning
  meaning: There are fewer than five returns for each asset. Use more history, or fewer assets.
  message: >-
    {{ sample.observations | counted(sample.period) }} of returns are few for {{ sample.assets | length }} assets. An optimiser
    favours the bets whose risk the sample understates, so real tracking error is likely to exceed the estimate. Use
    {{ enough | count }} or more.
mandate_benchmark_on_frontier:
  severity: warning
  meaning: >-
    No portfolio has the benchmark's expected return with less risk, so the tracking-error ellipse is flat. The limits
    still hold. Check that the expected returns were not derived from the benchmark's weights.
  message: >-
    The benchmark lies on the frontier: no portfolio has its expected return with less risk, and the ellipse flattens to a
    curve. The limits hold, but
    {{ "the manager can add return only by adding risk, which the fund could do with no fee" if efficient else
    "it is on the inefficient half, so a passive portfolio could earn more with less risk" }}.
    Expected returns that reflect the manager's own views, or another benchmark, would change that.
mandate_ellipse_approximate:
  severity: note
  meaning: With a numeric `correlation`, a benchmark outside the universe is treated as if it were inside.
  message: >-
    The assets cannot copy the benchmark, but the ranges treat it as one of their portfolios, as the published method does.
    The worst fund VaR, the portfolio and the chart are exact.
mandate_benchmark_beyond_frontier:
  severity: note
  meaning: The published approximation for a benchmark outside the universe does not exist, so the exact ellipse is used.
  message: >-
    The benchmark has less risk for its return than any portfolio of the assets, so the published method has no ellipse
    around it. The ranges use the exact one, around the portfolio that tracks it best.
mandate_var_limit_loose:
  severity: warning
  meaning: The fund's limit is over three times the benchmark's risk. `var_limit` is for one period, not for a year.
  message: >-
    The fund's VaR limit is read as {{ limits.fund_var_limit | percent(2) }} a {{ period }}, far above the benchmark's
    {{ limits.benchmark_var | percent(2) }}. Check that it was not meant for a year.
mandate_fee_not_earned:
  severity: warning
  meaning: >-
    Within the limits, even the best portfolio is not expected to earn its commission. The fee floor assumes short sales,
    no VaR limit and a benchmark that the assets can copy.
  message: >-
    After commission, even the best portfolio within the limits is expected to trail the benchmark by
    {{ (-portfolio.annual_excess_return) | percent(2) }} a year.
mandate_heavily_geared:
  severity: warning
  meaning: The best portfolio's positions exceed three times its value. Ban short sales, or lower `limit_fraction`.
  message: >-
    The best portfolio's long and short positions add up to {{ portfolio.gross_exposure | number(1) }} times its value. Its
    risk rests on correlations holding, and no cost of borrowing is allowed for.
mandate_dates_missing:
  severity: warning
  meaning: Some series of the mandate lacks part of the dates asked for. Complete the data, or change the dates.
  message: >-
    {{ {"estimate": "The estimate", "backtest": "The back-test", "monitoring": "Monitoring"}[use] }} should run
    {% if asked.start %}from {{ asked.start | date }}{% endif %} to {{ asked.end | date }}. The series share returns from
    {{ found.start | date }} to
    {{ found.end | date }}{% if gaps %}, and {{ gaps | counted(period) }} between had to be left out for want of a
    price{% endif %}.
mandate_record_short:
  severity: warning
  meaning: The real manager has under a year of returns, so there is one reading, and it is rough.
  message: >-
    The real manager has only {{ result.window | counted(period) }} of returns, not a year, so its measured risk is rough.
mandate_limit_breached:
  severity: breach
  meaning: On the latest year of returns, the real manager or the whole fund is over a limit.
  message: >-
    {% set measure = spell.measure %}
    {{ {"tracking_error": "The manager's tracking error", "var": "The manager's VaR", "fund_var": "The fund's VaR"}[measure] }}
    is {{ result.latest[measure] | percent(3) }} a {{ period }} at {{ spell.last_date | date }}, over its limit of
    {{ limit | percent(3) }}. It has been over since {{ spell.first_date | date }}
    {{- ", and was furthest over at " ~ spell.peak | percent(3) if spell.peak != result.latest[measure] }}.
    {% if measure in result.over_from_market %}
    The market is the cause: the benchmark's own VaR is {{ result.latest.benchmark_var | percent(3) }}.
    {% elif measure != "tracking_error" %}
    The market does not explain it: the benchmark's own VaR is {{ result.latest.benchmark_var | percent(3) }}.
    {% endif %}
mandate_limit_was_breached:
  severity: breach
  meaning: >-
    A limit was passed earlier in the monitored time, in a spell that has ended. A waiver of this code accepts such spells
    and leaves a present breach open.
  message: >-
    {% set measure = spells[0].measure %}
    {{ {"tracking_error": "The manager's tracking error", "var": "The manager's VaR", "fund_var": "The fund's VaR"}[measure] }}
    {% set moving = monitor == "relative" and measure != "tracking_error" %}
    was over its limit{{ ", which moves with the benchmark's VaR," if moving else " of " ~ worst.limit | percent(3) }}
    for {{ spells | sum(attribute="periods") | counted(period) }},
    in {{ spells | length | counted("spell") }} between {{ spells[0].first_date | date }} and
    {{ spells[-1].last_date | date }}.
    It reached {{ worst.peak | percent(3) }}{{ " when the limit was " ~ worst.limit | percent(3) if moving }}.
    {% if monitor == "absolute" and result.periods_over_from_market[measure] == result.periods_over[measure] %}
    The rise in the benchmark's own VaR explains every such reading.
    {% endif %}
mandate_market_moved:
  severity: warning
  meaning: >-
    A VaR passed its limit as first set only because the benchmark's own VaR rose. That is for the fund to act on, and no
    fault of the manager. With `monitor: absolute` it counts as a breach, and with `relative` it does not.
  message: >-
    {% set market, over = result.periods_over_from_market, result.periods_over %}
    {% if monitor == "relative" %}
    The market took the fund's VaR over the {{ limits.fund_var_limit | percent(3) }} a {{ period }} first set for it in
    {{ market.fund_var | count }} of {{ result.path | length | counted(period) }}{% if "fund_var" in result.over_from_market %},
    and it is {{ result.latest.fund_var | percent(3) }} now{% endif %}. At those times the manager added no more than
    the margin allowed. If the first figure is a ceiling for the fund, it must hold less of this market.
    {% else %}
    A rise in the benchmark's own VaR explains
    {{ [market.var and market.var | count ~ " of the manager's " ~ over.var | counted(period) ~ " over the VaR limit",
    market.fund_var and market.fund_var | count ~ " of the fund's " ~ over.fund_var | counted(period) ~ " over its limit"]
    | select | listing }}. To judge the manager apart from the market, write `monitor: relative`.
    {% endif %}
backtest_fund_over_limit:
  severity: warning
  meaning: In the back-test the fund's trailing VaR passed its limit. Consider a lower `limit_fraction`.
  message: >-
    In the back-test the fund's VaR was over its limit of {{ limit | percent(3) }} in {{ own.periods_over.fund_var | count }}
    of {{ own.periods | counted(period) }}, and reached {{ own.highest_fund_var | percent(3) }}.
    {% if test.benchmark_periods_over %}With no active manager it would have been over in
    {{ test.benchmark_periods_over | count }}.{% else %}The benchmark alone never was.{% endif %}
backtest_suspended:
  severity: warning
  meaning: >-
    At some review of the back-test no limits could be set. The manager's money followed the benchmark, with no
    commission, until a review found a range. The fund's limit was still tested.
  message: >-
    {% set stops = test.reviews | selectattr("obstacle") | list %}
    {% if stops %}
    At {{ stops | length }} of the back-test's {{ test.reviews | length | counted("review") }} no limits could be set
    ({{ stops[:4] | map(attribute="date") | map("date") | listing }}{{ ", among others" if stops | length > 4 }}). The
    mandate was suspended for {{ own.suspended_periods | counted(period) }}, in which its money followed the benchmark with
    no commission, so those say nothing of the manager.
    {% if stops | selectattr("benchmark_over_limit") | list %}The benchmark was itself over the fund's limit, so
    suspension did not bring the fund back within it.{% endif %}
    {% else %}
    At fractions other than the mandate's own, some reviews of the back-test could set no limits, and the money followed
    the benchmark.
    {% endif %}
backtest_wiped_out:
  severity: warning
  meaning: In the back-test a geared portfolio lost all its value. The test of that fraction stops there.
  message: >-
    In the back-test the manager lost everything:
    {% for each in ruined %}at a limit fraction of {{ each.fraction | setting }} on
    {{ each.wiped_out | date }}{{ "." if loop.last else ";" }} {% endfor %} The test stops there.
backtest_var_rejected:
  severity: warning
  meaning: At the 5% level, the fund's losses passed its forecast VaR too often (Kupiec) or not independently (Christoffersen).
  message: >-
    In the back-test the fund lost more than its forecast VaR in {{ own.exceptions.count | counted(period) }}, against
    {{ own.exceptions.expected | number(1) }} expected.
    {{ "That is too many to be chance." if too_many }}
    {{ "Their timing was not random, though the model assumes that it is." if bunched }}
backtest_views_fixed:
  severity: note
  meaning: The back-test cannot know what was expected in the past, so it uses the spec's `expected_returns` throughout.
  message: >-
    The back-test uses the spec's expected returns at every review. If they were formed later, its returns have the benefit
    of hindsight.
