"""A saver's pot over 40 years, with a glide and a charge, against a large plain simulation."""

from collections.abc import Iterator

import numpy as np
from harness import Line, timed

import riskspec

YEARS, GLIDE, PATHS = 40, 10, 4_000_000
PERCENTILES = (5, 15, 50, 85, 95)
SPEC = {
    "riskspec": 2,
    "fund": {"name": "Benchmark", "currency": "EUR", "as_of": "2024-06-30"},
    "projections": {
        "young": {
            "start": 10_000,
            "contribution": 3_000,
            "years": YEARS,
            "inflation": "2%",
            "annual_charge": "0.5%",
            "uncertainty": "1%",
            "glide": True,
            "path": [
                {"name": "Growth", "expected_return": "7%", "volatility": "14%", "years": YEARS - GLIDE},
                {"name": "Stable", "expected_return": "4%", "volatility": "5%", "correlation": 0.6},
            ],
        }
    },
}


def simulate() -> np.ndarray:
    """Each year's percentiles."""
    generator = np.random.default_rng(1)
    error, pots, found = 0.01 * generator.standard_normal(PATHS), np.full(PATHS, 10_000.0), []
    for year in range(1, YEARS + 1):
        stable = max(0, year - YEARS + GLIDE) / GLIDE
        mean, a, b = 1.07 - 0.03 * stable + error, 0.14 * (1 - stable), 0.05 * stable
        variance = np.log1p((a**2 + b**2 + 2 * 0.6 * a * b) / mean**2)
        growth = mean * np.exp(np.sqrt(variance) * generator.standard_normal(PATHS) - variance / 2)
        pots = (pots + 3_000) * growth * 0.995
        found.append(np.percentile(pots, PERCENTILES) / 1.02**year)
    return np.array(found)


def measure() -> Iterator[Line]:
    ours, result = timed(lambda: riskspec.run(riskspec.load(SPEC)).projections["young"], repeats=5)
    baseline, simulated = timed(simulate, repeats=1)
    found = np.array([[getattr(year, f"p{level}") for level in PERCENTILES] for year in result.by_year])
    if not (gap := np.abs(found / simulated - 1).max()) <= 0.005:
        raise AssertionError(f"A percentile differs from the simulation's by {gap:.2%}.")
    yield Line(
        f"Projection over {YEARS} years, from the spec, against simulating {PATHS:,} paths",
        ours,
        baseline,
        "under 0.2 s",
        ours < 0.2,
        f"every year's percentiles within {gap:.2%}",
    )
