"""The steps that give the chances of peak-to-trough falls."""

import math
from collections.abc import Iterable, Sequence
from itertools import islice

from riskspec.analyses.disclosure.guarantee import Rule
from riskspec.analyses.disclosure.results import Fall
from riskspec.analyses.disclosure.sample import Pool
from riskspec.analyses.disclosure.terms import Terms
from riskspec.kernels.arrays import Floats
from riskspec.kernels.falls import fall_chance, normal_log_returns
from riskspec.kernels.paths import deepest_falls, geared_values, resampled_growth

_TRADING_DAYS = 252
_ROUNDING = 1e-9


def falls_from_history(pool: Pool, terms: Terms, falls: Sequence[float], years: float) -> tuple[Fall, ...]:
    """Find the chances of falls, from past returns

    The start is a peak. The depth below the running peak is a random walk of resampled returns, less any
    charge. Its distribution is carried forward on a grid, and whatever passes the level is counted.
    """
    net = pool.log_returns + terms.log_charge(1 / pool.periods_per_year)
    return _on_grid(net, pool.periods(years), pool.block, falls, years)


def falls_from_assumptions(
    annual_return: float, volatility: float, falls: Sequence[float], years: float
) -> tuple[Fall, ...]:
    """Find the chances of falls, from an assumed return and volatility

    A year has 252 normal returns whose mean compounds to the assumed return. The depth below the running
    peak is carried forward on a grid, and whatever passes the level is counted.
    """
    log_returns = normal_log_returns(annual_return, volatility, _TRADING_DAYS)
    return _on_grid(log_returns, max(1, round(years * _TRADING_DAYS)), 1, falls, years)


def geared_falls(
    pool: Pool, terms: Terms, falls: Sequence[float], years: float, paths: int, seed: int
) -> tuple[Fall, ...]:
    """Sample the chances of falls in a geared product

    With a fixed loan, gearing changes as prices move, so the saver's share is followed along sampled paths.
    """
    net = pool.log_returns + terms.log_charge(1 / pool.periods_per_year)
    growth = resampled_growth(net, pool.periods_to_sample(years, paths), pool.block, paths, seed)
    loan_growth = (1 + terms.borrowing_rate) ** (1 / pool.periods_per_year)
    return _along_paths(geared_values(growth, terms.multiple, loan_growth), falls, years)


def protected_falls(pool: Pool, rule: Rule, falls: Sequence[float], years: float) -> tuple[Fall, ...]:
    """Sample the chances of falls in a guaranteed fund

    The fund's value is followed along the same paths as give its table.
    """
    return _along_paths(islice(rule.values(pool), pool.periods(years)), falls, years)


def _on_grid(
    log_returns: Floats, periods: int, block: int, falls: Sequence[float], years: float
) -> tuple[Fall, ...]:
    return tuple(
        Fall(fall=fall, years=years, probability=fall_chance(log_returns, periods, fall, block))
        for fall in falls
    )


def _along_paths(values: Iterable[Floats], falls: Sequence[float], years: float) -> tuple[Fall, ...]:
    deepest = deepest_falls(values)
    chances = (float((deepest > fall + _ROUNDING).mean()) for fall in falls)
    return tuple(
        Fall(fall=fall, years=years, probability=p, standard_error=math.sqrt(p * (1 - p) / len(deepest)))
        for fall, p in zip(falls, chances, strict=True)
    )
