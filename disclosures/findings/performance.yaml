performance_modelled:
  severity: warning
  meaning: The option has `earlier` or a `price_index` but no `series`. Add its unit prices to see what members earned.
  message: >-
    Past returns are modelled from the stated weights and managers. They are not what members earned, and they flatter a
    line-up that was chosen with hindsight.
performance_too_short:
  severity: note
  meaning: Past returns are shown for a year or more, and every month of the period must have a return.
  message: The option lacks returns for some of the last twelve months, so no past return is shown.
tilt_carried_back:
  severity: note
  meaning: >-
    `actual` is known only at `as_of`. To split past returns better, record the weights of each past spell under
    `earlier`, with its own `actual`.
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
    A manager has no return in some months in which the spec has the option hold it. Give the line-up of that time under
    `earlier`.
  message: >-
    Until {{ until | month }}, managers with up to {{ share | percent(0) }} of the option lack returns. Whatever that part
    earned beyond its benchmark counts as unexplained.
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
