"""Allocations to test on simulated returns, and the same problems put plainly to SciPy."""

import textwrap
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.optimize import minimize

import riskspec
from support import HEADER, codes, write_spec

MONTHS, CONFIDENCE, RISK_FREE, FUNDING = 48, 0.95, 0.02, 1.05
IDS = "abcde"
MEANS = np.array([0.085, 0.07, 0.055, 0.04, 0.03])
CURRENT = np.array([0.34, 0.26, 0.1, 0.2, 0.1])
BENCHMARK = np.array([0.25, 0.25, 0.15, 0.2, 0.15])
COSTS = np.array([0.002, 0.006, 0.01, 0.001, 0.003])
CARBON = np.array([200.0, 120, 60, 90, 0])
SHARES = np.array([1.0, 1, 0, 0, 0])


def spec(folder, body, prices=None, header=HEADER):
    """The allocation's keys start on line 7."""
    body = textwrap.indent(textwrap.dedent(body).lstrip("\n"), "    ")
    return write_spec(folder, f"allocations:\n  plan:\n{body}", prices, header)


def run(folder, body, prices=None, header=HEADER, render=True):
    """The allocation and the findings' codes. A case must also render, unless another like it does."""
    result = riskspec.run(spec(folder, body, prices, header))
    if render:
        result.write(folder / "out", ["txt", "html"])
    return result.allocations["plan"], codes(result)


def monthly(returns, columns):
    dates = pd.date_range(end="2023-12-31", periods=len(returns) + 1, freq="ME", name="date")
    return pd.DataFrame(
        100 * np.cumprod(np.vstack([np.ones(len(columns)), 1 + returns]), axis=0), dates, list(columns)
    )


def history(months=MONTHS, seed=3):
    """Five assets from shares to bonds, then liabilities that move like long bonds."""
    generator = np.random.default_rng(seed)
    loadings = np.array([[4.5, 3.5, 2, 0.5, -0.2, 0], [0, -0.3, 1, 1.5, 1, 3]]) / 100
    own = generator.standard_t(6, (months, 6)) * [0.02, 0.02, 0.02, 0.008, 0.004, 0.005]
    return np.append(MEANS, 0.04) / 12 + generator.standard_t(6, (months, 2)) @ loadings + own


def five_assets(costs=False, means=True):
    """Lines 7 to 15 of a spec, whose prices are `monthly(history(), "ABCDEL")`."""
    rows = [
        f"  {key}: {{series: px/{key.upper()}, current: {CURRENT[n]:%}, benchmark: {BENCHMARK[n]:%}, "
        + f"expected_return: {MEANS[n]:%}, " * means
        + f"cost: {COSTS[n]:%}, " * costs
        + f"scores: {{carbon: {CARBON[n]:g}}}, tags: {{class: {'shares' if SHARES[n] else 'other'}}}}}\n"
        for n, key in enumerate(IDS)
    ]
    return (
        f"assets:\n{''.join(rows)}risk_free: {RISK_FREE:%}\nvar: {{confidence: {CONFIDENCE:%}}}\n"
        f"liabilities: {{series: px/L, funding_ratio: {FUNDING:%}, expected_return: 4%}}\n"
    )


@dataclass
class Plain:
    """The five assets' problem, with each measure written from its definition."""

    limits: dict = field(default_factory=dict)
    """The most of each measure, by its name."""
    costs: bool = False
    returns: np.ndarray = field(default_factory=history)

    def volatility(self, w):
        return np.std(self.returns[:, :5] @ w, ddof=1) * np.sqrt(12)

    def tracking_error(self, w):
        return self.volatility(w - BENCHMARK)

    def surplus_risk(self, w):
        return np.std(self.returns[:, :5] @ w - self.returns[:, 5] / FUNDING, ddof=1) * np.sqrt(12)

    def shortfall(self, w):
        losses, count = np.sort(-self.returns[:, :5] @ w)[::-1], (1 - CONFIDENCE) * len(self.returns)
        return (losses[: int(count)].sum() + count % 1 * losses[int(count)]) / count

    def measures(self, w, traded=None, shortfall=None):
        traded = np.abs(w - CURRENT) if traded is None else traded
        return {
            "weights": w,
            "net_return": MEANS @ w - self.costs * COSTS @ traded,
            "volatility": self.volatility(w),
            "tracking_error": self.tracking_error(w),
            "surplus_risk": self.surplus_risk(w),
            "turnover": traded.sum() / 2,
            "shortfall": self.shortfall(w) if shortfall is None else shortfall,
            "carbon": CARBON @ w / 100,
            "shares": SHARES @ w,
        }

    def least(self, loss, *at_least_nil):
        """The measures of the weights with the least `loss(measures)`, by sequential quadratic programming.

        To be smooth, it also varies a cap on each trade's size and one on the shortfall. The shortfall is
        the largest of the means over all sets of months, so sets are added until the cap covers it.
        """
        count, worst = (1 - CONFIDENCE) * len(self.returns), []

        def measures(x):
            return self.measures(x[:5], x[5:10], x[10])

        def room(x):
            found = measures(x)
            return np.concatenate(
                [
                    x[5:10] - (x[:5] - CURRENT),
                    x[5:10] + (x[:5] - CURRENT),
                    [x[10] - losses @ x[:5] for losses in worst],
                    [most - found[name] for name, most in self.limits.items()],
                    [each(found) for each in at_least_nil],
                ]
            )

        x = np.concatenate([np.full(5, 0.2), np.abs(0.2 - CURRENT), [-1]])
        while x[10] < self.shortfall(x[:5]) - 1e-9:
            ranked = self.returns[np.argsort(self.returns[:, :5] @ x[:5]), :5]
            worst.append(-np.clip(count - np.arange(len(ranked)), 0, 1) @ ranked / count)
            x[10] = self.shortfall(x[:5])
            x = minimize(
                lambda x: loss(measures(x)),
                x,
                method="SLSQP",
                bounds=[(0, 1)] * 11,
                constraints=[{"type": "eq", "fun": lambda x: x[:5].sum() - 1}, {"type": "ineq", "fun": room}],
                options={"ftol": 1e-13, "maxiter": 300},
            ).x
        assert room(x).min() > -1e-7
        return self.measures(x[:5])
