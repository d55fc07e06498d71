current_outside_limits:
  severity: breach
  meaning: The `current` weights break a limit. The report shows the smallest trade that meets them all, beside the full move.
  message: "Today’s weights break {{ broken | length | counted('limit') }}: {{ broken | some }}."
weights_outside_limits:
  severity: breach
  meaning: The weights given under `objective` `fixed` break a limit.
  message: "The fixed weights break {{ broken | length | counted('limit') }}: {{ broken | some }}."
assets_outside_limit:
  severity: warning
  meaning: A limit goes by a tag that some assets lack, so it does not hold them. Tag every asset.
  message: No {{ by }} is given for {{ assets | some }}, so no limit by {{ by }} applies there.
limits_not_costed:
  severity: note
  meaning: Each cost takes two fresh optimisations, so a very large allocation prices only its first binding limits.
  message: Of {{ binding | count }} binding limits, the first {{ costed | count }} are priced. All are met.
risk_budgets_missed:
  severity: warning
  meaning: The limits come first, and they keep the shares of volatility from their budgets. Ease one or the other.
  message: >-
    The limits do not allow the risk budgets. The largest miss is {{ asset }}, with {{ share | percent(2) }} of
    volatility against a budget of {{ budget | percent(2) }}.
target_return_exceeded:
  severity: note
  meaning: The least volatile portfolio already beats `target_return`, so it is chosen.
  message: >-
    The least volatile portfolio earns {{ portfolio.expected_return | percent(2) }}, more than the target of
    {{ target | setting }}, and is chosen.
target_volatility_unused:
  severity: note
  meaning: More volatility would earn no more, so the portfolio with the highest return is chosen.
  message: >-
    The highest return needs a volatility of only {{ portfolio.volatility | percent(2) }}, below the target of
    {{ target | setting }}.
risk_free_assumed:
  severity: warning
  meaning: The highest Sharpe ratio, and the returns that a benchmark implies, depend on the risk-free rate. State `risk_free`.
  message: >-
    No risk-free rate is given, so 0% is used.
    {{ "Every implied return is then only the return above cash." if views else "That favours the least volatile assets." }}
past_means_used:
  severity: warning
  meaning: Past means are poor forecasts, and an optimiser favours the luckiest. Give each asset an `expected_return`.
  message: >-
    {{ "The weights rest" if weights else "The funding ratio’s range rests" }} on the past mean return of
    {{ assets | counted("asset") }}. A past mean is a poor forecast:
    that of {{ asset }} has a standard error of {{ error | percent }} a year.
daily_across_markets:
  severity: warning
  meaning: Markets close at different hours, so daily returns understate their correlations. Use weekly or monthly ones.
  message: Daily prices in different currencies are struck at different hours, which understates correlations and risk.
gaps_estimated:
  severity: note
  meaning: Histories are unequal. EM uses every return, and infers the rest from the assets that have them.
  message: >-
    Returns are missing for {{ assets | some }} in some of the {{ returns.frame | length | count }} periods. The
    estimates allow for how the other assets moved then; nothing is filled with zeros.
history_ends_early:
  severity: warning
  meaning: A series stops before the others. Update it, or set `to`.
  message: There is no return for {{ assets | some }} in the last period, which ends on {{ returns.last_date | date }}.
estimates_out_of_date:
  severity: warning
  meaning: The returns end more than three months before `to` or `as_of`. Update the data, or set `to`.
  message: The returns end on {{ last | date }}, well before {{ end | date }}.
few_returns:
  severity: warning
  meaning: Under three years of returns give unreliable estimates. Use a longer series, such as the asset's index.
  message: There are under three years of returns for {{ assets | some }}, too few for reliable estimates.
estimates_regularised:
  severity: warning
  meaning: A short history cannot be related to so many other assets without a ridge. Use fewer assets, or weekly returns.
  message: >-
    The returns of {{ assets | some }} are too few for the number of assets. Their links to the others are damped
    where returns are missing, which can understate correlations.
histories_barely_overlap:
  severity: warning
  meaning: Two histories share under 12 periods. List their correlation under `correlations`, or use longer series.
  message: "These pairs share under 12 periods, so their correlations are mostly inferred: {{ assets | some }}."
em_not_converged:
  severity: warning
  meaning: EM stopped at its limit of rounds. Leave out the patchiest series, or set `missing` to `common_periods`.
  message: The estimates for {{ assets | some }} were still moving when the EM algorithm stopped.
more_assets_than_periods:
  severity: warning
  meaning: The sample covariance would show some mixes as riskless, so it is shrunk. Use more frequent or longer data.
  message: >-
    {{ periods | count }} periods are too few for {{ assets | count }} assets: some mixes would seem riskless. The
    correlations are shrunk {{ filtering.shrinkage | percent(0) }} of the way to their average (Ledoit-Wolf).
correlations_shrunk:
  severity: note
  meaning: The `ledoit_wolf` filter was applied, or `auto` found under ten periods for each asset. Volatilities are unchanged.
  message: The correlations are shrunk {{ filtering.shrinkage | percent(0) }} of the way to their average (Ledoit-Wolf).
correlations_filtered:
  severity: note
  meaning: The `random_matrix` filter was applied. Volatilities are unchanged.
  message: >-
    The random-matrix filter kept {{ filtering.eigenvalues_kept }} of the correlations’ {{ assets | count }}
    eigenvalues, those above {{ filtering.noise_edge | number }}, and replaced the rest by their mean.
filter_on_few_assets:
  severity: warning
  meaning: The random-matrix filter assumes many assets. With under 20, use `none` or `ledoit_wolf`.
  message: With only {{ assets }} assets, the random-matrix filter erases real structure as well as noise.
correlations_assumed:
  severity: note
  meaning: Lists the correlations that the spec states.
  message: >-
    {% if pairs %}These correlations are assumed: {{ pairs | some }}.{% endif %}
    {% if default is not none %}A pair with no {{ "other " if pairs }}figure is given a correlation of {{ default | number }}.{% endif %}
twin_assets:
  severity: warning
  meaning: Two assets move as one. Check that their series differ, or merge them.
  message: "These assets move as one, so the split between them says little: {{ pairs | some }}."
var_is_no_loss:
  severity: note
  meaning: The expected return covers a bad year, so the value at risk is zero or a gain. Read the absolute contributions.
  message: >-
    At {{ settings.confidence | setting }} confidence the portfolio makes no loss: its value at risk is
    {{ var | percent(2) }}. Shares of that figure mislead, so read the absolute contributions.
thin_historical_tail:
  severity: warning
  meaning: Under five periods lie beyond the historical quantile. Use more frequent data, a lower confidence or another model.
  message: >-
    Of {{ sample.observations | count }} periods, only {{ sample.beyond | number(1) }} lie beyond the confidence level, so
    the historical value at risk rests on the worst few.
tail_from_shared_periods:
  severity: warning
  meaning: The historical and Cornish-Fisher models use only periods in which every holding has a return.
  message: >-
    The tail is measured on {{ sample.observations | count }} of the {{ periods | count }} periods, from
    {{ sample.first_date | date }} to {{ sample.last_date | date }}: those in which every holding has a return.
optimised_risk_understated:
  severity: warning
  meaning: >-
    An optimiser favours assets whose risk was low by chance. Use fewer assets, longer or more frequent returns, tighter
    limits or `filter: auto`, and measure the effect with a `backtest`.
  message: >-
    The risk shown {{ "may be" if filtered else "is likely to be" }} understated: {{ free | count }} weights were fitted to
    only {{ periods | count }} periods.
    {% if filtered %}Filtering the correlations reduces that bias, but need not remove it.
    {% elif ratio is none %}So few cannot show how much.
    {% else %}Expect about {{ ratio | number(1 if ratio < 10 else 0) }} times as much, or more.{% endif %}
sharpe_rests_on_cash:
  severity: warning
  meaning: A nearly riskless asset that earns a little over `risk_free` has a huge Sharpe ratio. Set `risk_free` to its return.
  message: >-
    {{ weight | percent(0) }} is in {{ assets | some }}, with under 1% volatility. The Sharpe ratio then mostly measures how
    far cash earns above the risk-free rate of {{ risk_free | setting }}.
lagged_correlation:
  severity: warning
  meaning: One holding follows another a period late, as markets in different time zones or stale prices do. Use a coarser `frequency`.
  message: >-
    {{ follower }} follows {{ leader }} one period late, with a correlation of {{ correlation | number }}. Allowing for such
    lags, the volatility is about {{ volatility | percent }}, not the {{ shown | percent }} shown.
thin_shortfall_tail:
  severity: warning
  meaning: The shortfall rests on under five periods, or on fewer than there are holdings. Lower `var.confidence`, or use more periods.
  message: >-
    The shortfall is the average of only the worst {{ sample.beyond | number(1) }} of {{ sample.observations | count }} periods,
    for {{ held | counted("holding") }}. Weights fitted to so few are likely to lose more in future.
shortfall_from_shared_periods:
  severity: warning
  meaning: A shortfall uses only the periods in which every asset has a return, so a short series can hide a crisis. Use longer ones.
  message: >-
    The shortfall is measured on {{ sample.observations | count }} of the {{ periods | count }} periods: those in which every
    asset has a return. Losses in the others are not seen.
expected_returns_replaced:
  severity: warning
  meaning: With `views`, every expected return comes from the benchmark and the views. Remove `expected_return`, or make it a view.
  message: The stated expected return of {{ assets | some }} is not used to choose the weights, because the views replace it.
liability_growth_from_past:
  severity: warning
  meaning: Past growth reflects past moves in interest rates. Give the `liabilities` an `expected_return`, such as their discount rate.
  message: The liabilities are taken to grow at their past mean, {{ growth | percent }} a year, which is a poor forecast.
liability_growth_implied:
  severity: note
  meaning: With `views`, liabilities are priced as an asset with the same risk would be. Give them an `expected_return` to replace that.
  message: The liabilities are taken to grow by {{ growth | percent }} a year, as the benchmark and the views imply for their risk.
resamples_unsolved:
  severity: warning
  meaning: In over a tenth of the resampled histories no weights met the objective and limits, so they only just hold on the real one.
  message: >-
    In {{ unsolved | count }} of {{ samples | count }} resampled histories no weights met the objective and the limits.
    The weights’ ranges leave those out.
backtest_has_hindsight:
  severity: warning
  meaning: Only estimates are confined to the past. What the spec states was written knowing the history, and is used at every date.
  message: >-
    The back-test uses today’s stated {{ stated | listing }} at every past date.
    That is hindsight, which may flatter it.
backtest_rule_failed:
  severity: warning
  meaning: At some past dates no weights met the objective and limits. The smallest trade that met those it could was made instead.
  message: >-
    At {{ missed | length | count }} of the back-test’s {{ dates | counted("date") }} no weights met the objective and every
    limit, so the least was traded instead. The first was {{ missed[0].date | date }}.
backtest_skips_periods:
  severity: warning
  meaning: An asset has no return in some tested periods. Fill the gaps in its series, or set `to`.
  message: The back-test leaves out {{ skipped | counted("period") }} in which an asset has no return, for every strategy alike.
backtest_risk_understated:
  severity: warning
  meaning: In the back-test, risk exceeded its forecast by over two standard errors. Allow for as much in today's figure.
  message: >-
    In the back-test the {{ kind }} turned out at {{ risk.realised | percent(2) }}, against a forecast of
    {{ risk.forecast | percent(2) }}. Today’s figure may be too low as well.
