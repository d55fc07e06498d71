"""What 50 stress tests add to a run of 30 options, on twenty years of simulated daily prices."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml
from harness import Line, timed

import riskspec

CLASSES, MANAGERS_IN_CLASS, OPTIONS, REPLAYS, SHOCKS = 6, 4, 30, 35, 15
DAYS = pd.bdate_range("2003-12-31", "2023-12-29", name="date")
TARGET_SECONDS = 1


def simulate(random: np.random.Generator) -> pd.DataFrame:
    """The first manager of each class starts late, so that exposures must stand in."""
    shared, columns = random.standard_normal(len(DAYS)), {}
    for number in range(CLASSES):
        market = columns[f"c{number}"] = 0.0003 + 0.005 * (shared + random.standard_normal(len(DAYS)))
        for index in range(MANAGERS_IN_CLASS):
            columns[f"m{number}_{index}"] = market + 0.002 * random.standard_normal(len(DAYS))
    prices = (1 + pd.DataFrame(columns, DAYS)).cumprod()
    prices.loc[:"2012-06-15", [f"m{number}_0" for number in range(CLASSES)]] = np.nan
    return prices


def fund(random: np.random.Generator) -> dict[str, Any]:
    classes = [f"c{number}" for number in range(CLASSES)]
    mixes = 1 + random.multinomial(100 - CLASSES, [1 / CLASSES] * CLASSES, OPTIONS)
    return {
        "riskspec": 1,
        "fund": {"name": "Simulated", "currency": "USD", "as_of": "2023-12-31"},
        "data": {"px": {"file": "prices.csv", "values": "prices", "simulated": True}},
        "asset_classes": {
            name: {"benchmark": f"px/{name}", "expected_return": f"{4 + n}%", "volatility": f"{8 + 2 * n}%"}
            for n, name in enumerate(classes)
        },
        "correlations": {"default": 0.5},
        "managers": {
            f"m{n}_{i}": {
                "asset_class": name,
                "series": f"px/m{n}_{i}",
                "weight": f"{100 / MANAGERS_IN_CLASS}%",
            }
            for n, name in enumerate(classes)
            for i in range(MANAGERS_IN_CLASS)
        },
        "options": {
            f"o{number}": {"saa": {name: f"{weight}%" for name, weight in zip(classes, mix, strict=True)}}
            for number, mix in enumerate(mixes)
        },
    }


def stress_tests() -> dict[str, Any]:
    """Each replay is of sixteen months. Every test has a limit, and so a reverse test for each option."""
    starts = pd.date_range("2005-01-01", periods=REPLAYS, freq="6MS")
    tests = [{"from": day.date(), "to": (day + pd.offsets.MonthEnd(16)).date()} for day in starts]
    tests += [{"shocks": {f"c{number % CLASSES}": f"-{10 + number}%"}} for number in range(SHOCKS)]
    return {f"t{number}": test | {"max_loss": "20%"} for number, test in enumerate(tests)}


def measure() -> Iterator[Line]:
    random = np.random.default_rng(1)
    prices, spec, tests = simulate(random), fund(random), stress_tests()
    with tempfile.TemporaryDirectory() as folder:
        prices.to_csv(Path(folder, "prices.csv"))
        plain, stressed = Path(folder, "plain.yaml"), Path(folder, "stressed.yaml")
        plain.write_text(yaml.safe_dump(spec, sort_keys=False), encoding="utf-8")
        stressed.write_text(yaml.safe_dump(spec | {"stress_tests": tests}, sort_keys=False), encoding="utf-8")
        without, _ = timed(lambda: riskspec.run(plain))
        with_tests, result = timed(lambda: riskspec.run(stressed))
    months = prices.resample("ME").last().pct_change()
    for name, test in list(tests.items())[:REPLAYS]:
        for option, found in result.stress_tests[name].options.items():
            saa = pd.Series(spec["options"][option]["saa"]).str.rstrip("%").astype(float) / 100
            expected = (1 + months.loc[str(test["from"]) : str(test["to"]), saa.index] @ saa).prod() - 1
            if not abs(found.saa_return - expected) <= 1e-10:
                raise AssertionError(f"The replay {name} of {option} differs from that in pandas.")
    yield Line(
        f"What {len(tests)} stress tests add to {OPTIONS} options of {len(spec['managers'])} managers",
        with_tests - without,
        None,
        f"under {TARGET_SECONDS} s",
        with_tests - without < TARGET_SECONDS,
        "each SAA's replay within 1e-10 of pandas",
    )
