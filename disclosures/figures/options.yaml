# How `diff`, `explain` and the live report name figures. audit/explain/formula.py says how a formula is written.
options.<option>:
  hurdle_met: {name: hurdle met, unit: verdict, headline: true}
  ex_ante_alpha: {name: expected alpha, headline: true}
  hurdle: {name: hurdle, headline: true}
  volatility: {name: volatility, headline: true}
