previous.options.<option>:
  volatility.change:
    name: change in the volatility of <option>
    formulas: ["{.market} + {.weights} + {.views} + {.other}"]
  volatility.market: {name: change in volatility from market data}
  volatility.weights: {name: change in volatility from weights}
  volatility.views: {name: change in volatility from views}
  volatility.other: {name: change in volatility from other causes}
  tracking_error.change:
    name: change in the tracking error of <option>
    formulas: ["{.market} + {.weights} + {.views} + {.other}"]
  tracking_error.market: {name: change in tracking error from market data}
  tracking_error.weights: {name: change in tracking error from weights}
  tracking_error.views: {name: change in tracking error from views}
  tracking_error.other: {name: change in tracking error from other causes}
  ex_ante_alpha.change:
    name: change in the expected alpha of <option>
    formulas: ["{.market} + {.weights} + {.views} + {.other}"]
  ex_ante_alpha.market: {name: change in expected alpha from market data}
  ex_ante_alpha.weights: {name: change in expected alpha from weights}
  ex_ante_alpha.views: {name: change in expected alpha from views}
  ex_ante_alpha.other: {name: change in expected alpha from other causes}
