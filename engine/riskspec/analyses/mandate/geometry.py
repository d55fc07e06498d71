"""The curves of a mandate's chart."""

import math

import numpy as np

from riskspec.analyses.mandate.estimates import Estimates
from riskspec.analyses.mandate.limits import Limits
from riskspec.analyses.mandate.results import Geometry, RiskPoint
from riskspec.kernels.tracking_ellipse import Point

_ELLIPSE_POINTS, _FRONTIER_POINTS = 61, 41
_MARGIN = 0.15


def trace_geometry(estimates: Estimates, limits: Limits) -> Geometry:
    """Trace the frontier, the tracking-error ellipse and the VaR lines

    The frontier has the lowest volatility for each mean, and the ellipse bounds the portfolios whose
    tracking error is the chosen limit, both with short sales. Along a VaR line, mean = z x volatility - VaR.
    """
    ellipse, chosen = estimates.universe.ellipse, limits.result.tracking_error.chosen
    radius = ellipse.radius(chosen or 0)
    edge = [
        ellipse.on_edge(radius, angle) for angle in np.linspace(0, 2 * math.pi, _ELLIPSE_POINTS) if radius
    ]
    calmest = ellipse.lowest_variance()
    means = [point.mean for point in (*edge, calmest, estimates.universe.benchmark)]
    margin = _MARGIN * max(float(np.ptp(means)), ellipse.information_ratio * calmest.volatility)
    low, high = min(means) - margin, max(means) + margin
    gains = (np.linspace(low, high, _FRONTIER_POINTS) - ellipse.mean) / ellipse.information_ratio

    def var_line(var: float | None) -> tuple[RiskPoint, ...]:
        if var is None or high <= -var:
            return ()
        ends = (max(low, -var), high)
        return tuple(RiskPoint(volatility=(var + mean) / limits.terms.quantile, mean=mean) for mean in ends)

    return Geometry(
        frontier=tuple(_plotted(ellipse.at(gain, -ellipse.swing)) for gain in gains),
        ellipse=tuple(map(_plotted, edge)),
        var_limit=var_line(limits.result.var.max),
        fund_var_limit=var_line(limits.result.fund_var_limit),
        minimum_variance=_plotted(calmest),
        highest_mean=_plotted(edge[0]) if edge else None,
        lowest_variance=_plotted(ellipse.lowest_variance(radius)) if edge else None,
    )


def _plotted(point: Point) -> RiskPoint:
    return RiskPoint(volatility=point.volatility, mean=point.mean)
