"""Writes the data of the allocation example. It is seeded: running it again changes nothing.

The assets are simulated, each in its own currency, from a share factor and a bond factor with fat tails. The
exchange rates are real: each month's last from the European Central Bank's daily file.
"""

from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
SEED = 2022
MONTHS = pd.date_range("2004-06-30", "2024-06-30", freq="ME", name="date")
TAIL_DEGREES = 6

# name: (mean return, volatility, loading on shares, loading on bonds, first month)
ASSETS = {
    "UK shares": (0.07, 0.14, 0.85, 0.0, 0),
    "UK gilts": (0.035, 0.07, -0.1, 0.85, 0),
    "UK property": (0.06, 0.16, 0.6, 0.25, 0),
    "US shares": (0.09, 0.15, 0.9, -0.1, 0),
    "US Treasuries": (0.03, 0.05, -0.25, 0.8, 0),
    "German shares": (0.075, 0.18, 0.85, -0.1, 0),
    "French credit": (0.035, 0.05, 0.35, 0.65, 66),
    "Japanese shares": (0.065, 0.17, 0.65, -0.15, 0),
    "US infrastructure": (0.07, 0.13, 0.6, 0.3, 114),
}


def prices() -> pd.DataFrame:
    generator = np.random.default_rng(SEED)
    shocks = generator.standard_t(TAIL_DEGREES, (len(MONTHS) - 1, 2 + len(ASSETS)))
    shares, bonds, *own = ((shocks - shocks.mean(axis=0)) / shocks.std(axis=0)).T
    columns = {}
    for (name, (mean, volatility, on_shares, on_bonds, first)), noise in zip(
        ASSETS.items(), own, strict=True
    ):
        moves = on_shares * shares + on_bonds * bonds + np.sqrt(1 - on_shares**2 - on_bonds**2) * noise
        returns = mean / 12 + volatility / np.sqrt(12) * moves
        columns[name] = pd.Series(100 * np.cumprod([1, *(1 + returns[first:])]), MONTHS[first:])
    # Pensions in payment move like bonds of a longer term, with some risk that no asset has.
    moves = 0.95 * bonds + np.sqrt(1 - 0.95**2) * generator.standard_normal(len(bonds))
    columns["Liabilities"] = pd.Series(
        100 * np.cumprod([1, *(1 + 0.04 / 12 + 0.09 / np.sqrt(12) * moves)]), MONTHS
    )
    return pd.DataFrame(columns)


def rates() -> pd.DataFrame:
    daily = pd.read_csv(ROOT / "specs/ecb_currencies/ecb_rates.csv", index_col="date", parse_dates=True)
    span = daily.loc[MONTHS[0] : MONTHS[-1], ["GBP", "USD", "JPY"]]
    return span.groupby(span.index.to_period("M")).tail(1)


def files() -> dict[str, str]:
    """The text of each file, by its path in the repository."""
    folder = "specs/global_allocation/data"
    return {
        f"{folder}/simulated_indices.csv": prices().to_csv(float_format="%.3f", lineterminator="\n"),
        f"{folder}/ecb_month_end_rates.csv": rates().to_csv(lineterminator="\n"),
    }


if __name__ == "__main__":
    for path, text in files().items():
        (ROOT / path).write_text(text, encoding="utf-8", newline="")
