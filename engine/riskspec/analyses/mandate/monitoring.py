"""The real manager's risk against the mandate's limits."""

import datetime as dt
from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from riskspec.analyses.mandate.breaches import MEASURES, breach_spells, by_measure, periods_over
from riskspec.analyses.mandate.estimates import Estimates, missing_dates
from riskspec.analyses.mandate.limits import Limits
from riskspec.analyses.mandate.record_results import MonitoringResult, RiskReading
from riskspec.analyses.outcome import Outcome
from riskspec.data.returns import Returns
from riskspec.errors import refuse
from riskspec.findings import Finding, finding
from riskspec.formats import counted
from riskspec.kernels.trailing_risk import trailing_risk
from riskspec.spec.window import Window

_FEWEST_RETURNS = 6


def monitor_manager(
    subject: str,
    benchmark: tuple[float, ...],
    estimates: Estimates,
    limits: Limits,
    returns: Returns,
    as_of: dt.date,
) -> Outcome[MonitoringResult]:
    """Hold the real manager's risk against the limits

    A reading is taken at the end of every period from the last one of the estimate, on the latest year of
    returns. Tracking error is the deviation of the manager's return less the benchmark's. VaR is z x
    deviation - mean, for the manager and for a fund with the `active_weight` in the manager.
    """
    sample, terms, count = estimates.result, limits.terms, len(returns.frame)
    series = str(returns.frame.columns[0])
    if count < _FEWEST_RETURNS:
        raise refuse(
            f"`{series}` and the benchmark share only {counted(count, sample.period)} of returns.",
            f"Monitoring needs at least {_FEWEST_RETURNS}. Remove `actual` until there are that many.",
        )
    window = min(count, sample.periods_per_year)
    first = min(count - 1, max(window - 1, bisect_left(returns.dates, sample.last_date)))
    used, days = returns.values[first + 1 - window :], returns.dates[first:]
    readings = trailing_risk(used[:, 0], used[:, 1:] @ benchmark, window, terms.active_weight, terms.quantile)
    chosen = limits.result.tracking_error.chosen
    in_force = [chosen, None if chosen is None else limits.result.var.max, terms.fund_var_limit]
    ceilings = np.broadcast_to(np.array(in_force, dtype=float), readings.shape)
    path = tuple(RiskReading(date=day, **by_measure(row)) for day, row in zip(days, readings, strict=True))
    result = MonitoringResult(
        series=series,
        window=window,
        latest=path[-1],
        periods_over=periods_over(readings, ceilings),
        spells=breach_spells(days, readings, ceilings),
        path=path,
    )
    gaps = missing_dates(subject, "monitoring", returns, Window(None, as_of), since=first + 1 - window)
    findings = [
        *gaps,
        *_breaches(subject, sample.period, result),
    ]
    if window < sample.periods_per_year:
        findings.append(finding("mandate_record_short", subject, result=result, period=sample.period))
    return Outcome(result, tuple(findings))


def _breaches(subject: str, period: str, result: MonitoringResult) -> Iterator[Finding]:
    for measure in MEASURES:
        spells = [spell for spell in result.spells if spell.measure == measure]
        if spells and spells[-1].last_date == result.latest.date:
            latest = getattr(result.latest, measure)
            yield finding("mandate_limit_breached", subject, spell=spells.pop(), latest=latest, period=period)
        if spells:
            yield finding("mandate_limit_was_breached", subject, spells=spells, period=period)
