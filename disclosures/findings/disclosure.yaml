track_record_cut:
  severity: breach
  meaning: >-
    `from` leaves out part of the history, which lets a provider choose a flattering period. Remove it, or record
    the announced `strategy_change` that justifies it.
  message: >-
    The table starts on {{ sample.first_date | date }}, but the track record starts on
    {{ guidance.history_starts | date }}, and no change of strategy is recorded.
strategy_changed:
  severity: note
  meaning: Earlier history is left out because of an announced change of strategy. Savers are told.
  message: >-
    Returns before {{ sample.first_date | date }} are left out because of a change of strategy announced on
    {{ guidance.strategy_change.announced | date }}: {{ guidance.strategy_change.description.rstrip(".") }}.
stale_data:
  severity: breach
  meaning: The data ends more than nine months before `as_of`. Update the file, or check `to`.
  message: The data ends on {{ sample.last_date | date }}, more than nine months before {{ as_of | date }}.
short_history:
  severity: warning
  meaning: The history is under five years. Savers are told. Under one year is refused.
  message: >-
    The history, from {{ sample.first_date | date }} to {{ sample.last_date | date }}, is under five years and may
    hold no bad period.
unsuitable_asset:
  severity: warning
  meaning: The product is property, private equity or option writing, and is published with a `justification`.
  message: >-
    Past prices can understate the risk of {{ guidance.asset_type | replace("_", " ") }}. The justification given is:
    {{ guidance.justification.rstrip(".") }}.
unsuitable_share:
  severity: warning
  meaning: Part of an option is in classes whose past prices understate their risk. Savers are told the share.
  message: >-
    {{ share | percent }} of the option is in property, private equity or option writing, whose past prices can
    understate their risk.
manager_filled_in:
  severity: note
  meaning: Some managers of an option started late, so their benchmarks stand in for their earlier returns.
  message: >-
    A benchmark stands in for {% for manager, until in managers %}{{ manager }} until {{ until | date }}{{ "." if loop.last else "; " }}
    {%- endfor %}
smoothed_prices:
  severity: warning
  meaning: A long run of unchanged prices suggests stale or smoothed pricing, which hides risk. Savers are told.
  message: >-
    The price did not change for {{ guidance.longest_unchanged | count }} {{ sample.frequency }} returns in a row.
    If it is stale or smoothed, the table understates the risk.
serial_correlation:
  severity: warning
  meaning: >-
    Returns depend on earlier ones, by enough to move the one-year 5% point a percentage point or more. Set
    `odds: calibrated`, which allows for it, or `block: auto`.
  message: >-
    Returns are serially correlated (lag 1: {{ correlation.lag_one | number }}). Drawing blocks of
    {{ correlation.automatic_block }} moves the one-year 5% point from {{ correlation.p5_independent | percent }} to
    {{ correlation.p5_in_blocks | percent }}.
    {% if correlation.effect == "understates" %}The table probably understates the risk.
    {% else %}That is no reason to narrow the table: historical odds have proved too narrow.{% endif %}
too_often_worse:
  severity: warning
  meaning: >-
    Tables built at past year-ends were followed by a worse year far more often than they said. It is common on
    historical odds, above all in cash funds: set `odds: calibrated`. Savers are told.
  message: >-
    Of {{ past.years | length }} past years, {{ past.below_p5 }} fell below the 1 in 20 point of the table built just before
    them, so this table may overstate what to expect.
periods_per_year_differs:
  severity: warning
  meaning: "`periods_per_year` is more than 5% from what the data shows. Remove it, unless a rule prescribes it."
  message: >-
    A year is taken as {{ sample.periods_per_year }} returns, but the data has {{ observed }} a year, so each row covers
    a {{ "shorter" if sample.periods_per_year < observed else "longer" }} time than it says.
horizon_rounded:
  severity: warning
  meaning: A horizon is far from a whole number of the data's periods. Remove it, or use more frequent data.
  message: >-
    The {{ guidance.rounded_horizons | listing }} row cannot be made of whole {{ sample.frequency }} returns, and covers
    the nearest whole number of them.
horizon_beyond_history:
  severity: warning
  meaning: >-
    A row looks more than twice as far ahead as the history looks back, so it mostly compounds the luck of a few years.
    Savers are told not to rely on it. Remove the horizon, and show the long term with `projections`.
  message: >-
    The history of {{ sample.years | number(1) }} years is too short for a table over {{ distant | listing }}.
    For the long term use `projections`, which rest on stated assumptions.
falls_beyond_history:
  severity: warning
  meaning: >-
    The chances of falls look more than twice as far ahead as the history looks back. Savers are told not to rely on them.
    Shorten `drawdown.years`, or state a `return` and `volatility` there.
  message: >-
    The history of {{ sample.years | number(1) }} years is too short for chances of falls over {{ falls_years | counted("year") }}.
    Under `drawdown`, shorten `years`, or state a `return` and `volatility`.
nearly_cash:
  severity: warning
  meaning: >-
    The returns are as steady as those of cash, but one month lost too much for the product to be taken as cash. Write
    `cash: true` if it holds only deposits or bills, and otherwise `cash: false`.
  message: >-
    The returns are as steady as those of cash, but the worst month returned {{ worst | percent(2) }}, so the table rests on
    the past average and not on today's interest rate. Write `cash: true` if this is a cash fund, or else `cash: false`.
treated_as_cash:
  severity: note
  meaning: >-
    The returns look like cash, so calibrated odds start from today's rate. Savers are told. If the product can
    lose money in ways that its past does not show, write `cash: false`.
  message: >-
    The table starts from the last three months' return, {{ cash.rate | percent(2) }} a year.
    The returns look like cash, which follows the interest rate of the day.
unlike_cash:
  severity: warning
  meaning: "`cash: true` is set on a product whose returns do not look like cash. Remove it, unless you are sure."
  message: >-
    The spec calls this cash, but its worst month returned {{ worst | percent(2) }}, and its returns vary by
    {{ cash.noise | percent(2) }} a year around the rate. The table extends the last three months' return, and may mislead.
coarse_data:
  severity: note
  meaning: The method is meant for daily returns. Savers are told that there are fewer outcomes to draw from.
  message: The returns are {{ sample.frequency }}, not daily, so the extremes rest on fewer observations.
