import numpy as np
import pytest
from scipy import stats

import riskspec
from support import GROWTH, prices_from, problems_of, random_prices, write_spec

# Caslin and Fadden (2007), Tables 3, 4 and 5: (volatility, mean), then month, year, five years, in percent.
PUBLISHED = {
    (17.1, 12.9): [
        [-10.5, -7.1, -2.3, 1.0, 4.3, 9.3, 13.0],
        [-25.6, -16.2, -0.8, 12.9, 25.0, 47.4, 65.5],
        [-30.1, -9.3, 31.8, 83.7, 121, 220, 316],
    ],
    (4.7, 6.6): [
        [-2.8, -1.7, -0.4, 0.5, 1.4, 2.7, 3.7],
        [-4.6, -1.4, 3.2, 6.6, 10.0, 15.0, 18.8],
        [7.4, 15.4, 27.9, 38.0, 47.3, 63.0, 75.1],
    ],
    (10.5, 9.4): [
        [-6.1, -4.1, -1.2, 0.8, 2.8, 5.8, 8.0],
        [-15.0, -8.5, 1.4, 9.4, 16.8, 29.3, 38.8],
        [-11.8, 3.5, 30.1, 56.8, 78.8, 124, 163],
    ],
}


def growth(tmp_path, extra="", prices=None):
    return riskspec.run(write_spec(tmp_path, GROWTH + extra, prices)).disclosures["growth"]


def cells(row):
    return np.array([value for key, value in row if key != "p50"])


@pytest.mark.parametrize(("volatility", "mean"), PUBLISHED)
def test_the_papers_tables(tmp_path, volatility, mean):
    shocks = np.random.default_rng(0).permutation(stats.norm.ppf((np.arange(2800) + 0.5) / 2800))
    returns = (
        (1 + mean / 100) ** (1 / 252) - 1 + shocks / shocks.std(ddof=1) * volatility / 100 / np.sqrt(252)
    )
    product = growth(tmp_path, "    periods_per_year: 252", prices_from(returns))
    assert product.volatility == pytest.approx(volatility / 100)
    for key, years, printed in zip(["1m", "1y", "5y"], [1, 1, 5], PUBLISHED[volatility, mean], strict=True):
        expected = np.log1p(np.array(printed) / 100)
        assert np.log1p(cells(product.table[key])) == pytest.approx(expected, abs=0.006 * years)
    assert product.table["5y_annualised"].mean == pytest.approx(mean / 100)
    assert (1 + cells(product.table["5y_annualised"])) ** 5 == pytest.approx(1 + cells(product.table["5y"]))


def test_sampled_agrees_with_exact_and_repeats(tmp_path):
    settings = "    method: sampled\n    samples: 20000\n    seed: 4\n    horizons: [1 year]"
    exact, sampled = growth(tmp_path), growth(tmp_path, settings)
    gaps = np.abs(cells(sampled.table["1y"]) - cells(exact.table["1y"]))
    assert gaps.max() > 0
    assert (gaps <= 4 * cells(sampled.horizons["1y"].standard_errors)).all()
    assert growth(tmp_path, settings) == sampled


@pytest.mark.parametrize(("frequency", "periods"), [("B", 261), ("D", 365), ("W-FRI", 52), ("BME", 12)])
def test_periods_per_year_come_from_the_dates(tmp_path, frequency, periods):
    product = growth(tmp_path, prices=random_prices(frequency=frequency))
    assert product.periods_per_year == periods
    assert product.horizons["1m"].draws == round(periods / 12)


def test_from_and_to_bound_the_dates_of_returns(tmp_path):
    prices = random_prices()
    product = growth(tmp_path, "    from: 2016-01-04\n    to: 2022-12-30", prices)
    expected = prices["A"].pct_change()["2016-01-04":"2022-12-30"]
    assert (str(product.first_date), str(product.last_date)) == ("2016-01-04", "2022-12-30")
    assert product.observations == len(expected)
    assert product.volatility == pytest.approx(expected.std() * np.sqrt(product.periods_per_year))


def test_data_after_as_of_is_not_used(tmp_path):
    assert str(growth(tmp_path, prices=random_prices(end="2025-06-30")).last_date) == "2023-12-29"


def test_a_total_loss_is_refused_with_its_date(tmp_path):
    prices = random_prices()
    prices.loc["2020-03-16", "A"] = -1
    (problem,) = problems_of(write_spec(tmp_path, prices=prices))
    assert "2020-03-16" in problem.message


@pytest.mark.parametrize("seed", range(5))
def test_weekly_prices_with_gaps_are_judged_by_their_dates(tmp_path, seed):
    full = random_prices("A", "2018-12-01", "2023-12-29", "W-FRI", volatility=0.02)
    missing = np.random.default_rng(seed).choice(full.index[6:-2], len(full) - 200, replace=False)
    body = GROWTH + "    indicators: {srri: {}}\n"
    product = riskspec.run(write_spec(tmp_path, body, full.drop(missing))).disclosures["growth"]
    assert (product.observations, product.periods_per_year) == (199, 39)
    truth = full["A"].pct_change().std() * 52**0.5
    assert (product.volatility, product.indicators.srri.volatility) == pytest.approx((truth, truth), rel=0.1)


@pytest.mark.parametrize("frequency", ["W-FRI", "ME"])
def test_missing_prices_between_the_ends_do_not_change_the_compound_return(tmp_path, frequency):
    full = random_prices("A", "2013-12-01", "2023-12-31", frequency, volatility=0.02)
    whole, gappy = (
        riskspec.run(write_spec(tmp_path, prices=prices)).disclosures["growth"]
        for prices in (full, full.drop(full.index[2:-2:4]))
    )
    assert gappy.periods_per_year < whole.periods_per_year
    assert gappy.compound_return == pytest.approx(whole.compound_return, rel=1e-12)
