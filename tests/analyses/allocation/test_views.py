"""Views on asset classes. The published figures are He and Litterman's (1999), from public transcriptions."""

import numpy as np
import pytest
from scipy.stats import norm

from support import problems_of
from support.allocations import run, spec

MARKET = {
    "AU": (16.0, 1.6),
    "CA": (20.3, 2.2),
    "FR": (24.8, 5.2),
    "DE": (27.1, 5.5),
    "JP": (21.0, 11.6),
    "UK": (20.0, 12.4),
    "US": (18.7, 61.5),
}
"""Each country's volatility and weight."""
COUNTRIES = "assets:\n" + "".join(
    f"  {key}: {{volatility: {volatility}%, benchmark: {weight}%, min: -100%}}\n"
    for key, (volatility, weight) in MARKET.items()
)
REST = """\
correlations:
  CA: {AU: 0.488}
  FR: {AU: 0.478, CA: 0.664}
  DE: {AU: 0.515, CA: 0.655, FR: 0.861}
  JP: {AU: 0.439, CA: 0.310, FR: 0.355, DE: 0.354}
  UK: {AU: 0.512, CA: 0.608, FR: 0.783, DE: 0.777, JP: 0.405}
  US: {AU: 0.491, CA: 0.779, FR: 0.668, DE: 0.653, JP: 0.306, UK: 0.652}
"""
CASH = "  cash: {volatility: 0%}\n"
GERMANY = "{assets: {DE: 100%, FR: -29.5455%, UK: -70.4545%}, return: 5%}"
CANADA = "{assets: {CA: 100%, US: -100%}, return: 3%}"


def printed(percents):
    return pytest.approx(np.array(percents) / 100, abs=0.0006)


@pytest.mark.parametrize(
    ("views", "returns", "weights"),
    [
        ([GERMANY], [4.3, 7.6, 9.3, 11.0, 4.5, 7.0, 8.1], [1.5, 2.1, -4.0, 35.4, 11.0, -9.5, 58.6]),
        ([GERMANY, CANADA], [4.4, 8.7, 9.5, 11.2, 4.6, 7.0, 7.5], [1.5, 41.9, -3.4, 33.6, 11.0, -8.2, 18.8]),
        (
            [GERMANY, CANADA.replace("3%", "4%")],
            [4.4, 9.1, 9.5, 11.3, 4.6, 7.0, 7.3],
            [1.5, 53.3, -3.3, 33.1, 11.0, -7.8, 7.3],
        ),
    ],
    ids=["table 4", "table 5", "table 6"],
)
def test_he_and_littermans_returns_and_weights(tmp_path, views, returns, weights):
    """Their investor holds the rest in cash, and their utility has a factor of a half."""
    keys = f"risk_free: 0%\nobjective: utility\nrisk_aversion: 1.25\nviews: {{list: [{', '.join(views)}]}}\n"
    plan, _ = run(tmp_path, COUNTRIES + CASH + REST + keys, render=len(views) == 1)
    assert [plan.views.implied_returns[key] for key in MARKET] == printed([3.9, 6.9, 8.4, 9.0, 4.3, 6.8, 7.6])
    assert [plan.assets[key].expected_return for key in MARKET] == printed(returns)
    assert [plan.weights[key] for key in MARKET] == printed(weights)


def test_without_a_view_the_benchmark_is_best(tmp_path):
    plan, _ = run(tmp_path, COUNTRIES + REST + "risk_free: 3%\nviews: {}\n")
    assert plan.weights == pytest.approx(plan.benchmark.weights)
    assert plan.expected_return == pytest.approx(0.03 + 2.5 * plan.volatility**2 / 1.05)


def test_an_absolute_view_includes_the_risk_free_rate_and_counts_by_its_precision(tmp_path):
    view = "{assets: {JP: 100%}, return: 10%, confidence: 60%, within: 2%}"
    plan, _ = run(tmp_path, f"{COUNTRIES}{REST}risk_free: 3%\nviews: {{list: [{view}]}}\n", render=False)
    implied, precisions = (
        plan.views.implied_returns["JP"],
        [1 / (0.05 * 0.21**2), (norm.ppf(0.8) / 0.02) ** 2],
    )
    assert [implied] == printed([3 + 4.3])
    assert plan.assets["JP"].expected_return == pytest.approx(np.average([implied, 0.1], weights=precisions))


def test_a_stated_return_that_views_replace_is_named(tmp_path):
    body = COUNTRIES.replace("AU: {", "AU: {expected_return: 9%, ") + REST + "views: {}\n"
    assert {"expected_returns_replaced", "risk_free_assumed"} <= set(run(tmp_path, body, render=False)[1])


@pytest.mark.parametrize(
    ("view", "words"),
    [
        ("{assets: {DE: 100%, FR: -50%}, return: 1%}", "total 50%"),
        ("{assets: {USA: 100%}, return: 1%}", "Did you mean `US`?"),
        ("{assets: {cash: 100%}, return: 1%}", "has no volatility"),
        ("{assets: {US: 100%}, return: 1%, within: 1%}", "`confidence`"),
    ],
)
def test_a_faulty_view_is_refused(tmp_path, view, words):
    (problem,) = problems_of(spec(tmp_path, f"{COUNTRIES}{CASH}{REST}views: {{list: [{view}]}}\n"))
    assert words in str(problem) and problem.places[0].line == 23
