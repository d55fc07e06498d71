section: comparisons
template: page.html
# The result keys that its PDF carries. The names of series and sources stay out: they can lead to a manager.
public:
  .: name funds median_volatility months products data_notes
  funds: "*"
  funds.*: name published return volatility rank adjusted_return adjusted_rank drawdown
  funds.*.drawdown: fall years probability standard_error
  months: count first_date last_date
