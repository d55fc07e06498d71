"""An allocation's historical VaR, where the spec states a volatility in place of the past one."""

import numpy as np
import pytest

import riskspec
from support import random_prices, write_spec

SPEC = """
allocations:
  plan:
    frequency: monthly
    var: {model: historical, confidence: 95%}
    objective: min_variance
    assets:
      a: {series: px/A, expected_return: 7%, volatility: 25%, min: 60%}
      b: {series: px/B, expected_return: 3%, volatility: 6%}
"""


def test_each_assets_returns_are_scaled_to_its_stated_volatility(tmp_path):
    prices = random_prices()
    plan = riskspec.run(write_spec(tmp_path, SPEC, prices)).allocations["plan"]
    returns = prices.resample("ME").last().pct_change().dropna()
    years = (returns - returns.mean()) / returns.std() * [0.25, 0.06] @ [0.6, 0.4] + 0.6 * 0.07 + 0.4 * 0.03
    tail = plan.models["historical"]
    assert tail.var.total == pytest.approx(-np.quantile(years, 0.05))
    assert tail.expected_shortfall.total == pytest.approx(-years.nsmallest(6).mean())
