"""The yearly means and covariance on which a portfolio is chosen."""

from dataclasses import dataclass

import numpy as np

from riskspec.analyses.allocation.estimates import Filtered, Past
from riskspec.analyses.correlations import correlation_matrix
from riskspec.errors import SpecPath, dotted
from riskspec.findings import Finding, finding
from riskspec.kernels.arrays import Floats
from riskspec.kernels.contributions import NO_RISK
from riskspec.kernels.covariance_filters import correlations_of
from riskspec.spec.allocation import Asset
from riskspec.spec.correlations import Correlations

_TWINS = 0.9999


@dataclass(frozen=True)
class Market:
    assets: tuple[str, ...]
    names: tuple[str, ...]
    means: Floats
    covariance: Floats
    findings: tuple[Finding, ...] = ()

    @property
    def volatilities(self) -> Floats:
        return np.sqrt(np.diag(self.covariance))

    def by_asset(self, values: Floats) -> dict[str, float]:
        return dict(zip(self.assets, values.tolist(), strict=True))


def set_assumptions(
    at: SpecPath,
    assets: dict[str, Asset],
    stated: Correlations | None,
    past: Past | None,
    filtered: Filtered | None,
) -> Market:
    """Set each asset's return, volatility and correlations

    What the spec states comes first. The rest is estimated: the mean times the periods in a year, and the
    volatility times their root.
    """
    keys, count = tuple(assets), len(assets)
    means, volatilities, estimated = np.zeros(count), np.zeros(count), np.full((count, count), np.nan)
    if past and filtered:
        rows = [keys.index(key) for key in past.assets]
        means[rows] = past.estimate.means * past.returns.periods_per_year
        volatilities[rows] = np.sqrt(np.diag(filtered.covariance) * past.returns.periods_per_year)
        estimated[np.ix_(rows, rows)] = correlations_of(filtered.covariance)
    for position, asset in enumerate(assets.values()):
        if asset.expected_return is not None:
            means[position] = asset.expected_return
        if asset.volatility is not None:
            volatilities[position] = asset.volatility
    riskless = volatilities <= NO_RISK
    volatilities[riskless] = estimated[riskless] = estimated[:, riskless] = 0
    correlations = correlation_matrix(keys, stated, (*at, "correlations"), estimated)

    names, findings = tuple(asset.name or key for key, asset in assets.items()), []
    if twins := [
        f"{names[one]} with {names[other]}" for one, other in np.argwhere(np.triu(correlations > _TWINS, 1))
    ]:
        findings.append(finding("twin_assets", dotted(at), pairs=twins))
    if stated and (stated.listed or stated.default is not None):
        pairs = [
            (names[keys.index(one)], names[keys.index(other)], value) for one, other, value in stated.pairs()
        ]
        listed = [f"{one} with {other} {value:g}" for one, other, value in pairs]
        findings.append(finding("correlations_assumed", dotted(at), pairs=listed, default=stated.default))
    return Market(keys, names, means, correlations * np.outer(volatilities, volatilities), tuple(findings))
