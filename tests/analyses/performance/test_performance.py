"""What members earned and the worst periods, against plain calculations in pandas."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import riskspec
from support import codes, random_prices, write_spec
from support.oversight import HELD, SAA, message, monthly, total

EARLIER = {"until": "2021-06-30", "saa": {"shares": "50%", "bonds": "50%"}, "lineup": {"west": "100%"}}


def yearly(returns):
    return (1 + total(returns)) ** (12 / len(returns)) - 1


def with_members(fund):
    """The option changed its SAA and managers, now holds 5 points more in shares, and bears a cost."""
    r, then = fund.returns, fund.returns.index <= "2021-06-30"
    managers = 0.5 * r.North + 0.3 * r.South + 0.2 * r.West
    parts = pd.DataFrame(
        {
            "saa": np.where(then, 0.5 * r.Shares + 0.5 * r.Bonds, monthly(r, SAA)),
            "allocation": np.where(then, 0, 0.05 * (r.Shares - r.Bonds)),
            "selection": np.where(then, 0.5 * (r.West - r.Shares), 0.75 * (managers - r.Shares)),
            "unexplained": -0.0003,
        },
        r.index,
    )
    r["Members"] = parts.sum(axis=1)
    fund.option |= {"series": "r/Members", "earlier": [EARLIER], "actual": {"shares": "75%", "bonds": "25%"}}
    return parts


def with_prices(fund, index, years=3):
    index.rename("CPI").to_csv(fund.folder / "cpi.csv", index_label="date")
    fund.spec["data"]["abs"] = {"file": "cpi.csv", "values": "prices"}
    fund.option["objective"] = {"inflation": "2%", "margin": "3%", "years": years, "price_index": "abs/CPI"}


def quarterly_prices(end):
    dates = pd.date_range(end=end, periods=18, freq="QE")
    return pd.Series(100 * np.cumprod(1.004 + 0.001 * np.arange(18)), dates)


def test_returns_against_the_saa_of_the_time_and_their_parts(fund):
    parts = with_members(fund)
    performance = fund.run().options["mix"].performance
    assert list(performance) == ["quarter", "ytd", "1y", "3y", "5y"]
    for period in performance.values():
        months = parts.tail(round(12 * period.years))
        rate = yearly if period.annualised else total
        earned, saa = months.sum(axis=1), months.saa
        assert (period.annual_return, period.saa_return) == approx((rate(earned), rate(saa)))
        assert period.allocation + period.selection + period.unexplained == approx(period.excess)
        # Carino's own form gives parts of the gap in total return, which are then put in proportion.
        factor = np.log((1 + earned) / (1 + saa)) / (earned - saa)
        linked = months.drop(columns="saa").mul(factor, axis=0).sum()
        expected = linked / linked.sum() * (rate(earned) - rate(saa))
        assert [period.allocation, period.selection, period.unexplained] == approx(expected.tolist())
        assert sum(each.allocation for each in period.classes.values()) == approx(period.allocation)
        assert sum(each.selection for each in period.managers.values()) == approx(period.selection)


@pytest.mark.slow
@pytest.mark.parametrize("end", ["2023-12-31", "2023-09-30"])
def test_the_objective_takes_real_inflation_and_is_judged_over_its_own_years(fund, end):
    with_members(fund)
    with_prices(fund, index := quarterly_prices(end), years=4)
    result = fund.run()
    performance = result.options["mix"].performance
    inflation = (index.iloc[-1] / index.iloc[-17]) ** (1 / 4) - 1
    assert (performance["4y"].inflation, performance["4y"].objective) == approx((inflation, inflation + 0.03))
    met = bool(yearly(fund.returns.Members.tail(48)) >= inflation + 0.03)
    assert {
        key: each.objective_met for key, each in performance.items() if each.objective_met is not None
    } == {"4y": met}
    assert performance["5y"].objective is None and "5 years" in message(result, "price_index_short")
    assert ("price_index_lags" in codes(result)) == (end < "2023-12")
    report = fund.report()
    assert ("meeting its objective" if met else "short of its objective") in report
    assert ("(provisional: inflation is known only to September 2023)" in report) == (end < "2023-12")


def test_months_that_a_manager_or_benchmark_lacks(fund):
    with_members(fund)
    fund.start_late("West", 30)
    fund.start_late("Bonds", 40)
    result = fund.run()
    performance = result.options["mix"].performance
    assert (performance["5y"].saa_return, performance["5y"].excess) == (None, None)
    assert performance["3y"].saa_return is not None and "August 2020" in message(result, "saa_unknown")
    assert "Until June 2021, managers with up to 50%" in message(result, "selection_unknown")


@pytest.mark.slow
def test_a_manager_valued_quarterly_keeps_its_whole_return(fund):
    (1 + fund.returns.West).cumprod().resample("QE").last().to_csv(fund.folder / "q.csv", index_label="date")
    fund.spec["data"]["q"] = {"file": "q.csv", "values": "prices"}
    fund.settings |= {"months": 60, "smoothing": "lagged"}
    fund.classes["shares"] |= {"smoothed": True, "factors": []}
    fund.managers["west"]["series"] = "q/West"
    fund.option |= {"saa": {"shares": "100%"}, "lineup": {"west": "100%"}, "earlier": [EARLIER]}
    result = fund.run()
    year = result.options["mix"].performance["1y"]
    assert year.selection == approx(total(fund.returns.West.tail(12)) - total(fund.returns.Shares.tail(12)))
    assert "`q/West` is not valued every month" in message(result, "valuations_filled_in")
    fund.option["series"] = "r/West"
    assert "valuations_filled_in" not in codes(fund.run())


def test_without_a_series_nothing_is_passed_off_as_earned(fund):
    assert fund.run().options["mix"].performance == {}
    fund.option["earlier"] = [EARLIER]
    result = fund.run()
    year = result.options["mix"].performance["1y"]
    assert year.modelled and year.annual_return == approx(total(monthly(fund.returns.tail(12), HELD)))
    assert year.unexplained == approx(0) and "performance_modelled" in codes(result)


@pytest.mark.slow
def test_bad_input_is_named_with_its_line(fund):
    with_members(fund)
    fund.option["earlier"] = [EARLIER | {"until": "2024-01-31"}]
    assert fund.problem()[1] == ["- until: '2024-01-31'"]
    fund.option["earlier"] = [EARLIER]
    with_prices(fund, quarterly_prices("2022-12-31"))
    assert fund.problem()[1] == ["price_index: abs/CPI"]
    del fund.option["objective"]
    fund.returns.loc["2023-12-31", "Members"] = np.nan
    found, lines = fund.problem()
    assert "no return for December 2023" in found and lines == ["series: r/Members"]


@pytest.mark.slow
def test_the_worst_periods_of_monthly_returns(fund):
    worst, returns = fund.run().options["mix"].worst, monthly(fund.returns, HELD)
    for key, months in {"1m": 1, "3m": 3, "1y": 12}.items():
        periods, found = returns.rolling(months).apply(total), worst.periods[key]
        assert (found.total_return, found.last_date) == (approx(periods.min()), periods.idxmin().date())
        assert found.saa_return == approx(total(monthly(fund.returns, SAA)[: periods.idxmin()].tail(months)))
    values = (1 + returns).cumprod()
    assert worst.drawdowns[0].depth == approx((1 - values / values.cummax().clip(lower=1)).max())


def test_the_worst_year_of_daily_prices_may_end_on_any_day(tmp_path):
    prices = random_prices().A
    body = "asset_classes: {a: {benchmark: px/A}}\noptions: {mix: {saa: {a: 100%}}}"
    found = riskspec.run(write_spec(tmp_path, body)).options["mix"].worst.periods["1y"]
    years = prices / prices.asof(prices.index - pd.DateOffset(years=1)).to_numpy() - 1
    assert (found.total_return, found.last_date) == (approx(years.min()), years.idxmin().date())


@pytest.mark.slow
def test_the_verdict_says_when_the_history_is_too_short_to_judge_the_objective(fund):
    fund.option |= {"series": "r/West", "objective": {"return": "5%", "years": 10}}
    assert "Its objective over 10 years could not be judged." in fund.report()
    fund.option["objective"]["years"] = 5
    assert "could not be judged" not in fund.report()


def test_the_standard_error_of_the_excess_falls_with_the_root_of_the_years(fund):
    gaps = with_members(fund).drop(columns="saa").sum(axis=1)
    for period in fund.run().options["mix"].performance.values():
        error = approx(12 * gaps.tail(int(12 * period.years)).sem()) if period.annualised else None
        assert period.standard_error == error


def test_each_class_is_credited_for_beating_the_saa_and_not_zero(fund):
    """Brinson-Fachler. The total is the same under Brinson-Hood-Beebower, so only the classes show it."""
    fund.returns[["Shares", "Bonds"]] = np.array([0.01, 0.004]) + np.outer(
        np.resize([1, -1], 72), [1e-4, 2e-4]
    )
    fund.managers.clear()
    del fund.classes["shares"]["factors"], fund.spec["managers"]
    fund.option |= {"actual": {"shares": "80%", "bonds": "20%"}, "series": "r/Shares"}
    year = fund.run().options["mix"].performance["1y"]
    # The SAA earns 0.82% a month: shares add 10% x 0.18%, and holding fewer bonds 10% x 0.42%.
    parts = [year.classes[name].allocation / year.allocation for name in ("shares", "bonds")]
    assert parts == approx([0.3, 0.7], abs=1e-4)


@pytest.mark.parametrize(
    ("errors", "significant"), [(1.9, False), (2.1, True), (-1.9, False), (-2.1, True), (0, False)]
)
def test_an_excess_is_significant_beyond_two_standard_errors(fund, errors, significant):
    """The gap to the SAA is built to have that t statistic over three years. For 0 there is no gap at all."""
    saa, wobble = monthly(fund.returns, SAA), np.resize([0.001, -0.001], len(fund.returns))
    gap = wobble + errors * wobble[-36:].std(ddof=1) / 36**0.5 if errors else 0
    fund.returns["Members"] = saa + gap
    fund.option["series"] = "r/Members"
    assert fund.run().options["mix"].performance["3y"].excess_significant is significant
