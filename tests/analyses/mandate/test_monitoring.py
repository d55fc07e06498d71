"""What the manager did, told apart from what the market did."""

import numpy as np
import pytest

from support.mandates import report_of, run_mandate, weekly_returns

Z = 1.6448536269514722
INDEX = {"benchmark": "px/Index", "actual": "px/Manager", "limit_fraction": "50%"}


def turbulent():
    """The market's risk triples in 2019, and the manager holds the index."""
    returns = weekly_returns()
    returns.loc["2019"] *= 3
    return returns.assign(Manager=returns["Index"])


def breaches(findings):
    return [code for code, finding in findings.items() if finding.severity == "breach"]


def test_a_manager_who_holds_the_index_is_never_in_breach_of_relative_limits(tmp_path):
    mandate, findings = run_mandate(tmp_path, turbulent(), monitor="relative", **INDEX)
    record, year = mandate.monitoring, turbulent()["Index"].rolling(52)
    passive = (Z * year.std() - year.mean())["2014-12-26":].to_numpy()
    assert [at.benchmark_var for at in record.path] == pytest.approx(passive)
    assert [at.fund_var_limit for at in record.path] == pytest.approx(passive + 0.01)
    assert [at.var_limit for at in record.path] == pytest.approx(passive + mandate.var.max - passive[0])
    assert (record.spells, record.in_breach, breaches(findings)) == ((), (), [])
    assert record.periods_over_from_market.fund_var == (passive > mandate.fund_var_limit).sum() > 0
    assert "added no more than the margin" in findings["mandate_market_moved"].message
    report = report_of(tmp_path)
    assert (
        "within both limits, and the fund is within its margin over the benchmark, but the market" in report
    )
    assert "points above the Benchmark’s" in report and "px/" not in report


def test_absolute_limits_keep_the_breach_and_name_the_market(tmp_path):
    mandate, findings = run_mandate(tmp_path, turbulent(), **INDEX)
    record = mandate.monitoring
    assert record.in_breach == record.over_from_market == ("var", "fund_var")
    assert record.periods_over == record.periods_over_from_market
    assert {at.var_limit for at in record.path} == {mandate.var.max}
    assert "The market is the cause" in findings["mandate_limit_breached"].message
    assert "`monitor: relative`" in findings["mandate_market_moved"].message
    report = report_of(tmp_path)
    assert "only because the market moved" in report and "manager is in breach" not in report


@pytest.mark.parametrize("monitor", ["absolute", "relative"])
def test_a_manager_who_gears_up_is_in_breach_whatever_the_market_does(tmp_path, monitor):
    returns = turbulent()
    returns.loc["2019", "Manager"] *= 2
    mandate, findings = run_mandate(tmp_path, returns, monitor=monitor, **INDEX)
    record = mandate.monitoring
    assert (record.in_breach, record.over_from_market) == (("tracking_error", "var", "fund_var"), ())
    message = findings["mandate_limit_breached"].message
    assert f"limit of {record.latest.fund_var_limit:.3%}" in message and "does not explain it" in message
    assert "in breach of the tracking-error limit and the VaR limit" in report_of(tmp_path)


def test_an_ended_breach_of_a_moving_limit_gives_the_limit_of_its_worst_day(tmp_path):
    returns = weekly_returns().assign(Manager=lambda frame: frame["Index"])
    returns.loc["2016", "Manager"] *= 3
    mandate, findings = run_mandate(tmp_path, returns, monitor="relative", **INDEX)
    worst = max(mandate.monitoring.path, key=lambda at: at.fund_var - at.fund_var_limit)
    message = findings["mandate_limit_was_breached"].message
    assert f"It reached {worst.fund_var:.3%} when the limit was {worst.fund_var_limit:.3%}" in message


def test_a_mandate_to_cut_risk_is_not_met_by_holding_the_index(tmp_path):
    returns = weekly_returns().assign(Manager=lambda frame: frame[list("ABCD")].mean(axis=1))
    settings = {"var_limit": "{above_benchmark: -0.1%}", "commission": "0%", "actual": "px/Manager"}
    mandate, _ = run_mandate(tmp_path, returns, monitor="relative", **settings)
    assert mandate.monitoring.in_breach == ("var", "fund_var")
    assert "at least 0.250 points below the Benchmark’s" in report_of(tmp_path)


def test_the_standard_error_is_the_spread_of_tracking_errors_over_many_years(tmp_path):
    record = run_mandate(tmp_path, **INDEX)[0].monitoring
    years = np.random.default_rng(0).normal(0, record.latest.tracking_error, (20_000, 52))
    assert record.tracking_error_standard_error == pytest.approx(years.std(axis=1, ddof=1).std(), rel=0.02)


@pytest.mark.parametrize(("over", "hedged"), [(1.05, True), (1.2, False)])
def test_a_breach_within_sampling_error_is_called_so(tmp_path, over, hedged):
    returns = weekly_returns()
    limit = run_mandate(tmp_path, **INDEX)[0].tracking_error.chosen
    returns["Manager"] = returns["Index"] + over * limit * (51 / 52) ** 0.5 * (-1) ** np.arange(len(returns))
    mandate, _ = run_mandate(tmp_path, returns, **INDEX)
    assert "tracking_error" in mandate.monitoring.in_breach
    assert ("by less than sampling error" in report_of(tmp_path)) == hedged
