import json

import pytest

import riskspec
from support import random_prices, write_spec


def test_the_public_names():
    assert dir(riskspec) == ["InputError", "Result", "Spec", "__version__", "load", "run"]


def test_a_result_is_typed_and_gives_frames(tmp_path):
    result = riskspec.run(riskspec.load(write_spec(tmp_path)))
    frame = result.frame("disclosures.growth.table")
    assert list(frame.index) == ["1m", "1y", "5y", "5y_annualised"]
    assert list(frame.columns) == ["p1", "p5", "p25", "mean", "p75", "p95", "p99", "p50"]
    assert frame.loc["1y", "p5"] == pytest.approx(result.disclosures["growth"].table["1y"].p5)
    with pytest.raises(KeyError, match="Did you mean `growth`"):
        result.frame("disclosures.growht")


def test_write_gives_what_the_result_holds(tmp_path):
    result = riskspec.run(write_spec(tmp_path))
    names = {path.name for path in result.write(tmp_path / "out", ["txt"])}
    assert names == {"results.json", "manifest.json", "report.txt", "growth.txt", "confidential-inputs.zip"}
    assert json.loads((tmp_path / "out/results.json").read_text()) == result.to_dict()


def test_a_loaded_spec_sees_new_data(tmp_path):
    spec = riskspec.load(write_spec(tmp_path))
    calm = riskspec.run(spec).disclosures["growth"].volatility
    random_prices(volatility=0.016).to_csv(tmp_path / "prices.csv")
    assert riskspec.run(spec).disclosures["growth"].volatility == pytest.approx(2 * calm, rel=0.01)
