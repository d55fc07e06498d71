current_outside_limits:
  severity: breach
  meaning: The `current` weights break a limit. The report shows the trades to the chosen weights, which meet them all.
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
  meaning: The highest Sharpe ratio depends on the risk-free rate. State `risk_free`.
  message: No risk-free rate is given, so 0% is used. That favours the least volatile assets.
past_means_used:
  severity: warning
  meaning: Past means are poor forecasts, and an optimiser favours the luckiest. Give each asset an `expected_return`.
  message: >-
    The weights rest on the past mean return of {{ assets | counted("asset") }}. A past mean is a poor forecast:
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
  meaning: The `ledoit_wolf` filter was applied. Volatilities are unchanged.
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
