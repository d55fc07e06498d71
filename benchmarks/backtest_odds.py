"""The back-test of the risk table: `python benchmarks/backtest_odds.py FILE... [--cash COLUMN...]`.

Each file is a CSV with ISO dates in its first column and one series in each of the others: prices, or
returns as decimals if any value is negative. Each file is one group. At month-ends, a table is built from
the last five years and again from the last ten, under both odds, and the next month, year and five years are
placed in it. Tables of cash are scored apart: those of the columns named, or else those recognised as cash.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from riskspec.analyses.disclosure.sample import BootstrapSample
from riskspec.data.calendar import frequency_of
from riskspec.kernels.cash_rate import CashRate
from riskspec.kernels.convolution import sum_distribution
from riskspec.kernels.widening import VOLATILITY_SPREAD

LEVELS = np.array([0.01, 0.05, 0.25, 0.75, 0.95, 0.99])
HISTORIES, HORIZONS = (60, 120), {1: "1 month", 12: "1 year", 60: "5 years"}
SPREADS = (0.25, 0.3, 0.35, 0.4, 0.45)
LOOSENESS = 256
SHARES = ["Below 1%", "Below 5%", "Middle half", "Above 95%"]
LOSS = "Pinball loss"


def log_returns_in(path):
    frame = pd.read_csv(path, index_col=0, parse_dates=True).sort_index()
    are_returns = (frame < 0).any(axis=None)
    for name, column in frame.items():
        known = column.dropna()
        yield name, np.log1p(known) if are_returns else np.log(known).diff().dropna()


def windows(returns, daily, every):
    """Each past, as a sample, with what followed it over each horizon, in months."""
    months = returns.resample("ME").sum(min_count=1)
    if frequency_of(returns.index) != "monthly":
        months = months.iloc[1:-1]  # These may be parts of a month.
    values, ends = months.to_numpy(), returns.index.searchsorted(months.index, side="right")
    starts = returns.index.searchsorted(months.index - pd.offsets.MonthEnd(), side="right")
    for length in HISTORIES:
        for now in range(length, len(values), every):
            if np.isnan(values[now - length : now]).any():
                continue
            past = (
                returns.to_numpy()[starts[now - length] : ends[now - 1]]
                if daily
                else values[now - length : now]
            )
            ahead = {k: values[now : now + k].sum() for k in HORIZONS if now + k <= len(values)}
            sample = BootstrapSample(past, round(len(past) * 12 / length), 1)
            yield sample, {k: actual for k, actual in ahead.items() if not np.isnan(actual)}


def score(points, actual):
    misses = actual - points
    below = misses < 0
    return below[0], below[1], below[3] and not below[2], misses[4] > 0, (misses * (LEVELS - below)).mean()


def trials(sample, ahead, spreads):
    """One row for each horizon and each kind of odds. Other spreads than the product's go by their value."""
    models = {"historical": sample.model("historical"), "calibrated": sample.calibrated}
    if not isinstance(sample.calibrated, CashRate):
        models |= {spread: replace(sample.calibrated, spread=spread) for spread in spreads}
    for months, actual in ahead.items():
        parts, periods = sample.draws(months / 12), sample.periods(months / 12)
        past = sum_distribution(parts, LOOSENESS)
        for odds, model in models.items():
            yield months, odds, *score(model.outcomes(parts, past, periods).points(LEVELS), actual)


def backtest(paths, cash=None, every=1, daily_every=6, spreads=()):
    rows = []
    for path in paths:
        for name, returns in log_returns_in(path):
            data = {"monthly": every} | (
                {"daily": daily_every} if frequency_of(returns.index) == "daily" else {}
            )
            for kind, step in data.items():
                for sample, ahead in windows(returns, kind == "daily", step):
                    recognised = isinstance(sample.calibrated, CashRate)
                    is_cash = recognised if cash is None else name in cash
                    about = (Path(path).stem, name, kind, is_cash, recognised)
                    tried = spreads if kind == "monthly" else ()
                    rows += [(*about, *trial) for trial in trials(sample, ahead, tried)]
    columns = ["Group", "Series", "Data", "cash", "recognised", "months", "Odds", *SHARES, LOSS]
    return pd.DataFrame(rows, columns=columns)


def summary(scores, by):
    """Shares in percent, and the loss in log return x 100."""
    groups = scores.groupby([*by, "months", "Odds"], sort=False)
    table = (groups[[*SHARES, LOSS]].mean() * 100).assign(Windows=groups.size()).reset_index()
    table = table.sort_values([*by, "months"], kind="stable")
    return table.assign(months=table["months"].map(HORIZONS)).rename(columns={"months": "Horizon"})


def left_out(scores):
    """For each group, the spread that the other groups choose, and how it does on the group itself.

    They choose the one whose shares below the 1% and 5% points, at one year and five, are nearest to the
    promise: the least sum of squared misses, each over the binomial variance of its share.
    """
    promised, chosen = LEVELS[:2], []
    for group in scores["Group"].unique():
        shares = scores[scores["Group"] != group].groupby(["Odds", "months"])[SHARES[:2]].mean()
        misses = ((shares - promised) ** 2 / (promised * (1 - promised))).sum(axis=1).groupby("Odds").sum()
        chosen.append(scores[(scores["Group"] == group) & (scores["Odds"] == misses.idxmin())])
    return pd.concat(chosen)


def show(title, table):
    def cell(value, column):
        return f"{value:,.{1 if column in SHARES else 2}f}" if isinstance(value, float) else str(value)

    print(f"\n{title}\n\n| {' | '.join(table.columns)} |\n|{'---|' * len(table.columns)}")
    for row in table.itertuples(index=False):
        print(f"| {' | '.join(map(cell, row, table.columns))} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--cash", nargs="+", metavar="COLUMN", help="the series that are cash funds")
    parser.add_argument("--every", type=int, default=1, help="months between tables from monthly returns")
    parser.add_argument("--daily-every", type=int, default=6, help="months between tables from daily returns")
    parser.add_argument("--spreads", action="store_true", help=f"also try others than {VOLATILITY_SPREAD}")
    asked = parser.parse_args()
    scores = backtest(asked.files, asked.cash, asked.every, asked.daily_every, SPREADS * asked.spreads)
    named = scores["Odds"].isin(["historical", "calibrated"])
    funds, long = scores[named & ~scores["cash"]], scores["months"] > 1
    show("Pooled, without cash", summary(funds, ["Data"]))
    show("Each group, without cash", summary(funds[funds["months"] > 1], ["Data", "Group"]))
    show("Cash, pooled", summary(scores[named & scores["cash"]], ["Data"]))
    show("Each cash series", summary(scores[named & scores["cash"] & long], ["Data", "Series"]))
    if asked.cash:
        recognised = scores[named].groupby("cash")["recognised"].mean()
        print(f"\nRecognised as cash: {recognised.get(True, 0):.1%} of the tables of cash,", end=" ")
        print(f"and {recognised.get(False, 0):.1%} of the others.")
    tried = scores[~named & ~scores["cash"] & long]
    if tried["Group"].nunique() > 1:
        show("Other spreads of volatility, pooled", summary(tried, []))
        chosen = left_out(tried)
        show("Each group, under the spread that the others choose", summary(chosen, ["Group"]))
        show("Those, pooled", summary(chosen.assign(Odds="chosen by the others"), []))


if __name__ == "__main__":
    main()
