"""Whole commands, from the start of the process to its end. The prices are simulated."""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from bench_risk_tables import daily_log_returns, points_agreement, sampled_sums, sampling
from harness import MOST_GIGABYTES, RISKSPEC, Line, usage

from riskspec.analyses.disclosure.table import POINTS

EXAMPLE = Path(__file__).parents[1] / "specs" / "example_super" / "fund.yaml"
DATES = pd.bdate_range("2006-12-29", "2023-12-29", name="date")


def write_funds(folder, funds):
    """A spec with this many funds of 17 years' daily prices."""
    folder.mkdir()
    prices = 100 * np.exp(daily_log_returns(len(DATES), funds).cumsum(0))
    pd.DataFrame(prices, DATES).add_prefix("F").to_csv(folder / "prices.csv", float_format="%.4f")
    products = (
        f"  f{n}: {{name: Fund {n}, series: px/F{n}, basis: net_of_fund_fees, periods_per_year: 252}}\n"
        for n in range(funds)
    )
    (folder / "fund.yaml").write_text(
        "riskspec: 1\nfund: {name: Many funds, currency: USD, as_of: 2023-12-31}\n"
        "data:\n  px: {file: prices.csv, values: prices, simulated: true}\n"
        "disclosures:\n" + "".join(products)
    )
    return folder


def run(folder, file_format, repeats=1):
    arguments = ("run", folder / "fund.yaml", "--out", folder / "out", "--format", file_format)
    return usage(RISKSPEC, *arguments, repeats=repeats)


def first_fund_agreement(folder):
    table = json.loads((folder / "out" / "results.json").read_text())["disclosures"]["f0"]["table"]
    points = [np.log1p([table[horizon][point] for point in POINTS]) for horizon in ("1m", "1y", "5y")]
    prices = pd.read_csv(folder / "prices.csv", usecols=["F0"])["F0"].to_numpy()
    return points_agreement(points, sampled_sums(np.diff(np.log(prices))))


def start_up(folder):
    for flag in ("--help", "--version"):
        seconds = usage(RISKSPEC, flag, repeats=5).seconds
        yield Line(f"`riskspec {flag}`", seconds, None, "under 0.3 s", seconds < 0.3)
    pandas = usage(sys.executable, "-c", "import pandas", repeats=9).seconds
    seconds = run(write_funds(folder, 1), "txt", repeats=9).seconds
    work = 'One fund to text, against `python -c "import pandas"`'
    yield Line(work, seconds, pandas, "under 2.5 times as long", seconds < 2.5 * pandas)


def many_funds(scratch):
    folder = write_funds(scratch / "usual", 200)
    usual, baseline = run(folder, "txt", repeats=3).seconds, sampling()[0]
    work = "200 funds of 17 years to text, per fund, against NumPy drawing 250,000 samples"
    met = baseline / (usual / 200) >= 50
    yield Line(work, usual / 200, baseline, "50 times faster", met, first_fund_agreement(folder))
    large = run(write_funds(scratch / "large", 2000), "txt")
    yield Line(
        "2,000 funds to text, against 200",
        large.seconds,
        usual,
        f"under 12 times as long; under {MOST_GIGABYTES} GB",
        large.seconds < 12 * usual and large.gigabytes < MOST_GIGABYTES,
        f"{large.gigabytes:.2f} GB",
    )


def documents(scratch):
    folder = write_funds(scratch / "printed", 100)
    each = run(folder, "pdf").seconds / 100
    printed = len(list(folder.glob("out/disclosures/*.pdf")))
    work = "100 consumer PDFs, each, with their report of 100 pages"
    yield Line(work, each, None, "under 0.5 s", each < 0.5 and printed == 100, f"{printed} written")
    seconds = usage(RISKSPEC, "run", EXAMPLE, "--out", scratch / "example").seconds
    yield Line("The full example, every format", seconds, None, "under 30 s", seconds < 30)


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        yield from start_up(Path(scratch, "one"))
        yield from many_funds(Path(scratch))
        yield from documents(Path(scratch))
