currency_converted:
  severity: note
  tell_savers: true
  meaning: Series in another currency are converted to the fund's with the rates in `fx`. Savers are told.
  message: >-
    Prices in {{ start }} are converted to {{ end }}{% if via %} by way of {{ via | listing }}{% endif %}, so
    returns include moves in the exchange rate.
    {% if frequency %}The rates are {{ frequency }}, so only {{ frequency }} prices are used.{% endif %}
exchange_rate:
  severity: note
  meaning: Shows how an exchange rate was read. If the sentence is false, swap the currencies in its `quote`.
  message: >-
    {{ series }} is read as {{ quote }}{% if rate %}: on {{ date | date }}, 1 {{ quote.unit }} cost
    {{ rate | number(2 if rate > 50 else 4 if rate > 0.1 else 6) }} {{ quote.price }}{% endif %}.
quote_looks_inverted:
  severity: warning
  meaning: The rate's size suggests that its `quote` is the wrong way round, which reverses every currency move.
  message: >-
    The size of {{ series }} fits {{ quote.unit }} per {{ quote.price }}, but its quote says {{ quote }}. If that is
    the wrong way round, every currency gain is shown as a loss.
rate_missing:
  severity: warning
  tell_savers: true
  meaning: >-
    Some prices have no exchange rate, and are left out. Give a longer history of rates, or start later with `from`.
    Savers are told.
  message: >-
    There is no exchange rate from {{ start }} to {{ end }}
    {% if first == last %}for {{ first | date }}{% else %}from {{ first | date }} to {{ last | date }}{% endif %},
    so {{ series }} is not used then.
rate_changes_unit:
  severity: warning
  meaning: >-
    An exchange rate leaps eighty-fold or more while the prices do not, as when a currency is redenominated. A figure
    that needs the return over that date is refused, until the rate's source lists it under `splits` or `confirm`.
  message: >-
    The exchange rate {{ series }} {{ "falls" if zeros > 0 else "rises" }} about {{ times | count }}-fold on
    {{ day | date }}, as if it {{ "lost" if zeros > 0 else "gained" }} {{ zeros | abs }} zeros, but the prices that it
    converts do not move with it.
priced_in_hundredths:
  severity: note
  meaning: The source's `currency` is pence, cents or agorot. Returns are the same as in the whole currency.
  message: Prices in {{ code }} are hundredths of {{ whole }}.
