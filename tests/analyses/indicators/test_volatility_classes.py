"""The SRRI and the Canadian risk level."""

import datetime as dt

import numpy as np
import pytest

from support import cli, prices_from, random_prices
from support.indicators import rate, refusal, spec_with, swings


def weekly(returns):
    return prices_from(returns, frequency="W-FRI")


def monthly(returns):
    return prices_from(returns, end="2023-12-31", frequency="ME")


def test_both_agree_with_pandas(tmp_path):
    prices = random_prices(start="2010-01-01")["A"]
    found, _ = rate(tmp_path, "srri: {}, canada: {}", prices.to_frame())
    weeks, months = (prices.resample(code).last().pct_change() for code in ("W-FRI", "ME"))
    assert found.srri.volatility == pytest.approx(weeks.iloc[-260:].std() * 52**0.5)
    assert found.canada.volatility == pytest.approx(months.iloc[-120:].std() * 12**0.5)
    assert (found.srri.returns.observations, found.canada.returns.observations) == (260, 120)
    past = dict(zip(found.srri.trend.dates, found.srri.trend.values, strict=True))
    assert past[dt.date(2020, 6, 26)] == pytest.approx(weeks[:"2020-06-26"].iloc[-260:].std() * 52**0.5)


@pytest.mark.parametrize(("volatility", "expected"), [(0.09999, 4), (0.10, 5)])
def test_a_fund_at_a_boundary_is_warned(tmp_path, volatility, expected):
    found, findings = rate(tmp_path, "srri: {}", weekly(swings(volatility, 260, 52)))
    assert found.srri.risk_class == expected
    assert "cut point of 10%" in findings["near_class_boundary"]


def test_a_fund_well_inside_its_band_is_not(tmp_path):
    found, findings = rate(tmp_path, "srri: {}", weekly(swings(0.09, 260, 52)))
    assert (found.srri.scale.nearest_cut, found.srri.scale.distance) == pytest.approx((0.10, 0.01))
    assert "near_class_boundary" not in findings


def in_class_five_for(weeks, but_for_week=None):
    """Volatility is 9.9%, and over 10% while one large return is within the 260 weeks."""
    returns = swings(0.099, 320, 52)
    returns[-weeks] = 0.06
    if but_for_week:
        # One large return leaves the window a week before the next enters it.
        back = weeks - but_for_week + 1
        returns[-weeks], returns[-back - 260], returns[-back + 1] = returns[-weeks - 2], 0.06, 0.06
    return weekly(returns)


@pytest.mark.parametrize(
    ("weeks", "but_for_week", "expected", "points"),
    [
        (16, None, 4, {"4": 2, "5": 16}),
        (17, None, 4, {"4": 1, "5": 17}),
        (18, None, 5, {"5": 18}),
        (20, None, 5, {"5": 18}),
        (20, 11, 4, {"4": 1, "5": 17}),
    ],
)
def test_the_four_month_rule(tmp_path, weeks, but_for_week, expected, points):
    found, findings = rate(tmp_path, "srri: {published_class: 4}", in_class_five_for(weeks, but_for_week))
    assert (found.srri.scale.band, found.srri.risk_class, found.srri.review.points) == (5, expected, points)
    assert ("risk_class_changed" in findings) == (expected == 5)
    assert ("risk_class_drifting" in findings) == (expected == 4)


def test_a_class_that_must_change_fails_a_strict_run(tmp_path):
    spec = spec_with(tmp_path, "srri: {published_class: 4}", in_class_five_for(20))
    assert cli("run", spec, "--out", tmp_path / "out", "--format", "txt", "--strict").exit_code == 1
    assert "5 out of 7" in (tmp_path / "out/disclosures/growth.txt").read_text(encoding="utf-8")


def test_monthly_returns_serve_where_there_are_no_weekly_ones(tmp_path):
    returns = np.concatenate([swings(0.3, 20, 12), swings(0.08, 60, 12)])
    found, findings = rate(tmp_path, "srri: {}", monthly(returns))
    assert (found.srri.volatility, found.srri.returns.observations) == (pytest.approx(0.08), 60)
    assert "indicator_from_monthly" in findings


def test_fortnightly_prices_count_as_monthly(tmp_path):
    found, _ = rate(tmp_path, "srri: {}", random_prices(frequency="2W-FRI", end="2023-12-31"))
    assert found.srri.returns.frequency == "monthly"


def test_coverage_is_judged_by_dates(tmp_path):
    prices = weekly(np.concatenate([swings(0.4, 100, 52), swings(0.07, 260, 52)]))
    found, findings = rate(tmp_path, "srri: {}", prices.drop(prices.index[-200:-140]))
    assert (found.srri.returns.observations, found.srri.returns.missing) == (199, 61)
    assert found.srri.volatility == pytest.approx(0.07, abs=0.001)
    assert "lacks 61 weekly returns" in findings["indicator_returns_missing"]


def test_a_window_that_is_mostly_gap_is_refused(tmp_path):
    prices = weekly(swings(0.07, 300, 52))
    assert "are missing" in refusal(tmp_path, "srri: {}", prices.drop(prices.index[-250:-60]))


def test_gearing_and_the_charge_apply_to_each_period(tmp_path):
    terms = "annual_charge: 2%\ngearing: {multiple: 2, borrowing_rate: 5%}"
    found, findings = rate(tmp_path, "srri: {}", weekly(swings(0.08, 260, 52)), terms)
    assert found.srri.volatility == pytest.approx(0.16 * 0.98 ** (1 / 52))
    assert "indicator_geared" in findings


@pytest.mark.parametrize(
    ("settings", "label", "breach"),
    [
        ("published_class: low to medium", "Low to medium", False),
        ("published_class: 1", "Low to medium", True),
        ("published_class: Medium, raise_to: Medium, reason: It writes options", "Medium", False),
        ("raise_to: Low, reason: It is calm", "Low to medium", False),
    ],
)
def test_the_canadian_level_follows_the_latest_figure_unless_raised(tmp_path, settings, label, breach):
    found, findings = rate(tmp_path, f"canada: {{{settings}}}", monthly(swings(0.08, 120, 12)))
    assert (found.canada.label, "risk_class_changed" in findings) == (label, breach)
    assert ("risk_class_raised" in findings) == (label == "Medium")
