"""Managers' returns at a common volatility (Caslin and Fadden, 2007, Tables B and C)."""

import numpy as np

from riskspec.kernels.arrays import Floats


def at_median_volatility(returns: Floats, volatilities: Floats) -> tuple[Floats, float]:
    """Each return times the median volatility over its own; and that median."""
    median = float(np.median(volatilities))
    return returns * median / volatilities, median


def ranks(values: Floats) -> list[int]:
    """1 for the highest. Equal values share the better rank."""
    return [1 + int((values > value + 1e-12).sum()) for value in values]
