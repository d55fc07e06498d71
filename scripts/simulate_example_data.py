"""Writes the simulated data of the examples. It is seeded: running it again changes nothing.

Daily shocks are Student-t (fat tails), scaled by a GARCH(1,1) variance (volatility clusters).
"""

from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
SEED = 2007
DAYS = pd.bdate_range("2009-06-30", "2024-06-28", name="date")
DAYS_PER_YEAR = 261
TAIL_DEGREES = 6
SHOCK_WEIGHT, PERSISTENCE = 0.07, 0.91
STARTER_YEARS = 10

# name: (compound return, volatility, correlation with the share market)
FUNDS = {
    "Growth": (0.08, 0.14, 0.97),
    "Stable": (0.045, 0.05, 0.6),
    "Bonds": (0.03, 0.04, -0.15),
}


def clustered_shocks(generator: np.random.Generator, count: int) -> np.ndarray:
    """Shocks with mean 0 and variance 1."""
    draws = generator.standard_t(TAIL_DEGREES, count) * np.sqrt(1 - 2 / TAIL_DEGREES)
    shocks, variance = np.empty(count), 1.0
    for day, draw in enumerate(draws):
        shocks[day] = np.sqrt(variance) * draw
        variance = 1 - SHOCK_WEIGHT - PERSISTENCE + SHOCK_WEIGHT * shocks[day] ** 2 + PERSISTENCE * variance
    return (shocks - shocks.mean()) / shocks.std()


def unit_prices() -> pd.DataFrame:
    generator = np.random.default_rng(SEED)
    market = clustered_shocks(generator, len(DAYS) - 1)
    prices = {}
    for name, (growth, volatility, correlation) in FUNDS.items():
        shocks = correlation * market + np.sqrt(1 - correlation**2) * clustered_shocks(generator, len(market))
        log_returns = np.log1p(growth) / DAYS_PER_YEAR + volatility / np.sqrt(DAYS_PER_YEAR) * shocks
        prices[name] = 10 * np.exp(np.cumsum([0, *log_returns]))
    return pd.DataFrame(prices, index=DAYS)


def files() -> dict[str, str]:
    """The text of each file, by its path in the repository."""
    prices = unit_prices()
    frames = {
        "specs/example_super/data/simulated_prices.csv": prices,
        "disclosures/starter/simulated_prices.csv": prices[["Growth", "Stable"]].tail(
            STARTER_YEARS * DAYS_PER_YEAR
        ),
    }
    return {path: frame.to_csv(float_format="%.4f", lineterminator="\n") for path, frame in frames.items()}


if __name__ == "__main__":
    for path, text in files().items():
        (ROOT / path).write_text(text, encoding="utf-8", newline="")
