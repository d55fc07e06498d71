"""Writes the simulated data of the examples. It is seeded: running it again changes nothing.

Daily shocks are Student-t (fat tails), scaled by a GARCH(1,1) variance (volatility clusters).
The managers' monthly returns are built from known alphas and betas, which the tests look for in the results.
"""

from dataclasses import dataclass, field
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

MONTHS = pd.date_range("2009-07-31", "2024-06-30", freq="ME", name="date")
MANAGER_SEED = 2009
CASH_RETURN = 0.03
APPRAISAL_LAG = 0.6
"""The share of last month's appraised return that is carried into this month's."""

# name: (mean return over cash, volatility, correlation with the share market)
MARKETS = {
    "Domestic shares": (0.055, 0.16, 0.9),
    "Global shares": (0.05, 0.15, 0.85),
    "Listed property": (0.04, 0.13, 0.55),
    "Infrastructure": (0.04, 0.10, 0.45),
    "Bonds": (0.012, 0.045, -0.1),
}
# Each is one return less another. name: (mean, volatility)
PREMIA = {"Value": (0.015, 0.08), "Momentum": (0.02, 0.1), "Quality": (0.01, 0.06), "Credit": (0.01, 0.04)}


@dataclass(frozen=True)
class TrueManager:
    """Return = cash + alpha + beta x (benchmark - cash) + each factor times its beta + noise."""

    benchmark: str
    alpha: float
    beta: float
    noise: float
    factors: dict[str, float] = field(default_factory=dict)
    months: int = len(MONTHS)
    appraised: bool = False


MANAGERS = {
    "Anchor Index": TrueManager("Domestic shares", -0.001, 1, 0),
    "Birch Value": TrueManager("Domestic shares", 0.015, 0.95, 0.02, {"Value": 0.4}),
    "Comet Growth": TrueManager("Domestic shares", -0.01, 1.1, 0.035, {"Value": -0.35, "Momentum": 0.3}),
    "Dune Small Companies": TrueManager("Small companies", 0.02, 1, 0.03),
    "Ember Quant": TrueManager("Domestic shares", 0.01, 1, 0.015, {"Momentum": 0.25}, months=40),
    "Fjord Enhanced": TrueManager("Global shares", 0.004, 1, 0.006),
    "Granite Quality": TrueManager("Global shares", 0.012, 0.85, 0.02, {"Quality": 0.5}),
    "Harbour Value": TrueManager("Global shares", 0.008, 1, 0.025, {"Value": 0.45}),
    "Iris Concentrated": TrueManager("Global shares", 0, 1.15, 0.06),
    "Juniper Offices": TrueManager("Listed property", 0.005, 0.8, 0.02, appraised=True),
    "Juniper Warehouses": TrueManager("Listed property", 0.01, 0.8, 0.02, appraised=True),
    "Kestrel Roads": TrueManager("Infrastructure", 0, 1, 0.03),
    "Larch Core Bonds": TrueManager("Bonds", 0.002, 1, 0.004),
    "Moss Credit": TrueManager("Bonds", 0.003, 0.8, 0.008, {"Credit": 0.6}),
    "Nimbus Unconstrained": TrueManager("Bonds", -0.012, 0.5, 0.035, {"Credit": 0.9}),
    "Opal Bonds": TrueManager("Bonds", 0.003, 1, 0.006, months=10),
}


INFLATION, COSTS = 0.027, 0.0015
BALANCED_LINEUPS = {
    "domestic": {"Anchor Index": 0.3, "Birch Value": 0.3, "Comet Growth": 0.25, "Dune Small Companies": 0.15},
    "global": {
        "Fjord Enhanced": 0.3,
        "Granite Quality": 0.25,
        "Harbour Value": 0.2,
        "Iris Concentrated": 0.25,
    },
    "property": {"Juniper Offices": 0.6, "Juniper Warehouses": 0.4},
    "infrastructure": {"Kestrel Roads": 1.0},
    "bonds": {"Larch Core Bonds": 0.7, "Moss Credit": 0.3},
}
BALANCED_CHANGED = "2021-06-30"
BALANCED_WEIGHTS = ([0.25, 0.25, 0.07, 0.08, 0.3, 0, 0.05], [0.3, 0.28, 0.07, 0.08, 0.2, 0.05, 0.02])
"""Before and after that date: of those classes, then overseas bonds and cash."""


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


def monthly_shocks(generator: np.random.Generator, volatility: float) -> np.ndarray:
    """Centred in each five years, so that the example's window shows the means that were planted."""
    shocks = generator.standard_normal(len(MONTHS)).reshape(-1, 60)
    return volatility / np.sqrt(12) * (shocks - shocks.mean(axis=1, keepdims=True)).ravel()


def market_returns(generator: np.random.Generator) -> pd.DataFrame:
    cash = (CASH_RETURN + 0.01 * np.cos(np.arange(len(MONTHS)) / 14)) / 12
    returns = pd.DataFrame({"Cash": cash}, index=MONTHS)
    shared = monthly_shocks(generator, 1)
    for name, (premium, volatility, correlation) in MARKETS.items():
        shocks = correlation * shared + monthly_shocks(generator, np.sqrt(1 - correlation**2))
        returns[name] = cash + premium / 12 + volatility * shocks
    returns["Small companies"] = returns["Domestic shares"] + 0.01 / 12 + monthly_shocks(generator, 0.08)
    for name, (premium, volatility) in PREMIA.items():
        returns[name] = premium / 12 + monthly_shocks(generator, volatility)
    return returns.round(6)


def manager_returns(generator: np.random.Generator, markets: pd.DataFrame) -> pd.DataFrame:
    cash, returns = markets["Cash"], {}
    for name, true in MANAGERS.items():
        values = cash + true.alpha / 12 + true.beta * (markets[true.benchmark] - cash)
        values += sum(beta * markets[factor] for factor, beta in true.factors.items())
        values += monthly_shocks(generator, true.noise)
        if true.appraised:
            values = values.ewm(alpha=1 - APPRAISAL_LAG, adjust=False).mean()
        returns[name] = values.tail(true.months)
    return pd.DataFrame(returns, index=MONTHS)


def overseas_returns(generator: np.random.Generator, markets: pd.DataFrame) -> pd.DataFrame:
    """Two bond indices, in euros."""
    government = 0.6 * markets["Bonds"] + 0.012 / 12 + monthly_shocks(generator, 0.035)
    corporate = government + markets["Credit"] + monthly_shocks(generator, 0.01)
    return pd.DataFrame({"Government": government, "Corporate": corporate}).round(6)


def levels(generator: np.random.Generator) -> pd.DataFrame:
    """The euro in dollars, and consumer prices."""
    changes = {"Euro": monthly_shocks(generator, 0.09), "Consumer prices": monthly_shocks(generator, 0.004)}
    changes["Consumer prices"] += INFLATION / 12
    steps = pd.DataFrame(changes, MONTHS).reindex(MONTHS.insert(0, DAYS[0]), fill_value=0)
    return np.exp(steps.cumsum()) * [1.2, 100]


def member_returns(
    generator: np.random.Generator, markets: pd.DataFrame, managers: pd.DataFrame, overseas: pd.DataFrame
) -> pd.DataFrame:
    """The Balanced option: its weights of the time, less costs, and with the noise that cash flows make."""
    shares = {
        name: managers[list(lineup)] @ pd.Series(lineup) for name, lineup in BALANCED_LINEUPS.items()
    } | {"overseas": overseas @ [0.7, 0.3], "cash": markets["Cash"]}
    earlier, now = (pd.DataFrame(shares) @ pd.Series(weights, list(shares)) for weights in BALANCED_WEIGHTS)
    earned = earlier.where(MONTHS <= BALANCED_CHANGED, now) - COSTS / 12 + monthly_shocks(generator, 0.001)
    return earned.to_frame("Balanced")


def files() -> dict[str, str]:
    """The text of each file, by its path in the repository."""
    prices = unit_prices()
    generator = np.random.default_rng(MANAGER_SEED)
    markets = market_returns(generator)
    managers, overseas = manager_returns(generator, markets), overseas_returns(generator, markets)
    members = member_returns(generator, markets, managers, overseas)
    frames = {
        "specs/example_super/data/simulated_overseas.csv": 100 * overseas,
        "specs/example_super/data/simulated_members.csv": 100 * members,
        "specs/example_super/data/simulated_economy.csv": levels(generator),
        "specs/example_super/data/simulated_markets.csv": 100 * markets,
        "specs/example_super/data/simulated_managers.csv": 100 * managers,
        "specs/example_super/data/simulated_prices.csv": prices,
        "disclosures/starter/simulated_prices.csv": prices[["Growth", "Stable"]].tail(
            STARTER_YEARS * DAYS_PER_YEAR
        ),
    }
    return {path: frame.to_csv(float_format="%.4f", lineterminator="\n") for path, frame in frames.items()}


if __name__ == "__main__":
    for path, text in files().items():
        (ROOT / path).write_text(text, encoding="utf-8", newline="")
