"""Each cure is applied to the spec and run again: it must end the breach, and a little less must not."""

import pytest


def share(value):
    return f"{100 * value:.9f}%"


def decision(result, code):
    (found,) = [each for each in result.board.decisions if each.code == code]
    return found


def test_a_weight_outside_its_range_is_moved_to_the_class_furthest_below_its_saa(fund):
    fund.classes["cash"] = {"benchmark": "r/Cash", "expected_return": "2%", "volatility": "0.5%"}
    fund.spec["correlations"]["default"] = 0
    fund.option |= {
        "saa": {"shares": "60%", "bonds": "30%", "cash": "10%"},
        "actual": {"shares": "68%", "bonds": "28%", "cash": "4%"},
        "ranges": {"shares": {"max": "65%"}},
        "value": 1_000_000,
    }
    result = fund.run()
    cure = decision(result, "outside_range").cure
    assert (cure.source, cure.target, cure.amount) == ("shares", "cash", pytest.approx(30_000))
    assert result.board.limits["mix"].state == "breached"

    fund.option["ranges"]["cash"] = {"min": "5%", "max": "6%"}
    fund.option["saa"] = {"shares": "65%", "bonds": "29%", "cash": "6%"}
    cures = {each.case: each.cure for each in fund.run().board.decisions if each.code == "outside_range"}
    assert cures["shares"].target == "bonds"  # Cash has no room for three points.
    assert (cures["cash"].source, cures["cash"].share) == ("shares", pytest.approx(0.01))


@pytest.mark.slow
def test_indexing_the_named_manager_brings_tracking_error_exactly_to_its_budget(fund):
    budget = round(0.95 * fund.run().options["mix"].tracking_error, 6)
    fund.option["max_tracking_error"] = share(budget)
    cure = decision(fund.run(), "tracking_error_exceeded").cure
    assert cure.kind == "index_manager"
    assert cure.share < 0.05  # What indexing the whole option alike would take.

    manager, moved = fund.managers[cure.source], cure.share / 0.7
    manager["weight"] = share(float(manager["weight"][:-1]) / 100 - moved)
    fund.returns["Index"] = fund.returns.Shares
    fund.add("Index", share(moved))
    assert fund.run().options["mix"].tracking_error == pytest.approx(budget, rel=1e-6)


def test_a_budget_that_no_one_manager_can_meet_indexes_the_whole_option(fund):
    fund.option["max_tracking_error"] = "0.05%"
    result = fund.run()
    cure = decision(result, "tracking_error_exceeded").cure
    assert cure.kind == "index_option"
    assert (1 - cure.share) * result.options["mix"].tracking_error == pytest.approx(0.0005)


def test_a_manager_that_shrinks_its_positions_as_told_is_at_its_limit(fund):
    fund.managers["west"]["max_tracking_error"] = "2%"
    result = fund.run()
    cut = decision(result, "manager_tracking_error_exceeded").cure.share
    assert result.board.watch_list["west"][0].rule == "over_limit"
    fund.returns["West"] += cut * (fund.returns.Shares - fund.returns.West)
    assert fund.run().managers["west"].tracking_error == pytest.approx(0.02)


def with_cash(fund):
    fund.returns["Nothing"] = 0.0
    fund.classes["cash"] = {"benchmark": "r/Nothing", "expected_return": "0%", "volatility": "0%"}
    fund.spec["correlations"]["default"] = 0


@pytest.mark.slow
def test_moving_the_hardest_hit_class_to_cash_brings_a_shock_to_its_limit(fund):
    with_cash(fund)
    shocks = {"shares": "-30%", "bonds": "-5%", "cash": "0%"}
    fund.spec["stress_tests"] = {"crash": {"shocks": shocks, "max_loss": "20%"}}
    cure = decision(fund.run(), "max_loss_exceeded").cure
    assert cure.source == "shares"
    fund.option["actual"] = {"shares": share(0.7 - cure.share), "bonds": "30%", "cash": share(cure.share)}
    assert fund.run().stress_tests["crash"].options["mix"].total_return == pytest.approx(-0.2)


def slump(fund, limit):
    """Shares lose 43% in six months, and bonds 11%."""
    fund.returns.loc["2019-01":"2019-06", ["North", "South", "West", "Shares"]] = -0.09
    fund.returns.loc["2019-01":"2019-06", "Bonds"] = -0.02
    fund.spec["stress_tests"] = {"slump": {"from": "2019-01-01", "to": "2019-06-30", "max_loss": limit}}


def replayed(fund, **weights):
    fund.option["actual"] = {key: share(weight) for key, weight in weights.items()}
    return fund.run().stress_tests["slump"].options["mix"].total_return


@pytest.mark.slow
def test_the_cure_of_a_replay_sells_one_class_and_just_enough(fund):
    with_cash(fund)
    slump(fund, "20%")
    cure = decision(fund.run(), "max_loss_exceeded").cure
    assert cure.source == "shares"
    assert (1 - 0.09 * (0.7 - cure.share) - 0.02 * 0.3) ** 6 == pytest.approx(0.8)
    assert replayed(fund, shares=0.7 - cure.share, bonds=0.3, cash=cure.share) == pytest.approx(-0.2)


@pytest.mark.slow
@pytest.mark.parametrize("monthly", [0.004, -0.004])
def test_the_cure_counts_what_the_options_own_cash_earned(fund, monthly):
    with_cash(fund)
    slump(fund, "20%")
    fund.classes["cash"]["benchmark"] = "r/Cash"
    fund.returns.loc["2019-01":"2019-06", "Cash"] = monthly
    fund.option["actual"] = {"shares": "70%", "bonds": "25%", "cash": "5%"}
    moved = decision(fund.run(), "max_loss_exceeded").cure.share
    assert replayed(fund, shares=0.7 - moved, bonds=0.25, cash=0.05 + moved) == pytest.approx(-0.2)


@pytest.mark.slow
@pytest.mark.parametrize(("limit", "liquid"), [(0.02, True), (0.2, False)])
def test_all_holdings_are_sold_alike_only_if_no_liquid_class_is_enough(fund, limit, liquid):
    with_cash(fund)
    slump(fund, share(limit))
    fund.classes["shares"]["liquid"] = liquid
    cure = decision(fund.run(), "max_loss_exceeded").cure
    kept = 1 - cure.share
    assert cure.source is None
    assert replayed(fund, shares=0.7 * kept, bonds=0.3 * kept, cash=1 - kept) == pytest.approx(-limit)


def test_waiving_the_failure_to_pay_leaves_the_illiquid_share_to_decide(fund):
    fund.classes["bonds"]["liquid"] = False
    terms = {"outflow": "70%", "max_illiquid": "40%"}
    fund.spec["stress_tests"] = {"run": {"shocks": {"shares": "-30%"}, "liquidity": terms}}
    waiver = {"code": "cannot_pay", "subject": "stress_tests.run", "reason": "A credit line"}
    fund.spec["waivers"] = [waiver | {"approved_by": "The board", "until": "2024-06-30"}]
    result = fund.run()
    assert "max_illiquid_exceeded" in [each.code for each in result.open_breaches]
    assert decision(result, "max_illiquid_exceeded").figure == 1


def test_a_class_over_its_range_is_traded_against_one_that_is_under(fund):
    with_cash(fund)
    fund.option |= {
        "saa": {"shares": "60%", "bonds": "30%", "cash": "10%"},
        "actual": {"shares": "68%", "bonds": "25%", "cash": "7%"},
        "ranges": {"shares": {"max": "65%"}, "cash": {"min": "8%"}},
    }
    cures = [each.cure for each in fund.run().board.decisions if each.code == "outside_range"]
    assert [(each.source, each.target) for each in cures] == [("shares", "cash")] * 2


@pytest.mark.parametrize(
    ("code", "outflow", "limited"),
    [("max_illiquid_exceeded", "20%", True), ("cannot_pay", "70%", True), ("cannot_pay", "70%", False)],
)
def test_selling_what_the_cure_says_just_restores_liquidity(fund, code, outflow, limited):
    del fund.spec["managers"]
    fund.classes["bonds"]["liquid"] = False
    terms = {"marked": "50%", "outflow": outflow} | ({"max_illiquid": "40%"} if limited else {})
    fund.spec["stress_tests"] = {"run": {"shocks": {"shares": "-30%", "bonds": "-10%"}, "liquidity": terms}}
    sold = decision(fund.run(), code).cure.share
    fund.option["actual"] = {"shares": share(0.7 + sold), "bonds": share(0.3 - sold)}
    after = fund.run().stress_tests["run"].options["mix"].liquidity
    gap = after.illiquid_share - 0.4 if limited else after.liquid_left
    assert sold > 0.01 and gap == pytest.approx(0, abs=1e-8)


def test_a_waived_breach_is_no_decision_and_is_not_called_met(fund):
    fund.option["max_tracking_error"] = "0.05%"
    waiver = {"code": "tracking_error_exceeded", "subject": "options.mix", "reason": "A transition"}
    fund.spec["waivers"] = [waiver | {"approved_by": "The board", "until": "2024-06-30"}]
    board = fund.run().board
    assert "tracking_error_exceeded" not in [each.code for each in board.decisions]
    assert [each.state for each in board.limits["mix"].tests if each.kind == "tracking_error"] == ["accepted"]


def test_a_limit_that_could_not_be_tested_is_not_called_met(fund):
    fund.start_late("West", 6)
    fund.option |= {"max_tracking_error": "9%", "objective": {"return": "3%", "years": 20}}
    board = fund.run().board
    assert (board.limits["mix"].state, board.limits["mix"].objective) == ("untested", "untested")
    assert not decision(fund.run(), "option_limits_untested").breach


def test_the_funds_money_is_added_up_only_where_all_of_it_is_known(fund):
    fund.option["value"] = 1000
    fund.spec["options"]["safe"] = other = {"saa": {"shares": "20%", "bonds": "80%"}, "value": 3000}
    other["actual"] = {"shares": "30%", "bonds": "70%"}
    board = fund.run().board
    assert dict(board.classes["shares"]) == pytest.approx({"value": 1600, "weight": 0.4, "saa": 0.325})
    assert board.held == pytest.approx({"north": 800, "south": 480, "west": 320})
    del other["value"]
    board = fund.run().board
    assert (board.value, board.classes, board.held["north"]) == (None, {}, None)


def test_a_partial_run_has_no_board_pack(fund):
    assert fund.run(only="mix").board is None
