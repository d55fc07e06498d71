import re

import numpy as np
import pytest
from scipy import stats

import riskspec
from support import codes, prose, random_prices, write_spec
from support.indicators import rate, spec_with

ASSUMED = "srm: {expected_return: 7%, volatility: 10%}"


def test_twenty_times_the_chance_of_a_negative_year(tmp_path):
    found, findings = rate(tmp_path, "srm: {expected_return: 7%, volatility: 7%, published_class: Medium}")
    assert found.srm.negative_years == pytest.approx(20 * 0.158655, abs=1e-4)
    assert (found.srm.risk_class, found.srm.label) == (5, "Medium to High")
    assert "from Medium to Medium to High" in findings["risk_class_changed"]
    assert "srm_from_past" not in findings


def test_a_fee_and_a_loan_against_simulation(tmp_path):
    asked = "srm: {expected_return: 7%, volatility: 10%, investment_fee: 1%}"
    found, _ = rate(tmp_path, asked, terms="gearing: {multiple: 2, borrowing_rate: 5%}")
    growth = np.random.default_rng(0).normal(1.07, 0.10, 1_000_000)
    assert found.srm.chance_of_negative_year == pytest.approx(
        (2 * growth * 0.99 - 1.05 < 1).mean(), abs=0.002
    )


@pytest.mark.parametrize(
    ("basis", "fee", "left_out"), [("net_of_fund_fees", 0, 0.01), ("before_fees", 0.01, 0)]
)
def test_only_an_investment_fee_is_deducted(tmp_path, basis, fee, left_out):
    spec = spec_with(tmp_path, ASSUMED, terms="annual_charge: 1%")
    spec.write_text(spec.read_text().replace("net_of_fund_fees", basis))
    srm = riskspec.run(spec).disclosures["growth"].indicators.srm
    assert (srm.investment_fee, srm.charge_left_out) == (fee, left_out)
    assert srm.negative_years == pytest.approx(20 * stats.norm.cdf(1, 1.07 * (1 - fee), 0.1 * (1 - fee)))


@pytest.mark.parametrize("asked", [ASSUMED, "priips: {holding_period: 5 years}"])
def test_a_figure_before_all_fees_is_doubted(tmp_path, asked):
    spec = spec_with(tmp_path, asked, random_prices(start="2013-06-28"))
    spec.write_text(spec.read_text().replace("net_of_fund_fees", "before_fees"))
    assert "indicator_before_fees" in codes(riskspec.run(spec))


@pytest.mark.parametrize(("expected_return", "years"), [("2%", 0), ("0%", 0), ("-1%", 20)])
def test_a_certain_return(tmp_path, expected_return, years):
    found, _ = rate(tmp_path, f"srm: {{expected_return: {expected_return}, volatility: 0%}}")
    assert found.srm.negative_years == years


def test_a_figure_from_the_past_is_called_an_estimate(tmp_path):
    result = riskspec.run(spec_with(tmp_path, "srm: {}"))
    daily = random_prices()["A"].pct_change()
    chance = stats.norm.cdf(0, (1 + daily.mean()) ** 261 - 1, daily.std() * 261**0.5)
    assert result.disclosures["growth"].indicators.srm.negative_years == pytest.approx(20 * chance)
    assert "srm_from_past" in codes(result)
    result.write(tmp_path / "out", ["txt"])
    assert "Standard Risk Measure (estimate)" in prose(tmp_path / "out/disclosures/growth.txt")


OPTION = """
asset_classes:
  shares: {benchmark: px/A, expected_return: 8%, volatility: 16%}
  bonds: {benchmark: px/B, expected_return: 4%, volatility: 5%}
correlations: {shares: {bonds: 0.1}}
options:
  balanced: {saa: {shares: 70%, bonds: 30%}, actual: {shares: 60%, bonds: 40%}}
disclosures:
  balanced: {option: balanced, basis: net_of_fund_fees, horizons: [1 year], indicators: {srm: {SETTINGS}}}
"""


def option_rating(folder, settings, body=OPTION):
    result = riskspec.run(write_spec(folder, body.replace("SETTINGS", settings)), only=["disclosures"])
    return result.disclosures["balanced"].indicators.srm, codes(result)


def test_an_option_is_rated_on_its_strategic_allocation(tmp_path):
    srm, findings = option_rating(tmp_path, "")
    volatility = (0.112**2 + 0.015**2 + 2 * 0.1 * 0.112 * 0.015) ** 0.5
    assert srm.negative_years == pytest.approx(20 * stats.norm.cdf(0, 0.068, volatility))
    assert srm.forward_looking and "indicator_before_fees" in findings


def test_stating_an_options_assumptions_gives_the_same_rating(tmp_path):
    srm, findings = option_rating(tmp_path, "investment_fee: 0.5%")
    stated = f"investment_fee: 0.5%, expected_return: 6.8%, volatility: {100 * srm.volatility:.14f}%"
    restated, _ = option_rating(tmp_path, stated)
    assert restated.negative_years == pytest.approx(srm.negative_years, abs=1e-12)
    assert "indicator_before_fees" not in findings


def test_an_option_without_assumptions_gets_an_estimate(tmp_path):
    body = re.sub(r", expected_return: \d+%, volatility: \d+%|correlations.*\n", "", OPTION)
    srm, findings = option_rating(tmp_path, "", body)
    assert not srm.forward_looking and "srm_from_past" in findings
