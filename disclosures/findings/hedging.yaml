currency_hedged:
  severity: note
  meaning: Hedges are taken to be perfect. Any difference in interest rates belongs in `hedge_cost`.
  message: >-
    {% set found = namespace(parts=[]) %}{% for hedge in hedges %}
    {% set cost = ", costing " ~ hedge.cost | setting ~ " a year" if hedge.cost else "" if hedge.cost is none else ", at no cost" %}
    {% set found.parts = found.parts + [hedge.name ~ " (" ~ hedge.share | setting ~ cost ~ ")"] %}{% endfor %}
    The currency is hedged for {{ found.parts | some }}. Hedges are taken to be perfect, and the hedged share counts
    as held in the fund’s currency.
currency_unhedged:
  severity: warning
  meaning: >-
    A class in a foreign currency has no `hedge`, and its currency is much of the option's risk. State the share that is
    hedged; `hedge: 0%` confirms that none is.
  message: >-
    {{ name }} is taken to be unhedged, as the spec gives no hedge. Fully hedged, the option's past volatility would be
    {{ hedged | percent }}, not {{ now | percent }}.
assumptions_ignore_hedge:
  severity: note
  meaning: >-
    An option's own `hedge` changes its past returns and risk, but not the class assumptions. For other assumptions, make the
    hedged holding a class of its own.
  message: >-
    It hedges {{ hedge.share | setting }} of {{ hedge.name }}, unlike the class. Its hurdle and expected returns still use the class's
    assumed return and volatility.
assumptions_far_from_hedge:
  severity: warning
  meaning: >-
    An option's own `hedge` changes its risk by over a quarter, and the class assumptions do not follow it. Make the holding a
    class of its own, with its own assumptions.
  message: >-
    It hedges {{ hedge.share | setting }} of {{ hedge.name }}, which makes its past volatility {{ now | percent }}. The class assumptions
    are for a hedge of {{ hedge.assumed | setting }}, at which that is {{ assumed | percent }}. So do not rely on its hurdle, its expected
    return or any chance that rests on them.
hedge_skips_series:
  severity: warning
  meaning: Only series whose data source has a foreign `currency` can be hedged. Check that the others are hedged alike already.
  message: >-
    The hedge does not change {{ series | some }}, which {{ "is" if series | length == 1 else "are" }} priced in the fund's currency.
