"""Simulated weekly markets, and specs of one mandate on them."""

import numpy as np
import pandas as pd

import riskspec
from support import write_spec

WEEKS = pd.date_range("2013-12-27", "2019-12-27", freq="W-FRI", name="date")
SETTINGS = {
    "universe": "[px/A, px/B, px/C, px/D]",
    "benchmark": "equal_weight",
    "from": "2014-01-01",
    "to": "2014-12-31",
    "active_weight": "40%",
    "var_limit": "{above_benchmark: 1%}",
    "commission": "1.5%",
    "short_selling": "true",
}


def weekly_returns(seed=3):
    """Assets A to D, an Index that they cannot copy, and a Manager who stays near their average."""
    shocks = np.random.default_rng(seed).standard_normal((len(WEEKS) - 1, 7))
    assets = 0.0015 + 0.015 * shocks[:, :1] * [0.5, 0.9, 1.1, 1.5] + 0.012 * shocks[:, 1:5]
    returns = pd.DataFrame(assets, WEEKS[1:], list("ABCD"))
    return returns.assign(
        Index=assets.mean(axis=1) + 0.003 * shocks[:, 5], Manager=assets.mean(axis=1) + 0.004 * shocks[:, 6]
    )


def with_moments(means, covariance):
    """The 52 returns of 2014, with exactly these sample moments."""
    shocks = np.random.default_rng(0).standard_normal((52, len(means)))
    white = np.linalg.qr(shocks - shocks.mean(axis=0))[0] * np.sqrt(51)
    return pd.DataFrame(means + white @ np.linalg.cholesky(covariance).T, WEEKS[1:53], list("ABCD"))


def prices_of(returns):
    return 100 * (1 + returns.reindex(WEEKS[: len(returns) + 1], fill_value=0)).cumprod()


def mandate_spec(folder, returns=None, prices=None, **changes):
    """A setting of None is left out."""
    lines = [f"    {key}: {value}\n" for key, value in (SETTINGS | changes).items() if value is not None]
    if prices is None:
        prices = prices_of(weekly_returns() if returns is None else returns)
    return write_spec(folder, "mandates:\n  m:\n" + "".join(lines), prices)


def run_mandate(folder, returns=None, prices=None, **changes):
    """The mandate's results, and its findings by code."""
    result = riskspec.run(mandate_spec(folder, returns, prices, **changes))
    return result.mandates["m"], {finding.code: finding for finding in result.findings}


def report_of(folder):
    riskspec.run(folder / "fund.yaml").write(folder / "out", ["txt", "html"])
    return " ".join((folder / "out" / "report.txt").read_text(encoding="utf-8").split())
