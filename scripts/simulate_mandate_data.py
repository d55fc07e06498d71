"""Writes the simulated weekly prices of the mandate example. It is seeded: running it again changes nothing.

Eight sectors share a market shock, with Student-t tails and one turbulent half-year. The index also holds
shares that the manager cannot buy, and the manager takes larger bets in the last year and a half.
"""

from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
SEED = 2016
WEEKS = pd.date_range("2016-06-24", "2024-06-28", freq="W-FRI", name="date")
TAIL_DEGREES = 7
MARKET_VOLATILITY, UNLISTED_VOLATILITY = 0.13, 0.012
TURBULENT, TURBULENCE = slice("2022-01-01", "2022-06-30"), 1.5
BOLDER_FROM, BOLDNESS = "2023-01-01", 3.2

# name: (expected return, market beta, own volatility, index weight, the manager's bet)
SECTORS = {
    "Banks": (0.085, 1.15, 0.12, 0.20, 0.05),
    "Energy": (0.06, 1.05, 0.20, 0.08, -0.02),
    "Health": (0.09, 0.8, 0.11, 0.14, 0.10),
    "Industry": (0.075, 1.05, 0.08, 0.14, -0.04),
    "Property": (0.05, 0.9, 0.13, 0.08, -0.02),
    "Retail": (0.06, 0.9, 0.10, 0.12, -0.035),
    "Technology": (0.11, 1.25, 0.15, 0.18, -0.02),
    "Utilities": (0.05, 0.55, 0.11, 0.06, -0.015),
}


def prices() -> pd.DataFrame:
    generator, weeks = np.random.default_rng(SEED), WEEKS[1:]
    means, betas, volatilities, weights, bets = np.array(list(SECTORS.values())).T
    draws = generator.standard_t(TAIL_DEGREES, (len(weeks), len(SECTORS) + 3))
    shocks = pd.DataFrame((draws - draws.mean(axis=0)) / draws.std(axis=0) / np.sqrt(52), weeks)
    shocks.loc[TURBULENT] *= TURBULENCE
    market, unlisted, picks, *own = shocks.to_numpy().T
    sectors = means / 52 + MARKET_VOLATILITY * np.outer(market, betas) + volatilities * np.transpose(own)
    returns = pd.DataFrame(sectors, weeks, list(SECTORS))
    returns["Index"] = sectors @ weights + UNLISTED_VOLATILITY * unlisted
    boldness = np.where(weeks >= BOLDER_FROM, BOLDNESS, 1)
    returns["Manager"] = sectors @ weights + boldness * (sectors @ bets + 0.02 * picks)
    return 100 * (1 + returns.reindex(WEEKS, fill_value=0)).cumprod()


def files() -> dict[str, str]:
    """The text of each file, by its path in the repository."""
    return {
        "specs/active_mandate/simulated_prices.csv": prices().to_csv(float_format="%.3f", lineterminator="\n")
    }


if __name__ == "__main__":
    for path, text in files().items():
        (ROOT / path).write_text(text, encoding="utf-8", newline="")
