# Every word that savers read, in English. docs/extending.md says how to add a language.
frame:
  language: English
  title: "{title}: {subtitle}"
  issued: "{subtitle}. Issued by {provider}"
  page: Page
  of: of
  simulated: Simulated data
  all_simulated: <strong>Simulated data.</strong> These figures rest on made-up data, and describe no real fund.
  some_simulated: <strong>Simulated data.</strong> Some of these figures rest on made-up data, and describe no real fund.

figures:
  undefined: n/a

units:
  week: {one: "{count} week", other: "{count} weeks"}
  month: {one: "{count} month", other: "{count} months"}
  year: {one: "{count} year", other: "{count} years"}

# What a screen reader says for a chart.
charts:
  axes: "Upwards: {y}. Across: {x}."
  point: "{name}: {x} across, {y} upwards."
  line: "{name}: from {first} at the start to {last} at the end."
  band: "{name}: between {low} and {high} at the end."
  spread: "{name}: between {low} and {high}."
  bar: "{name}: {value}."
  range: "{name}. {band}: between {low} and {high}. {centre}: {value}."
  scale: "{name}, on a scale from {first} to {last}."

savers:
  know: What you should know
  notes: Notes from {provider}
  rare: less than 1 in 100
  chance: about {hundredths} in 100
  nearly_certain: more than 99 in 100
  recompute: Anyone can recompute this page from its PDF with the free program riskspec.
  not_statutory: This page is not a key information document, nor any other document that the law prescribes.

projection:
  title: What your savings could become
  projection: Projection
  pays_both: You start with {currency} {start}, and pay in {contribution} at the start of each year for {period}.
  pays_start: You invest {currency} {start} for {period}, and pay in nothing more.
  pays_contribution: You pay in {currency} {contribution} at the start of each year for {period}.
  rises: The payment rises by {rate} a year.
  falls: The payment falls by {rate} a year.
  level: The payment stays the same.
  todays_money: "The outcomes are in today’s money: they show what your savings would buy at today’s prices."
  after: Your savings after {period}
  outcome: Outcome
  how_likely: How likely
  pot: Savings in {currency}
  real_pot: Savings in {currency}, in today’s money
  poor: Poor
  middle: Middle
  good: Good
  poor_odds: 1 in 20 outcomes is lower
  middle_odds: Half are lower, half higher
  good_odds: 1 in 20 outcomes is higher
  likely: In 70 of 100 outcomes you would have between {low} and {high}.
  paid_in: You pay in <strong>{real}</strong> in all.
  paid_in_real: You pay in {nominal} in all, which is <strong>{real}</strong> in today’s money.
  below_paid_in: The chance of ending with less than that is {chance}.
  charges: The charge of {rate} a year costs you <strong>{cost}</strong> in the middle outcome, counting the growth that you miss.
  chart: How your savings could grow
  years_from_now: Years from now
  outer_band: 90 in 100 outcomes
  inner_band: 70 in 100 outcomes
  paid_in_line: Paid in
  assumed: What we assumed
  throughout: Your savings stay in <strong>{name}</strong>.
  in_year: In year {first} your savings are in <strong>{name}</strong>.
  holds: In years {first} to {last} your savings are in <strong>{name}</strong>.
  glides: In years {first} to {last} your savings move in equal steps to <strong>{name}</strong>.
  assumes: It earns {mean} a year on average, with a volatility of {volatility}.
  volatility: Volatility is how far one year’s return usually lies from the average.
  uncertainty: The average itself could be out by about {rate} a year, and the outcomes allow for that.
  no_uncertainty: The average is taken as certain. It is not, so the true range is wider.
  inflation: Prices rise by {rate} a year.
  no_inflation: <strong>Inflation is not allowed for</strong>, so these amounts will buy less than they would today.
  only_charge: A charge of {rate} a year is deducted. No other fee is, and no tax.
  no_charge: <strong>No fees or tax are deducted</strong>, so what you keep will be less.
  no_promise: <strong>Nothing is guaranteed.</strong> You could end with less than the poor outcome.
  assumptions_only: >-
    <strong>These figures rest on our assumptions, not on past returns.</strong> If the assumptions are wrong, so are the figures.
    Crashes can be more common than they allow for.
