import runpy

import numpy as np
import pandas as pd
import pytest

from support import ROOT


def test_the_back_test_finds_the_known_miss_of_historical_odds(tmp_path):
    """Five years ahead from five of normal returns, the true deviation is √2 times the table's."""
    script = runpy.run_path(str(ROOT / "benchmarks/backtest_odds.py"))
    months = pd.date_range("2000-01-31", periods=120, freq="ME", name="date")
    returns = pd.DataFrame(np.random.default_rng(0).normal(0.005, 0.04, (120, 300)), months)
    returns.assign(Cash=0.002).to_csv(tmp_path / "simulated.csv")
    scores = script["backtest"]([tmp_path / "simulated.csv"], every=60)
    assert set(scores["Series"][scores["cash"]]) == {"Cash"}
    five_years = scores[(scores["months"] == 60) & ~scores["cash"]]
    historical, calibrated = script["summary"](five_years, []).to_dict("records")
    assert historical["Windows"] == 300
    assert (historical["Below 5%"], historical["Middle half"]) == pytest.approx((12.2, 36.7), abs=6)
    assert calibrated["Below 5%"] < 5
    assert calibrated["Middle half"] == pytest.approx(52, abs=7)
    assert calibrated["Pinball loss"] < historical["Pinball loss"]
