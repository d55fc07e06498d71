import runpy

import numpy as np
import pandas as pd
import pytest

from support import ROOT

SCRIPT = runpy.run_path(str(ROOT / "benchmarks/backtest_odds.py"))


def test_the_back_test_finds_the_known_miss_of_historical_odds(tmp_path):
    """Five years ahead from five of normal returns, the true deviation is √2 times the table's."""
    months = pd.date_range("2000-01-31", periods=120, freq="ME", name="date")
    returns = pd.DataFrame(np.random.default_rng(0).normal(0.005, 0.04, (120, 300)), months)
    returns.assign(Cash=0.002).to_csv(tmp_path / "simulated.csv")
    scores = SCRIPT["backtest"]([tmp_path / "simulated.csv"], every=60)
    assert set(scores["Series"][scores["cash"]]) == {"Cash"}
    five_years = scores[(scores["months"] == 60) & ~scores["cash"]]
    historical, calibrated = SCRIPT["summary"](five_years, []).to_dict("records")
    assert historical["Windows"] == 300
    assert (historical["Below 5%"], historical["Middle half"]) == pytest.approx((12.2, 36.7), abs=6)
    assert calibrated["Below 5%"] < 5
    assert calibrated["Middle half"] == pytest.approx(52, abs=7)
    assert calibrated["Pinball loss"] < historical["Pinball loss"]


def test_prices_and_returns_in_percent_give_the_same_back_test(tmp_path, capsys):
    months = pd.date_range("1999-12-31", periods=101, freq="ME", name="date")
    returns = pd.DataFrame({"Shares": np.random.default_rng(1).normal(0.005, 0.04, 100)}, months[1:])
    (100 * (1 + returns).reindex(months, fill_value=1).cumprod()).to_csv(tmp_path / "prices.csv")
    (100 * returns).to_csv(tmp_path / "returns.csv")
    scores = SCRIPT["backtest"]([tmp_path])
    of_prices, of_returns = (each["Pinball loss"].to_numpy() for _, each in scores.groupby("Group"))
    assert len(of_prices) == 2 * (40 + 29) and of_prices == pytest.approx(of_returns)
    SCRIPT["report"](scores, cash_was_named=False)
    assert "| Monthly | prices | 1 year |" in capsys.readouterr().out


def test_a_table_never_sees_what_it_is_judged_on():
    days = pd.bdate_range("2009-12-15", "2015-02-10")
    returns = pd.Series(np.where(days.year < 2015, 0.0, 0.001), days).mask(days == days[0])
    for daily, count in ((False, 60), (True, len(days[(days.year > 2009) & (days.year < 2015)]))):
        ((sample, ahead),) = SCRIPT["windows"](returns, "daily", daily, 1)
        assert sample.log_returns.tolist() == [0] * count
        assert ahead == {1: pytest.approx(0.022)}
