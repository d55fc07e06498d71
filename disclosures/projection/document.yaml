section: projections
template: page.html
# The result keys that its PDF carries. The options' ids stay out.
public:
  .: >-
    name start contribution contribution_growth years inflation annual_charge uncertainty path final by_year
    paid_in paid_in_nominal chance_below_paid_in cost_of_charges notes
  path: name first_year last_year expected_return volatility correlation
  final: p5 p15 p50 p85 p95
  by_year: year p5 p15 p50 p85 p95 paid_in chance_below_paid_in
