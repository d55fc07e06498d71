"""An appraised manager's returns, regressed on current and lagged factors."""

from dataclasses import replace

import numpy as np

from riskspec.analyses.risk_budget.diagnostics import defined, diagnostics_of, in_months
from riskspec.analyses.risk_budget.factors import ROLLING_MONTHS, FactorSet, is_still, usable_columns
from riskspec.analyses.risk_budget.fit import Fit, doubts_about, partial_history, pin_manager, without_noise
from riskspec.analyses.risk_budget.manager_results import Lags
from riskspec.analyses.risk_budget.months import Monthly, trailing_returns
from riskspec.analyses.risk_budget.selection import Selection
from riskspec.data.calendar import MONTHS_PER_YEAR
from riskspec.findings import finding
from riskspec.kernels.arrays import Floats, Integers, Mask
from riskspec.kernels.lagged_betas import (
    PERIODS_PER_TERM,
    choose_lags,
    complete_rows,
    lags_borne,
    summed_design,
    variance_drag,
)
from riskspec.kernels.regression import Regression, feasible_weights, regress
from riskspec.spec.risk_budget import FEWEST_MONTHS, Weighting

LONGEST_LAG = ROLLING_MONTHS - 1
"""In months. As far back as rolling means reach, so that the two methods are compared on the same data."""


def regress_on_lags(
    manager_id: str,
    returns: Monthly,
    benchmark: Monthly,
    factors: FactorSet,
    weighting: Weighting,
    significance: float,
) -> Fit:
    """Regress an appraised manager on current and lagged factors

    Return - cash = alpha / periods a year + the sum over factors and lags of slope x factor + residual, by
    month or by quarter. A beta is the sum of a factor's slopes (Dimson). The number of lags, under two years,
    has the least BIC. A factor whose beta is not significant is dropped. Where the valuations clearly average
    prices, the variance drag that this takes from their mean is added back. For the options' risk the lag is
    removed: each month's return is alpha + beta x that month's factor + residual.
    """
    subject, period, months = f"managers.{manager_id}", returns.period, len(returns.values)
    if returns.known < FEWEST_MONTHS:
        return pin_manager(manager_id, returns, benchmark, factors.factors[0].series)
    values, cash = factors.of(trailing_returns(factors.raw, period))
    lagged, fixed = _lagged(values, months, period), is_still(factors.values[:, 0])
    base = cash[-months:] + lagged[:, 0, 0] * fixed
    target = returns.values - base
    usable, untried = _affordable(lagged, target, fixed)
    kept, lags, rows, regression = _eliminate(lagged, target, usable, weighting, significance)
    drag = variance_drag(lagged[rows, : lags + 1][:, :, kept], target[rows])
    if drag.any():
        target = target + in_months(drag, rows)
        kept, lags, rows, regression = _eliminate(lagged, target, usable, weighting, significance)
    intercept, *slopes = regression.coefficients.tolist()
    betas = ({0: 1.0} if fixed else {}) | dict(zip(kept.tolist(), slopes, strict=False))
    residuals = in_months(regression.residuals, rows)
    diagnostics = diagnostics_of(
        regression,
        kept=[factors.factors[column] for column in kept],
        dropped=[each.name for column, each in enumerate(factors.factors) if column not in betas],
        returns=np.where(rows, returns.values, np.nan),
        residuals=residuals,
        period=period,
    )
    selection = Selection(rows, lagged[rows, 0], target[rows], base[rows], fixed, kept, untried, False)
    per_year = MONTHS_PER_YEAR / period
    facts = {
        "lags": lags,
        "quarterly": period > 1,
        "observations": rows.sum(),
        "drag": per_year * drag.mean(),
    }
    notes = [finding("lagged_regression", subject, **facts)]
    if len(kept) and regression.residual_deviation and lags == len(lags_borne(lagged[:, :, kept], target)):
        notes.append(finding("lags_cut_short", subject, **facts))
    return Fit(
        "lagged",
        intercept * per_year,
        {factors.factors[column].series: beta for column, beta in betas.items()},
        benchmark.values,
        factors.cash + intercept / period + factors.values[:, list(betas)] @ np.array(list(betas.values())),
        without_noise(_by_month(residuals, period)),
        defined(regression.adjusted_r2) if len(kept) else None,
        diagnostics,
        (*partial_history(subject, returns), *doubts_about(subject, selection, factors, regression), *notes),
        Lags(count=lags, months_each=period),
        per_year * float(np.nanmean(returns.values - benchmark.over(period).values)),
    )


def doubt_rolling_means(
    rolling: Fit,
    manager_id: str,
    returns: Monthly,
    benchmark: Monthly,
    factors: FactorSet,
    weighting: Weighting,
    significance: float,
) -> Fit:
    """Set a regression on rolling means beside one on lagged factors

    The figures stay those of the rolling means. A warning gives the others.
    """
    lagged = regress_on_lags(manager_id, returns, benchmark, factors, weighting, significance)
    if rolling.diagnostics is None or lagged.diagnostics is None:
        return rolling
    warning = finding(
        "rolling_means_unreliable",
        f"managers.{manager_id}",
        alphas=(rolling.alpha, lagged.alpha),
        betas=[next(iter(fit.betas.values())) for fit in (rolling, lagged)],
        error=lagged.diagnostics.alpha.standard_error,
    )
    return replace(rolling, findings=(*rolling.findings, warning))


def _lagged(values: Floats, months: int, period: int) -> Floats:
    """Shape (months, lags + 1, factors), for the last `months` rows of `values`."""
    padded = np.concatenate([np.full((LONGEST_LAG, values.shape[1]), np.nan), values])
    rows = np.arange(len(padded) - months, len(padded))
    return padded.take(rows[:, None] - np.arange(0, LONGEST_LAG + 1, period), axis=0)


def _affordable(lagged: Floats, target: Floats, fixed: bool) -> tuple[Integers, Integers]:
    """The factors that the periods can tell apart, each with one lag; and the others."""
    rows = complete_rows(lagged, target, 0)
    usable, _ = usable_columns(lagged[rows, 0], skipped=int(fixed))
    usable = usable[: max(1, (int(complete_rows(lagged, target, 1).sum()) // PERIODS_PER_TERM - 1) // 2)]
    return usable, np.setdiff1d(np.arange(int(fixed), lagged.shape[2]), usable)


def _eliminate(
    lagged: Floats, target: Floats, kept: Integers, weighting: Weighting, significance: float
) -> tuple[Integers, int, Mask, Regression]:
    """The factors, lags, rows and regression once every factor but the benchmark is significant."""
    while True:
        lags = choose_lags(lagged[:, :, kept], target)
        rows = complete_rows(lagged[:, :, kept], target, lags)
        design = summed_design(lagged[rows][:, :, kept], lags)
        regression, weights = regress(design, target[rows]), None
        if weighting == "wls" and regression.residual_deviation:
            weights = feasible_weights(regression.residuals, lagged[rows, 0, 0])
        # What is a manager's own is smoothed too, but robust errors alone are too small on so few periods.
        candidates = (regress(design, target[rows], weights, robust) for robust in (0, lags))
        regression = max(candidates, key=lambda each: each.standard_errors[0])
        p_values = np.nan_to_num(regression.p_values[1 : 1 + len(kept)], nan=0)
        p_values[regression.coefficients[1 : 1 + len(kept)] == 0] = 1
        p_values[kept == 0] = 0
        if p_values.max(initial=0) <= significance:
            return kept, lags, rows, regression
        kept = np.delete(kept, p_values.argmax())


def _by_month(residuals: Floats, period: int) -> Floats:
    """A quarter's residual falls in its last month, and none in the two before: its variance is kept."""
    monthly = residuals.copy()
    for before in range(1, period):
        monthly[:-before][np.isfinite(residuals[before:])] = 0
    return monthly
