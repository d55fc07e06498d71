currency_hedged:
  severity: note
  meaning: Hedges are taken to be perfect. Any difference in interest rates belongs in `hedge_cost`.
  message: >-
    {% set found = namespace(parts=[]) %}{% for hedge in hedges %}
    {% set cost = ", costing " ~ hedge.cost | setting ~ " a year" if hedge.cost else "" if hedge.cost is none else ", at no cost" %}
    {% set found.parts = found.parts + [hedge.name ~ " (" ~ hedge.share | setting ~ cost ~ ")"] %}{% endfor %}
    The currency is hedged for {{ found.parts | some }}. Hedges are taken to be perfect, and the hedged share counts
    as held in the fund’s currency.
