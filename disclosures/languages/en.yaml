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
  draft: "Draft: not for publication"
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

# As in "daily returns".
frequencies:
  daily: daily
  weekly: weekly
  twice-monthly: twice-monthly
  monthly: monthly
  quarterly: quarterly
  yearly: yearly

data:
  converted: Prices in {start} are converted to {end}, so returns include moves in the exchange rate.
  converted_via: Prices in {start} are converted to {end} by way of {via}, so returns include moves in the exchange rate.
  coarser_rates: The rates are {frequency}, so only {frequency} prices are used.
  no_rate: There is no exchange rate from {start} to {end} {when}, so {series} is not used then.
  excluded_price: {one: "The price of {series} {when} is left out.", other: "{count} prices of {series} {when} are left out."}
  excluded_return: {one: "The return of {series} {when} is left out.", other: "{count} returns of {series} {when} are left out."}
  excluded_rate: {one: "The rate of {series} {when} is left out.", other: "{count} rates of {series} {when} are left out."}
  excluded_payment: {one: "The payment of {series} {when} is left out.", other: "{count} payments of {series} {when} are left out."}
  reason: "The reason given is: {reason}"
  "on": for {first}
  between: from {first} up to {last}
  since: from {first}
  until: up to {last}

indicators:
  lower_risk: Lower risk
  higher_risk: Higher risk
  lower_reward: Lower risk, typically lower rewards
  higher_reward: Higher risk, typically higher rewards
  basis: It rests on {frequency} returns from {first} to {last}.
  proxy: a stand-in
  proxy_before: The product’s own record is too short, so until {until} we used {name}.
  proxy_fills_gaps: The product’s own record is incomplete, so for the dates that it lacks up to {until} we used {name}.
  proxy_charge: We took {rate} a year from its returns.
  missing: {one: One return in that time is missing., other: "{count} returns in that time are missing."}
  raised: "We have raised it above the calculated result: {reason}"
  geared: <strong>It assumes that the borrowing stays in proportion. After a fall, your risk is higher than it shows.</strong>
  srri_title: "Risk and reward class: {risk_class} out of 7"
  srri: >-
    This is the European scale for investment funds (the UCITS SRRI). It shows how much the value has moved up and down. The class can
    change, and even class 1 is not free of risk.
  sri_title: "Summary risk indicator: {risk_class} out of 7"
  sri: This is {level} risk class on the European scale for packaged investments (PRIIPs).
  sri_holding: <strong>It assumes that you keep the product for {period}.</strong> If you leave earlier, the risk can be very different.
  sri_against_srri: Its bands are wider than those of the UCITS scale, so the two numbers can differ.
  sri_policy_revised: The fund’s investment policy has changed, so the class reflects the new policy and not the fund’s own past.
  sri_reference_mix: The class reflects the risk that the fund’s usual mix of investments carries, which is more than it has taken.
  sri_risk_limit: The class reflects the risk that the fund’s own limit allows, which is more than it has taken.
  sri_credit: It allows for the risk that you are not paid what you are owed.
  srm_title: "Standard Risk Measure: band {band}, {level}"
  srm_estimate_title: "Standard Risk Measure (estimate): band {band}, {level}"
  srm: >-
    On this Australian scale, the number of years with a negative return expected in any {years} is <strong>{expected}</strong>.
    It does not say how large a loss could be.
  srm_lowest: less than {high}
  srm_between: "{low} to less than {high}"
  srm_highest: "{low} or more"
  srm_assumes: It assumes that the investments return {mean} a year, with a volatility of {volatility}.
  srm_from_the_past: <strong>It is an estimate from past returns</strong>, where the standard measure uses forecasts.
  srm_geared: It then allows for the borrowing.
  srm_fee: Investment fees of {rate} a year are deducted.
  srm_no_fee: No investment fee is deducted from that.
  srm_before_tax: It is before administration fees and tax.
  srm_leaves_out: It is before administration fees and tax, and so leaves out {rate} a year that the risk table deducts.
  canada_title: "Risk level: {level}"
  canada: This Canadian scale shows how much returns have varied. The level can change, and a fund with a low level can still lose money.

# The names of the classes, from the lowest.
sri_levels: {1: the lowest, 2: a low, 3: a medium-low, 4: a medium, 5: a medium-high, 6: the second-highest, 7: the highest}
srm_levels: {1: Very Low, 2: Low, 3: Low to Medium, 4: Medium, 5: Medium to High, 6: High, 7: Very High}
canadian_levels: {1: Low, 2: Low to medium, 3: Medium, 4: Medium to high, 5: High}

scenarios:
  title: Performance scenarios for {currency} {amount}
  introduction: >-
    What you get depends on future markets, which cannot be predicted. There is no minimum return: you could lose some or all of your money.
  scenario: Scenario
  exit: If you exit after {period}
  stress: Stress
  unfavourable: Unfavourable
  moderate: Moderate
  favourable: Favourable
  get_back: "{scenario}: what you might get back"
  yearly_return: Average return each year
  total_return: Return over the period
  sources: The stress scenario shows extreme markets. The other three are the worst, middle and best results from {first} to {last}.
  span: from {first} to {last}
  when: For an exit after {period}, the unfavourable one happened {unfavourable}, the moderate one {moderate}, and the favourable one {favourable}.
  shorter: The unfavourable one is a shorter, recent time that was worse than any full one.
  yearly_fees: Yearly fees are as in the risk table, but the stress formula takes no account of them.
  entry_charge: An entry charge of {rate} is deducted.
  exit_charge: An exit charge of {rate} is deducted.
  exit_charge_after: An exit charge of {rate} is deducted if you exit after {period}.
  no_charges: No entry or exit charge is deducted.
  loan: The loan is taken once, at the start.
  other_method: The risk table uses another method, so its figures differ.

site:
  menu: This site
  skip: Skip to the content
  home: All our pages
  compare: Compare funds
  pdf: This page as a PDF
  pdf_of: "PDF: {name}"
  subtitle: What could happen to your savings. Figures as of {date}
  projections: Your retirement
  comparisons: Comparisons
  products: Our funds
  products_introduction: Each line shows what a fund could earn or lose in one year. Read a fund’s own page before you choose it.
  no_guarantee: "<strong>Nothing is guaranteed:</strong> you could lose more than is shown."
  one_year: "In one year: middle outcome <strong>{middle}</strong>; 1 in 20 worse than <strong>{poor}</strong>; 1 in 20 better than <strong>{good}</strong>."
  has_warnings: Its page gives reasons for extra care.
  search: Find a fund by its name
  found: "Found: {found} of {total}"
  compare_title: Compare funds
  compare_introduction: How far could each fund move in one year? All are drawn on one scale, starting with the mildest poor outcome.
  choose: Choose the funds to compare
  show_all: Show all
  shown: "Shown: {found} of {total}"
  ranges: The range of returns over one year
  basis: Based on {first} to {last}. {fees}.
  own_periods: <strong>Each fund is judged by its own past.</strong> Funds with different periods are not strictly comparable.
  mixed_odds: <strong>The ranges are not all worked out in the same way.</strong> Some are widened to allow for the unknown, and some are not.
  own_investment: Your own amount, in {currency}
  own_start: Your own savings today, in {currency}
  own_contribution: Your own yearly payment, in {currency}
  own_both: Your own yearly payment, in {currency}. The starting amount changes in proportion
  scaled: The amounts below now follow yours.
  unread: Type an amount of at least 1, in digits. Until then, the example is shown.
