"""Result keys that users' programs read. A line may be added here, but never changed or removed."""

import json

import pytest

from support import ROOT

RELEASED = {
    "findings.*": "code severity subject message",
    "disclosures.*": "volatility observations periods_per_year first_date last_date",
    "disclosures.*.table": "1m 1y 5y 5y_annualised",
    "disclosures.*.table.*": "p1 p5 p25 mean p75 p95 p99",
    "disclosures.*.drawdown.*": "fall years probability",
    "disclosures.*.indicators.srri": "volatility class",
    "disclosures.*.indicators.priips": "vev market_risk_class sri",
    "comparisons.*.funds.*": "return volatility rank adjusted_return adjusted_rank",
    "managers.*": "alpha betas adjusted_r2 tracking_error ex_ante_alpha",
    "options.*": "volatility benchmark_volatility tracking_error ex_ante_alpha frontier_slope",
    "options.balanced": "hurdle hurdle_met exposures",
    "options.*.managers.*": "weight volatility_share tracking_error_share",
    "allocations.*": "weights expected_return volatility sharpe var",
    "allocations.*.contributions.*": "marginal absolute share",
    "allocations.*.groups.*.*": "weight absolute share",
    "allocations.*.frontier.*": "expected_return volatility",
    "mandates.*": "benchmark_var fund_var_limit worst_fund_var",
    "mandates.*.tracking_error": "min max chosen",
    "mandates.*.var": "min max",
    "mandates.*.portfolio": "weights mean volatility var tracking_error",
}


def children(part, name):
    if name != "*":
        return [part[name]] if part.get(name) else []
    return list(part.values()) if isinstance(part, dict) else part


@pytest.mark.parametrize("path", RELEASED)
def test_the_examples_have_each_released_key(path):
    parts = [json.loads(file.read_text(encoding="utf-8")) for file in ROOT.glob("golden/*/results.json")]
    for name in path.split("."):
        parts = [child for part in parts for child in children(part, name)]
    assert any(all(part.get(key) is not None for key in RELEASED[path].split()) for part in parts)
