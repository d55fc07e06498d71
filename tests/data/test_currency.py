"""Conversion to the fund's currency, as a disclosure sees it."""

import numpy as np
import pandas as pd
import pytest

import riskspec
from support import codes, problems_of, prose, random_prices, write_spec

HEADER = """\
riskspec: 1
fund: {name: Test Fund, currency: USD, as_of: 2023-12-31}
data:
  px: {file: prices.csv, values: prices, currency: GBP}
  rates: {file: rates.csv, values: prices}
disclosures:
  growth: {series: px/A, basis: net_of_fund_fees, horizons: [1 year]}
fx:
"""
DIRECT = "  GBP: {series: rates/X, quote: USD per GBP}\n"
PRICES = random_prices("A")
RATES = random_prices("XY", seed=2, volatility=0.005) / 100


def spec(folder, fx=DIRECT, prices=PRICES, rates=RATES):
    path = write_spec(folder, "", prices, HEADER + fx)
    rates.to_csv(folder / "rates.csv")
    return path


def assert_describes(result, levels):
    product = result.disclosures["growth"]
    returns = levels.pct_change().dropna()
    assert product.observations == len(returns)
    assert product.volatility == pytest.approx(returns.std() * np.sqrt(product.periods_per_year))


@pytest.mark.parametrize(
    ("fx", "factor"),
    [
        (DIRECT, RATES.X),
        ("  GBP: {series: rates/X, quote: GBP per USD}\n", 1 / RATES.X),
        (
            "  GBP: {series: rates/X, quote: GBP per EUR}\n  EUR: {series: rates/Y, quote: USD per EUR}\n",
            RATES.Y / RATES.X,
        ),
    ],
    ids=["direct", "inverse", "cross"],
)
def test_prices_are_multiplied_by_the_rate(tmp_path, fx, factor):
    result = riskspec.run(spec(tmp_path, fx))
    assert_describes(result, PRICES.A * factor)
    assert result.disclosures["growth"].sources == ("px", "rates")


def test_savers_are_told(tmp_path):
    riskspec.run(spec(tmp_path)).write(tmp_path / "out", ["txt"])
    assert "Prices in GBP are converted to USD" in prose(tmp_path / "out/disclosures/growth.txt")


def test_a_holiday_takes_the_rate_before_it_never_the_one_after(tmp_path):
    rates = RATES.drop(RATES.index[100:102])
    result = riskspec.run(spec(tmp_path, rates=rates))
    assert_describes(result, PRICES.A * rates.X.reindex(PRICES.index).ffill())
    assert "rate_missing" not in codes(result)


def test_dates_without_a_rate_are_left_out_and_named(tmp_path):
    result = riskspec.run(spec(tmp_path, rates=RATES.loc["2015-01-01":]))
    assert_describes(result, (PRICES.A * RATES.X).loc["2015-01-01":])
    (message,) = (item.message for item in result.findings if item.code == "rate_missing")
    assert "GBP to USD from 31 December 2013 to 31 December 2014" in message


def test_no_return_spans_a_long_gap_in_the_rates(tmp_path):
    result = riskspec.run(spec(tmp_path, rates=RATES.drop(RATES.index[100:160])))
    carried = 5
    assert result.disclosures["growth"].observations == len(PRICES) - 1 - (60 - carried) - 1
    assert "rate_missing" in codes(result)


@pytest.mark.parametrize("coarse", [["prices"], ["rates"], ["prices", "rates"]])
def test_monthly_prices_or_rates_join_on_the_month(tmp_path, coarse):
    monthly = {"prices": PRICES.resample("BME").last(), "rates": RATES.resample("ME").last()}
    result = riskspec.run(spec(tmp_path, **{name: monthly[name] for name in coarse}))
    assert_describes(result, (PRICES.A * RATES.X).resample("ME").last())


def test_a_quote_that_is_plainly_the_wrong_way_round_is_doubted(tmp_path):
    fx = "  GBP: {series: rates/X, quote: JPY per GBP}\n  JPY: {series: rates/Y, quote: USD per JPY}\n"
    result = riskspec.run(spec(tmp_path, fx, rates=RATES * 150))
    assert [item.subject for item in result.findings if item.code == "quote_looks_inverted"] == ["fx.JPY"]


@pytest.mark.parametrize(
    ("fx", "line", "words"),
    [
        ("  GBP: {series: rates/X, quote: EUR per GBP}\n", 4, "no exchange rate from GBP to USD"),
        ("  GBP: {series: rates/X, quote: GBP/USD}\n", 9, "USD per EUR"),
        ("  GBP: {series: rates/X, quote: USD per EUR}\n", 9, "not a rate for GBP"),
        (DIRECT + "  USD: {series: rates/Y, quote: GBP per USD}\n", 10, "already given under `GBP`"),
    ],
)
def test_a_faulty_rate_is_placed(tmp_path, fx, line, words):
    (problem,) = problems_of(spec(tmp_path, fx))
    assert problem.places[0].line == line and words in str(problem)


def test_rates_that_miss_the_series_are_named(tmp_path):
    (problem,) = problems_of(spec(tmp_path, rates=RATES.set_axis(RATES.index - pd.Timedelta(weeks=600))))
    assert "`rates/X` runs from 2002" in problem.message


def test_a_doubt_about_prices_that_have_no_rate_is_not_raised(tmp_path):
    prices = PRICES.copy()
    prices.iloc[50:80] = prices.iloc[50]
    assert "stale_prices" in codes(riskspec.run(spec(tmp_path, prices=prices)))
    assert "stale_prices" not in codes(riskspec.run(spec(tmp_path, prices=prices, rates=RATES.loc["2015":])))
