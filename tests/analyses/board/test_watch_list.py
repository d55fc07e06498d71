import numpy as np
import pytest

from support.private_assets import PrivateFund


def rules(fund):
    return {key: [each.rule for each in reasons] for key, reasons in fund.run().board.watch_list.items()}


@pytest.mark.slow
def test_each_rule_lists_its_manager_and_no_other(fund):
    fund.managers.clear()
    shares, wobble = fund.returns.Shares, fund.noise(0.001)
    fund.returns["Steady"] = shares + 0.002 + wobble
    fund.returns["Tracker"] = shares - 0.0001  # Behind by its costs alone.
    fund.returns["Laggard"] = shares - 0.0025 + 0.01 * (-1) ** fund.returns.index.month.to_numpy()
    fund.returns["Stumbler"] = shares + 0.004 + wobble
    fund.returns.loc["2023", "Stumbler"] -= 0.011
    fund.returns["Recovered"] = shares - 0.001 + 0.01 * (-1) ** fund.returns.index.month.to_numpy()
    fund.returns.loc[:"2020", "Recovered"] += 0.005  # Behind over three years, but ahead over five.
    fund.returns["Doubted"] = shares + 0.004 + 10 * wobble
    fund.returns["Unheld"] = fund.returns.Laggard + wobble
    for name in ("Steady", "Tracker", "Laggard", "Stumbler", "Recovered"):
        fund.add(name, "18%")
    fund.add("Doubted", "10%", view={"alpha": "-0.2%", "confidence": "50%"})
    fund.add("Unheld", "0%")
    found = rules(fund)
    assert found.pop("stumbler") == ["bad_year"]
    assert found == {"laggard": ["trailing"], "doubted": ["negative_view"]}
    fund.classes["shares"]["smoothed"] = True
    assert "bad_year" not in rules(fund).get("stumbler", [])


def lagging(folder, alpha, kept=0.6, delay=0):
    """Its valuations show the benchmark's returns late, and add `alpha` a year."""
    fund = PrivateFund(folder)
    fund.returns.loc["2020-10":"2020-12", "Small"] = -0.1  # Still to be shown when the three years begin.
    fund.returns.loc["2023-10":"2023-12", "Small"] = 0.1
    market = np.log1p(fund.returns.Small).resample("QE").sum().shift(delay, fill_value=0)
    fund.shown = market.ewm(alpha=1 - kept, adjust=False).mean()
    fund.quarterly["Private"] = np.expm1(fund.shown + alpha / 4)
    return fund


@pytest.mark.slow
@pytest.mark.parametrize(("kept", "delay"), [(0.6, 0), (0, 1)])
def test_a_lag_alone_does_not_list_an_appraised_manager(tmp_path, kept, delay):
    result = lagging(tmp_path, 0.005, kept, delay).run()
    past = result.managers["alder"].performance
    assert max(past["3y"].excess, past["5y"].excess) < -0.01
    assert result.board.watch_list == {}


@pytest.mark.slow
def test_an_appraised_laggard_stays_listed_when_a_crash_flatters_it(tmp_path):
    fund = lagging(tmp_path, -0.03)
    for as_of in ("2020-12-31", "2021-03-31", "2023-09-30", "2023-12-31"):
        fund.spec["fund"]["as_of"] = as_of
        fund.settings["months"] = 36
        result = fund.run()
        (reason,) = result.board.watch_list["alder"]
        growth = np.exp(fund.shown[:as_of][-12:].sum() / 3)
        assert reason.rule == "trailing_after_lag"
        assert reason.figure == pytest.approx(growth * np.expm1(-0.03), abs=0.005)
        assert as_of != "2020-12-31" or result.managers["alder"].performance["3y"].excess > 0


def test_only_a_record_below_the_view_contradicts_it_for_the_watch_list(fund):
    fund.managers["north"]["view"] = {"alpha": "9%", "confidence": "90%"}
    fund.managers["west"]["view"] = {"alpha": "0%", "confidence": "90%"}
    fund.returns["West"] += 0.01
    result = fund.run()
    assert result.managers["west"].view_contradicted
    assert "west" not in result.board.watch_list
    assert result.board.watch_list["north"][-1].rule == "view_contradicted"
