performance_modelled:
  severity: warning
  meaning: The option has `earlier` or a `price_index` but no `series`. Add its unit prices to see what members earned.
  message: >-
    Past returns are modelled from the stated weights and managers. They are not what members earned, and they flatter a
    line-up that was chosen with hindsight.
valuations_filled_in:
  severity: warning
  meaning: >-
    A modelled return restores the option's weights every month, but a manager is valued less often. Give the option its own
    `series`, or a table of `holdings`.
  message: >-
    {% for name in series[:3] %}`{{ name }}`{{ ", " if not loop.last }}{% endfor %}{{ " and others" if series[3:] }}
    {{ "are" if series[1:] else "is" }} not valued every month, so the benchmark stands in between valuations. The modelled return
    then gains from rebalancing at prices that never stood, and can be too high.
performance_too_short:
  severity: note
  meaning: A return a year needs twelve months or more, with a value at each end and no missing return between them.
  message: Returns are lacking for some of the last twelve months, so no past return a year is shown.
performance_before_costs:
  severity: note
  meaning: The option is in the table of holdings, but has no `series`. Add its unit prices to see what members earned.
  message: Past returns are those of the holdings, before the fund’s own costs and tax.
whole_fund_unknown:
  severity: note
  meaning: The whole fund weights each option by its past values. List every option in the table of holdings.
  message: The whole fund’s returns are not shown, because the table of holdings does not list {{ options | some }}.
split_unknown:
  severity: note
  meaning: The table of holdings starts later than the option's own series. Add its earlier rows.
  message: >-
    The holdings are unknown up to {{ until | month }}, so the excess of periods that include those months is not split.
measured_early:
  severity: warning
  meaning: >-
    The option's prices or a benchmark's are weekly, or stop before the month's end. Both are then read on the same
    earlier date. Supply daily or month-end prices, up to `as_of`.
  message: Past returns, and those of the SAA, are measured to {{ last | date }}, the last date for which both have a price.
dates_not_matched:
  severity: warning
  meaning: >-
    Only daily prices can be read on another series' dates. Supply one of the two daily, or both at the month's end.
  message: >-
    {% for name in series[:3] %}`{{ name }}`{{ ", " if not loop.last }}{% endfor %}{{ " and others" if series[3:] }}
    cannot be read on the same dates as what {{ "they are" if series[1:] else "it is" }} compared with. Some days’ market
    moves therefore count as a gain or a loss on it.
read_on_shared_dates:
  severity: note
  meaning: >-
    Daily prices are compared with a series that is weekly, mid-month or shut on another day. They are read on its dates, so
    that no day of the market counts as a gain or a loss.
  message: >-
    {% for name in series[:3] %}`{{ name }}`{{ ", " if not loop.last }}{% endfor %}{{ " and others" if series[3:] }}
    {{ "are" if series[1:] else "is" }} read on the dates of what {{ "they are" if series[1:] else "it is" }} compared with,
    which may be before a period’s end.
month_bridged:
  severity: note
  meaning: A series behind the option's past returns lacks a month. The return across that gap is still exact. Supply the price.
  message: >-
    {% for name in series[:3] %}`{{ name }}`{{ ", " if not loop.last }}{% endfor %}{{ " and others" if series[3:] }}
    {{ "lack" if series[1:] else "lacks" }} a month’s price. Where the gap is of one or two months, the return across it is used.
month_end_missing:
  severity: note
  meaning: The option's series lacks a month's price. Returns across that month are still exact. Supply the price.
  message: >-
    There is no price for {{ months | map("month") | some(3) }}. Periods that start then are left out, and in longer ones such a
    month is taken to match the SAA, with the difference falling in the next.
peers_lack_returns:
  severity: note
  meaning: A peer is ranked only over the periods that its series covers. Funds that closed are often the worst ones.
  message: Some periods are ranked among only {{ fewest }} of the {{ count | counted("peer") }}, because the rest lack returns.
tilt_carried_back:
  severity: note
  meaning: >-
    `actual` is known only at `as_of`. To split past returns better, give the custodian's table as `holdings`, or the
    weights of each past spell under `earlier`.
  message: >-
    The split of past returns takes today's departure from the SAA to have been held since that SAA began. If it was not,
    the allocation effect is wrong, and what is unexplained makes up the difference.
saa_unknown:
  severity: note
  meaning: A class's benchmark starts later than the option's own series, so the longer periods have no SAA to compare.
  message: A benchmark lacks months up to {{ until | month }}, so periods that include them are not set against the SAA.
selection_unknown:
  severity: note
  meaning: >-
    A manager has no return in some months in which the option is said to have held it. Complete its series, or give
    the line-up of that time in `holdings` or under `earlier`.
  message: >-
    Until {{ until | month }}, managers with up to {{ share | percent(0) }} of the option lack returns.
    {{ "That part is taken to have earned its benchmark’s, so the returns are estimates." if stood_in
      else "Whatever that part earned beyond its benchmark counts as unexplained." }}
no_price_index:
  severity: note
  meaning: Add a `price_index` to the objective. Assumed inflation says nothing of what prices did.
  message: The objective names no price index, so past returns are not set against it.
price_index_lags:
  severity: note
  meaning: The price index is not yet published for the last month, so inflation is that of the latest period of the same length.
  message: "{{ index.partition('/')[2] }} ends in {{ until | month }}, so inflation is measured over periods that end then."
price_index_short:
  severity: warning
  meaning: The price index does not cover a period that the option's returns do. Supply its earlier values.
  message: >-
    {{ index.partition('/')[2] }} does not cover {{ years | counted("year") }}, so that period is not set against the objective.
price_index_dated_by_start:
  severity: note
  meaning: Statistical offices often date a quarter by its first day. Its value is used only once the quarter has ended.
  message: "{{ series }} dates each quarter by its first day, so each value is taken to measure prices up to that quarter’s end."
price_index_breaks:
  severity: warning
  meaning: >-
    A price index moved far more in one period than it usually does, as it does when it gets a new base year. No period
    that spans the move is set against the objective until it is chained with `splits`, or accepted with `confirm`.
  message: >-
    {{ series }} moves by {{ change | percent(1, true) }} in {{ day | month }}. If it was given a new base year, chain it with
    `splits: [{{ "{" ~ entry }}, ratio: R}]` in its source, where R is a month’s value on the old base over its value on the new. If prices
    did move so, add `confirm: [{{ "{" ~ entry }}, reason: A real move}]`.
price_index_is_no_index:
  severity: warning
  meaning: A `price_index` must be the level of prices, such as 138.8, and not the rate of inflation, such as 3.8.
  message: >-
    {{ series }} falls by more than 2% on {{ count }} dates, which consumer prices do not. It looks like a rate of inflation, so
    no return is set against it. Supply the index itself.
objective_not_judged:
  severity: warning
  untested_limit: true
  meaning: Inflation over the objective's years rests on a doubted value. Settle the finding about the price index.
  message: The objective was not tested, because {{ index.partition('/')[2] }} has a value in doubt.
weekly_prices_carried:
  severity: note
  meaning: A manager's prices are weekly and its benchmark's are daily, so the two are compared on the manager's dates.
  message: "`{{ series }}` is weekly. From its last price of each month to the month’s end, it is taken to move with its benchmark."
