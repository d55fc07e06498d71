hurdle_missed:
  severity: breach
  meaning: >-
    The option's ex-ante alpha is below what the same extra risk would earn passively, by moving along the frontier.
    Review the managers that the verdict names, or record a waiver.
  message: >-
    {% set places = 2 if alpha | percent(2) != hurdle | percent(2) else 4 %}
    Ex-ante alpha of {{ alpha | percent(places) }} a year is below the hurdle of {{ hurdle | percent(places) }}: departing from the
    passive allocation is not expected to earn its risk.
tracking_error_exceeded:
  severity: breach
  meaning: The option's tracking error is above its `max_tracking_error`. Reduce it, or record a waiver.
  message: >-
    {% set places = 2 if tracking_error | percent(2) != budget | percent(2) else 4 %}
    Tracking error of {{ tracking_error | percent(places) }} a year is above the budget of {{ budget | setting }}.
no_hurdle:
  severity: warning
  meaning: >-
    There is no frontier to take a slope from. Give every class an `expected_return` and a `volatility`, or give the
    option a `frontier_slope`.
  message: The spec gives neither class assumptions nor a frontier slope, so alpha is not judged against a hurdle.
past_volatility_assumed:
  severity: note
  meaning: The option has a `frontier_slope` but the classes have no assumptions, so the SAA's past volatility stands in.
  message: The hurdle takes the SAA's volatility to be its past one, {{ volatility | percent }}, as the classes have no assumptions.
hurdles_disagree:
  severity: note
  meaning: The verdict depends on which measure of extra risk is used. `risk_budget.hurdle` chooses it.
  message: >-
    Ex-ante alpha of {{ alpha | percent(2) }} {{ "meets" if met else "misses" }} the {{ measure | replace("_", "-") }} hurdle,
    which gives the verdict, but would {{ "miss" if met else "meet" }}
    {% for name, hurdle in others.items() %}{{ "and " if not loop.first }}the {{ name | replace("_", "-") }} one
    ({{ hurdle | percent(2) }}){{ "." if loop.last }} {% endfor %}
negative_hurdle:
  severity: note
  meaning: The option was less volatile than its SAA, so even a small negative alpha passes. Over a few years this is often chance.
  message: >-
    Active management lowered volatility by {{ (-test.extra_risk) | percent(2) }}, so the hurdle is negative: the option could
    give up {{ (-test.hurdle) | percent(2) }} a year and still meet it.
top_of_frontier:
  severity: note
  meaning: No mix within the classes' limits earns more by taking much more risk, so the slope and the hurdle fall to zero.
  message: >-
    The SAA's volatility of {{ volatility | percent }} is at or past the top of the frontier ({{ top | percent }}). More risk
    earns {{ "little" if slope > 0.005 else "nothing" }} more there: the slope is {{ slope | number }}.
saa_outside_bounds:
  severity: warning
  meaning: The SAA breaks a class's `min` or `max`, so the frontier that sets its hurdle does not hold it. Check both.
  message: >-
    The SAA is outside the frontier's limits for {{ classes | listing }}.
    {{ "It is less volatile than any mix within them, so the slope is taken at the foot of the frontier." if below }}
large_adjustment:
  severity: note
  meaning: >-
    The option's holdings move slowly, as cash and appraised assets do, so the adjustment for autocorrelation raises its
    volatility by over half. `risk_budget.autocorrelation` controls it.
  message: Allowing for autocorrelation raises its volatility from {{ unadjusted | percent(2) }} to {{ adjusted | percent(2) }}.
weekly_month_ends:
  severity: warning
  meaning: A weekly series has no price on the last day of most months. Give the risk budget daily or monthly data.
  message: >-
    {{ series }} is weekly, so its months end up to six days early. Against daily or monthly series that overstates tracking
    error and lowers beta.
no_cash:
  severity: warning
  meaning: Set `risk_budget.cash`, so that managers are regressed on returns over cash.
  message: >-
    No cash series is given, so the return on any cash that a manager holds is counted as alpha, and fitted exposures need
    not total 100%.
unshrunk:
  severity: warning
  meaning: With as many managers as months, the residual covariance is singular. Set `risk_budget.shrinkage` above 0.
  message: >-
    With {{ managers }} managers on {{ months }} months and no shrinkage, some mixes of managers look riskless. Past alpha can
    then override the views, and the suggested line-ups are unreliable.
residuals_regularised:
  severity: note
  meaning: A partial history is too short to be related freely to every other manager, so those links are damped.
  message: >-
    For {{ count | counted("manager") }} with a partial history, the months are few beside the number of classes and other
    managers, so the correlations that fill in the missing months are damped towards zero.
residuals_unsettled:
  severity: warning
  meaning: The EM estimate did not converge. Fill the gaps in the managers' histories if the data exists.
  message: The estimate for the managers' missing months had not settled after {{ iterations }} rounds. The last one is used.
manager_carried:
  severity: warning
  meaning: The manager has too short a history to be judged. Its options' tracking errors are understated until it has one.
  message: >-
    It has {{ months | counted("month") }} of returns and {{ needed }} are needed, so it is carried at its benchmark: no
    alpha, whatever the view, and no tracking error.
partial_history:
  severity: note
  meaning: The manager starts late or has gaps. Its own figures use its own months.
  message: >-
    It has {{ months }} of the {{ window }} months. For the options' risk, the others are estimated from its betas and from
    the other managers.
too_short_to_smooth:
  severity: warning
  meaning: A manager of a `smoothed` class needs enough history for twelve rolling means, and so do its factors and cash.
  message: >-
    Rolling means need {{ needed }} unbroken months of it and of its factors, and there are fewer, so its beta is set to 1
    and its alpha to 0.
smoothed_regression:
  severity: note
  meaning: Rolling means overlap, so they hold far less evidence than their number suggests.
  message: >-
    It is regressed on {{ observations }} rolling 24-month means, which hold only {{ periods | number(1) }} separate periods.
    Even the robust errors shown understate the doubt in its alpha and beta. Much of its tracking error may be the
    lag of its valuations.
class_pinned:
  severity: note
  meaning: The class is `pinned`. Its managers add tracking error but are credited with no alpha.
  message: The class's managers are not regressed. Their beta is set to 1 and their alpha to 0.
beta_fixed:
  severity: note
  meaning: A benchmark that barely moves, such as cash, gives no beta. The manager's return over it is regressed instead.
  message: >-
    Its benchmark, {{ benchmark }}, moves by less than {{ least | setting }} a year (over cash, if that is given), so its beta
    is set to 1.
poor_fit:
  severity: warning
  meaning: The benchmark and factors explain under half of the manager's variance. Check its class, or add factors.
  message: >-
    The factors explain only {{ explained | percent(0) }} of its variance, so its alpha may be a premium that they miss, and
    its fitted exposures are uncertain.
factor_redundant:
  severity: note
  meaning: The factor is constant, or a mix of the benchmark and the factors before it. Remove it.
  message: The factor {{ factor }} adds nothing to those before it, and is left out.
factors_untried:
  severity: warning
  meaning: The manager's months cannot tell these factors from the earlier ones. Put the important factors first.
  message: Its {{ observations }} months are too few or too alike to try {{ factors | listing }}.
benchmarks_not_mapped:
  severity: note
  meaning: These classes' benchmarks repeat other classes', or are too many for the months. Their exposure is counted in the others.
  message: >-
    Its factors are not mapped onto {{ classes | listing }}, as these months cannot tell
    {{ "that benchmark" if classes | length == 1 else "those benchmarks" }} from the other classes'.
no_view:
  severity: warning
  meaning: Past alpha is a poor forecast. Give the manager a `view`, or set `risk_budget.prior` to `zero`.
  message: >-
    There is no view of it, so its forecast of {{ forecast | percent(2) }} is its past alpha
    {%- if forecast | percent(2) != past | percent(2) %} of {{ past | percent(2) }}, moved only by the views of managers that move with or against it{% endif %}.
view_outweighed:
  severity: note
  meaning: >-
    The forecast is nearer the prior than the view, because the manager's residuals are small or the view is weak.
    A higher `confidence` or `tau` gives the view more say.
  message: >-
    Its forecast of {{ forecast | percent(2) }} is nearer the prior of {{ prior | percent(2) }} than the view of
    {{ view | percent(2) }}.
risk_budget_skipped:
  severity: warning
  meaning: >-
    Nothing in the spec asks for a risk budget, and the data cannot bear one, so the rest was run without it. With a
    `risk_budget` section, a view, a limit or an objective, the same fault is an error.
  message: >-
    The report has no risk budget, and no figure for any manager. {{ reasons[0] }}
    {{ "There " ~ ("is" if reasons | length == 2 else "are") ~ " " ~ (reasons | length - 1) | counted("more such fault") ~ "." if reasons[1:] }}
hurdle_untested:
  severity: breach
  meaning: >-
    The option takes active risk and the classes have assumptions, so it has a hurdle, but the risk budget could not be
    computed. Complete the data, or record a waiver.
  message: Its hurdle could not be tested, as the risk budget is left out. It may have been missed.
