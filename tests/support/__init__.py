"""What the tests share. All data made here is simulated."""

import io
import textwrap
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from pypdf import PdfReader

import riskspec
from riskspec.cli import riskspec as command_line

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = sorted((ROOT / "specs").glob("*/fund.yaml"))
HEADER = """\
riskspec: 1
fund: {name: Test Fund, currency: USD, as_of: 2023-12-31}
data:
  px: {file: prices.csv, values: prices}
"""
"""Four lines, so the body given to `write_spec` starts on line 5."""
GROWTH = """
disclosures:
  growth:
    series: px/A
    basis: net_of_fund_fees
"""


def random_prices(
    columns="AB", start="2013-12-31", end="2023-12-29", frequency="B", volatility=0.008, seed=1
):
    dates = pd.date_range(start, end, freq=frequency, name="date")
    shocks = np.random.default_rng(seed).standard_normal((len(dates), len(columns)))
    return pd.DataFrame(100 * np.exp(np.cumsum(0.0002 + volatility * shocks, axis=0)), dates, list(columns))


def prices_from(returns, end="2023-12-29", frequency="B", name="A"):
    dates = pd.date_range(end=end, periods=len(returns) + 1, freq=frequency, name="date")
    return pd.DataFrame({name: 100 * np.cumprod([1, *(1 + np.asarray(returns))])}, dates)


def write_spec(folder, body=GROWTH, prices=None, header=HEADER):
    """fund.yaml and prices.csv in `folder`."""
    folder.mkdir(parents=True, exist_ok=True)
    (random_prices() if prices is None else prices).to_csv(folder / "prices.csv")
    path = folder / "fund.yaml"
    path.write_text(header + textwrap.dedent(body).lstrip("\n"), encoding="utf-8")
    return path


def problems_of(path):
    with pytest.raises(riskspec.InputError) as caught:
        riskspec.run(path)
    return caught.value.problems


def codes(result):
    return [finding.code for finding in result.findings]


def cli(*arguments):
    """Run a command in this process. A traceback fails the test."""
    return CliRunner().invoke(command_line, [str(argument) for argument in arguments], catch_exceptions=False)


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def prose(path):
    """A text file's words, without its line breaks."""
    return " ".join(path.read_text(encoding="utf-8").split())


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
