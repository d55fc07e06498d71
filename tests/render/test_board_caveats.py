"""What a trustee must be told beside a figure, so as not to be misled by it."""

from types import SimpleNamespace as Stub

import pandas as pd
import pytest

from riskspec.audit.verify.differences import without_markup
from riskspec.render.tables.board import closing
from support import codes
from support.holdings import HeldFund
from support.risk_budget import Fund


def pack_of(fund, result):
    result.write(fund.folder / "out", ["html"])
    html = (fund.folder / "out" / "board.html").read_text(encoding="utf-8").partition("</head>")[2]
    return " ".join(without_markup(html).split())


@pytest.mark.slow
def test_a_new_saa_and_new_managers_are_told_and_a_departure_changes_no_limit(tmp_path):
    fund = HeldFund(tmp_path)
    fund.managers["south"]["max_tracking_error"] = "0.1%"
    fund.spec["fund"]["as_of"] = "2023-03-31"
    fund.run().write(tmp_path / "march", ["csv"])
    fund.spec["fund"] |= {"as_of": "2023-12-31", "previous": "march/results.json"}
    fund.option["saa"] = {"shares": "75%", "bonds": "25%"}
    result = fund.run()
    assert (result.previous.hired, result.previous.left, result.previous.limits) == (
        ("west",),
        ("south",),
        (),
    )
    words = pack_of(fund, result)
    assert "The SAA of mix has changed. 1 breach has ended (south)." in words
    assert "shares from 70% to 75%; bonds from 30% to 25%. Hired. west. No longer held. south." in words


def test_a_benchmark_that_stands_in_is_not_the_managers_record(tmp_path):
    fund = HeldFund(tmp_path)
    fund.managers["west"] |= {"series": "r/Shares", "tracking_error": "4%"}
    fund.option["series"] = "r/North"
    result = fund.run()
    west = result.managers["west"]
    assert (west.performance, west.compound_excess_return, west.tracking_error) == ({}, None, 0.04)
    assert result.options["mix"].performance["quarter"].managers["west"].selection is None
    assert "selection_unknown" in codes(result)
    assert "Risk assumed" in pack_of(fund, result)


@pytest.fixture(scope="module")
def private(tmp_path_factory):
    """A fifth is in a programme whose value never moves. One of its two vehicles has no commitment."""
    fund = Fund(tmp_path_factory.mktemp("private"))
    fund.spec |= {"riskspec": 3, "cash_flows": {"file": "flows.csv"}}
    fund.without_assumptions()
    fund.returns.loc["2023-10-31":, "Shares"] = -0.05
    fund.classes["pe"] = {"benchmark": "r/Shares", "asset_type": "private_equity"}
    fund.managers["alder"] = {"asset_class": "pe", "weight": "100%"}
    fund.option |= {"saa": {"shares": "50%", "bonds": "30%", "pe": "20%"}, "series": "r/North", "value": 1000}
    fund.option |= {
        "actual": {"shares": "50%", "bonds": "29.7654%", "pe": "20.2346%"},
        "ranges": {"pe": {"max": "20%"}},
    }
    quarters = pd.date_range("2018-12-31", "2023-12-31", freq="QE")
    rows = [
        (quarters[0], "I", "commitment", 150),
        *((quarters[0], each, "call", 100) for each in ("I", "II")),
    ]
    rows += [(day, each, "valuation", 100) for day in quarters for each in ("I", "II")]
    table = pd.DataFrame(rows, columns=["Date", "Vehicle", "Type", "Amount"]).assign(Manager="alder")
    table.to_csv(fund.folder / "flows.csv", index=False)
    result = fund.run()
    return result, pack_of(fund, result)


@pytest.mark.slow
def test_page_1_says_how_much_of_the_lead_is_appraised(private):
    result, words = private
    part = result.options["mix"].performance["quarter"].classes["pe"].selection
    assert part == pytest.approx(3 * 0.2 * 0.05, rel=0.1)
    assert f"Their part in mix’s gap is {part:+.2%} over the quarter and " in words


def test_an_unknown_commitment_is_not_shown_as_none(private):
    assert "commitments are missing for alder." in private[1]


def test_a_cure_says_that_private_assets_are_slow_to_sell(private):
    result, words = private
    assert "It cannot be sold quickly" in words
    assert "pe is held at 20.2%, 0.2 points above" in result.open_breaches[0].message


@pytest.mark.slow
def test_an_easier_objective_or_test_of_liquidity_is_told(tmp_path):
    fund = Fund(tmp_path)
    fund.classes["bonds"]["liquid"] = False
    fund.option["objective"] = objective = {"return": "5%", "years": 5}
    terms = {"outflow": "20%", "max_illiquid": "35%"}
    fund.spec["stress_tests"] = {"run": {"shocks": {"shares": "-30%"}, "liquidity": terms}}
    fund.run().write(tmp_path / "before", ["csv"])
    fund.spec["fund"]["previous"] = "before/results.json"
    objective["years"] = 10
    terms |= {"outflow": "5%", "max_illiquid": "60%"}
    words = pack_of(fund, fund.run())
    assert "the period of the objective was 5 years, and is now 10 years." in words
    assert "the limit on the illiquid share of mix was 35%, and is now 60%." in words
    assert "the share that members withdraw was 20%, and is now 5%." in words


@pytest.mark.slow
def test_a_trade_that_ends_two_breaches_is_printed_once(tmp_path):
    fund = Fund(tmp_path)
    fund.option |= {
        "actual": {"shares": "78%", "bonds": "22%"},
        "ranges": {"shares": {"max": "75%"}, "bonds": {"min": "26%"}},
    }
    fund.spec["stress_tests"] = {"crash": {"shocks": {"shares": "-30%"}, "max_loss": "20%"}}
    words = pack_of(fund, fund.run())
    assert words.count("from shares to bonds") == 1
    assert "Move 4.0% of the option from shares to bonds. This also ends no. 2. It overlaps with no." in words
    assert "No further trade: that in no. 1 ends this too." in words
    assert words.count("It overlaps with") == 2


@pytest.mark.slow
def test_one_sale_restores_both_payment_and_the_illiquid_share(tmp_path):
    fund = Fund(tmp_path)
    fund.classes["bonds"]["liquid"] = False
    terms = {"outflow": "70%", "max_illiquid": "40%"}
    fund.spec["stress_tests"] = {"run": {"shocks": {"shares": "-30%"}, "liquidity": terms}}
    words = pack_of(fund, fund.run())
    assert "Members could not be paid" in words and "Too much would be illiquid" in words
    assert words.count("from illiquid assets to liquid ones") == 1


def test_page_1_says_that_no_crisis_was_tested(private):
    assert "Not tested: losses in a crisis, and whether members could be paid in a crisis." in private[1]


def test_a_hurdle_that_is_passed_only_by_less_risk_is_told_apart():
    cases = {"calm": ("earned", -0.001), "bold": ("earned", 0.002), "poor": ("missed", -0.004)}
    options = {
        name: Stub(
            name=name, verdict=verdict, hurdle_measure="total", hurdles={"total": Stub(extra_return=extra)}
        )
        for name, (verdict, extra) in cases.items()
    }
    assert closing.paying_by_less_risk(Stub(options=options)) == ["calm"]
