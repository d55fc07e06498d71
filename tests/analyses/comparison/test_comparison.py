import numpy as np
import pytest

import riskspec
from support import codes, problems_of, prose, random_prices, write_spec

# Caslin and Fadden (2007): Table B's return and volatility, and Table C's adjusted return, in percent.
MANAGERS = {
    "A": (9.0, 12.09, 8.4), "B": (7.8, 10.32, 8.5), "C": (7.7, 10.99, 7.9), "D": (7.5, 11.03, 7.6),
    "E": (7.5, 11.19, 7.5), "F": (7.4, 11.12, 7.5), "G": (7.2, 9.86, 8.2), "H": (6.9, 11.73, 6.6),
    "I": (6.9, 11.02, 7.0), "J": (6.6, 11.39, 6.5), "K": (6.6, 11.39, 6.5), "L": (6.3, 11.38, 6.2),
    "M": (6.1, 11.90, 5.8), "N": (5.2, 11.26, 5.2),
}  # fmt: skip


def compare(tmp_path, *funds, prices=None, more=""):
    body = f"comparisons:\n  peers:\n{more}    funds:\n" + "".join(f"      {fund}\n" for fund in funds)
    return write_spec(tmp_path, body, prices)


def test_tables_b_and_c(tmp_path):
    funds = [
        f"{name}: {{return: {gain}%, volatility: {risk}%}}" for name, (gain, risk, _) in MANAGERS.items()
    ]
    peers = riskspec.run(compare(tmp_path, *funds)).to_dict()["comparisons"]["peers"]
    assert peers["median_volatility"] == pytest.approx(0.11225)
    assert [round(100 * fund["adjusted_return"], 1) for fund in peers["funds"].values()] == [
        printed for _, _, printed in MANAGERS.values()
    ]
    assert (
        "".join(sorted(MANAGERS, key=lambda name: peers["funds"][name]["adjusted_rank"])) == "BAGCDEFIHJKLMN"
    )
    assert (peers["funds"]["G"]["rank"], peers["funds"]["G"]["adjusted_rank"]) == (7, 3)
    assert peers["funds"]["A"]["return"] == 0.09


def test_table_d_side_by_side(tmp_path):
    funds = ("plain: {return: 6%, volatility: 10.1%}", "mixed: {return: 6%, volatility: 8.8%}")
    result = riskspec.run(compare(tmp_path, *funds, more="    drawdown: {falls: [20%], years: 10}\n"))
    chances = [fund.drawdown[0].probability for fund in result.comparisons["peers"].funds.values()]
    assert chances == pytest.approx([0.50, 0.27], abs=0.015)


def test_series_are_measured_over_their_common_months(tmp_path):
    prices = random_prices()
    prices.loc[:"2018-12-15", "B"] = np.nan
    funds = ("a: {series: px/A}", "b: {series: px/B}", "c: {return: 5%, volatility: 9%}")
    result = riskspec.run(compare(tmp_path, *funds, prices=prices))
    monthly = prices["A"].resample("ME").last()["2018-12":]
    fund = result.comparisons["peers"].funds["a"]
    assert fund.annual_return == pytest.approx((monthly.iloc[-1] / monthly.iloc[0]) ** (1 / 5) - 1)
    assert fund.volatility == pytest.approx(monthly.pct_change().std() * np.sqrt(12))
    assert "compared_periods_unknown" in codes(result)


def test_a_fund_needs_a_series_or_both_figures(tmp_path):
    (problem,) = problems_of(compare(tmp_path, "a: {series: px/A}", "b: {return: 5%}"))
    assert "`volatility`" in problem.message and problem.places[0].line == 9


def test_the_range_page_runs_from_narrow_to_wide_and_keeps_warnings(tmp_path):
    body = """
        disclosures:
          wild: {name: Wild, series: px/A, basis: before_fees, gearing: {multiple: 2, borrowing_rate: 3%}}
          mild: {name: Mild, series: px/A, basis: before_fees, horizons: [3 years], to: 2022-12-31}
        comparisons:
          range: {products: all}
    """
    result = riskspec.run(write_spec(tmp_path, body), only="range")
    assert result.comparisons["range"].products == ("mild", "wild")
    result.write(tmp_path / "out", ["txt"])
    text = prose(tmp_path / "out/comparisons/range.txt")
    assert f"Mild {result.disclosures['mild'].one_year.p1:.1%}" in text
    assert "Mild: The data is out of date" in text
