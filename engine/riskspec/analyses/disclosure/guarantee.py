"""Guaranteed funds: the protection rule, run over resampled paths of the risky asset."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.disclosure.results import GuaranteeResult
from riskspec.analyses.disclosure.sample import BootstrapSample
from riskspec.analyses.disclosure.table import INVESTMENT, LEVELS, HorizonRows, horizon_rows, row_of
from riskspec.analyses.product.terms import ProductTerms
from riskspec.kernels.arrays import Floats
from riskspec.kernels.paths import Protection, resampled_growth
from riskspec.kernels.sampling import point_standard_errors
from riskspec.spec.terms import Guarantee
from riskspec.spec.values import Period

_LOCKED_EXPOSURE = 0.01
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Rule:
    """A guarantee with all that is needed to sample it."""

    guarantee: Guarantee
    years: float
    terms: ProductTerms
    paths: int
    seed: int

    def __str__(self) -> str:
        return f"over {self.years:g} years, on {self.paths:,} paths with seed {self.seed}"

    def protection(self, bootstrap: BootstrapSample) -> Protection:
        periods = bootstrap.periods_to_sample(self.years, self.paths)
        return Protection(
            floor=self.guarantee.floor,
            multiplier=self.guarantee.multiplier,
            max_exposure=self.guarantee.max_exposure,
            periods=periods,
            cash_growth=(1 + self.guarantee.cash_rate) ** (self.years / periods),
            kept_after_charge=math.exp(self.terms.log_charge(self.years / periods)),
        )

    def values(self, bootstrap: BootstrapSample) -> Iterator[Floats]:
        protection = self.protection(bootstrap)
        growth = resampled_growth(
            bootstrap.log_returns, protection.periods, bootstrap.block, self.paths, self.seed
        )
        return protection.values(growth)


@dataclass(frozen=True)
class Protected:
    result: GuaranteeResult
    rows: dict[Period, HorizonRows]


def run_guarantee(bootstrap: BootstrapSample, rule: Rule, horizons: Sequence[Period]) -> Protected:
    """Run the protection rule over resampled paths

    The reserve is what would grow to the floor in cash, after the charge, by the end of the term. Each
    period the fund holds multiplier x (value - reserve) in the risky asset, within the cap, and the rest in
    cash. It counts as locked in cash if it ends the term with under 1% in the risky asset.
    """
    protection = rule.protection(bootstrap)
    ends = {horizon: bootstrap.periods(horizon.years) for horizon in horizons}
    rows: dict[Period, HorizonRows] = {}
    for elapsed, values in enumerate(rule.values(bootstrap), start=1):
        rows |= {horizon: _rows(horizon, elapsed, values) for horizon, end in ends.items() if end == elapsed}
    locked = protection.exposure(values, protection.periods) <= _LOCKED_EXPOSURE * values
    result = GuaranteeResult(
        **{**dict(rule.guarantee), "years": rule.years},
        floor_amount=INVESTMENT * protection.floor,
        chance_below_floor=float((values < protection.floor - _ROUNDING).mean()),
        chance_locked_in_cash=float(locked.mean()),
        locked_exposure=_LOCKED_EXPOSURE,
    )
    return Protected(result, rows)


def protected_rows(protected: Protected, horizon: Period) -> HorizonRows:
    """Take one horizon's row from the protected paths

    A point is the lowest return whose share of the paths reaches its level. The mean is their average.
    """
    return protected.rows[horizon]


def _rows(horizon: Period, draws: int, values: Floats) -> HorizonRows:
    returns = np.sort(values) - 1
    total = row_of(np.quantile(returns, LEVELS, method="inverted_cdf"), float(returns.mean()))
    errors = row_of(point_standard_errors(returns, LEVELS), float(returns.std()) / math.sqrt(len(returns)))
    losses = [float((returns < -_ROUNDING).mean()), float((returns <= -1).mean())]
    return horizon_rows(horizon, draws, total, losses, errors)
