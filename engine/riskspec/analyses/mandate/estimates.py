"""The means and covariances that a mandate's limits rest on."""

import datetime as dt
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from riskspec.analyses.mandate.results import AssetEstimate, BenchmarkResult, MandateSample
from riskspec.analyses.with_findings import WithFindings
from riskspec.data.calendar import Frequency, every_period_end
from riskspec.data.returns import Returns
from riskspec.errors import SpecPath, dotted, refuse
from riskspec.findings import Finding, finding
from riskspec.formats import counted, listing
from riskspec.kernels.arrays import Floats
from riskspec.kernels.mandate.active_universe import LEAST_INFORMATION_RATIO, Universe, redundant_assets
from riskspec.spec.sections.mandate import Mandate
from riskspec.spec.window import Window

PERIODS: dict[Frequency, Literal["day", "week", "month"]] = {
    "daily": "day",
    "weekly": "week",
    "monthly": "month",
}
_LONGEST_PERIOD = {"daily": dt.timedelta(7), "weekly": dt.timedelta(7), "monthly": dt.timedelta(31)}
_CREDIBLE_RATIO = 2
_PERIODS_FOR_EACH_ASSET = 5


@dataclass(frozen=True)
class MandateAssets:
    """The columns of a mandate's returns: the manager's assets, then the rest of the benchmark."""

    names: tuple[str, ...]
    count: int
    """How many the manager may hold."""
    benchmark: tuple[float, ...]
    expected_returns: tuple[float, ...] | None
    """Per year."""

    @classmethod
    def of(cls, mandate: Mandate) -> "MandateAssets":
        names, weights = mandate.series, mandate.benchmark_weights
        benchmark = tuple(weights.get(name, 0.0) for name in names)
        return cls(names, len(mandate.universe), benchmark, mandate.views)

    def universe(self, returns: Floats, periods_per_year: int) -> Universe:
        views = self.expected_returns
        means = np.array(views) / periods_per_year if views else returns.mean(axis=0)
        return Universe.of(means, np.cov(returns, rowvar=False), np.array(self.benchmark), self.count)


@dataclass(frozen=True)
class UniverseEstimates(WithFindings[MandateSample]):
    universe: Universe = field(kw_only=True)


def degeneracy_of(universe: Universe) -> Literal["redundant_assets", "equal_means"] | None:
    if redundant_assets(universe.covariance).any():
        return "redundant_assets"
    return "equal_means" if universe.ellipse.information_ratio < LEAST_INFORMATION_RATIO else None


def estimate_universe(
    at: SpecPath, assets: MandateAssets, returns: Returns, window: Window
) -> UniverseEstimates:
    """Estimate the assets' means and covariances

    Covariances are those of the sample, divided by count - 1. Means are the yearly `expected_returns`
    divided by the periods in a year, or else the sample's. The information ratio is the most excess return
    that a unit of tracking error can buy, times the root of the periods in a year.
    """
    count, period = len(returns.frame), PERIODS[returns.frequency]
    if count <= len(assets.names):
        raise refuse(
            f"{counted(count, period)} of returns, {returns.span}, are too few for {len(assets.names)} "
            "series: some mix of them would seem to have no risk at all.",
            f"At least {len(assets.names) + 1} are needed, and {_PERIODS_FOR_EACH_ASSET * assets.count} "
            "would be better. Start `from` earlier, use a finer `frequency`, or drop the youngest assets.",
            (*at, "universe"),
        )
    universe = assets.universe(returns.values, returns.periods_per_year)
    _refuse_degenerate(at, assets, universe, returns)
    ellipse, year = universe.ellipse, returns.periods_per_year
    moments = zip(assets.names, universe.means * year, np.diag(universe.covariance) * year, strict=False)
    sample = MandateSample(
        period=period,
        periods_per_year=year,
        observations=count,
        first_date=returns.first_date,
        last_date=returns.last_date,
        assets={
            name: AssetEstimate(annual_mean=mean, annual_volatility=math.sqrt(variance))
            for name, mean, variance in moments
        },
        means_from="spec" if assets.expected_returns else "history",
        annual_information_ratio=ellipse.information_ratio * math.sqrt(year),
        benchmark=BenchmarkResult(
            weights={
                name: weight for name, weight in zip(assets.names, assets.benchmark, strict=True) if weight
            },
            mean=universe.benchmark_mean,
            volatility=universe.benchmark.volatility,
            annual_mean=universe.benchmark_mean * year,
            annual_volatility=universe.benchmark.volatility * math.sqrt(year),
            in_universe=not ellipse.least_error,
        ),
    )
    findings = (
        *missing_dates(dotted(at), "estimate", returns, window),
        *_warnings(dotted(at), sample, universe),
    )
    return UniverseEstimates(sample, findings, universe=universe)


def missing_dates(
    subject: str, use: str, returns: Returns, asked: Window, since: int = 0
) -> Iterator[Finding]:
    """Says so if the returns from position `since` do not fill the dates asked for."""
    slack, first, last = _LONGEST_PERIOD[returns.frequency], returns.dates[since], returns.last_date
    gaps = 0
    if returns.frequency != "daily":
        gaps = len(every_period_end(np.datetime64(first), np.datetime64(last), returns.frequency))
        gaps -= len(returns.frame) - since
    if gaps or first - (asked.start or first) > slack or asked.end - last > slack:
        period = PERIODS[returns.frequency]
        yield finding(
            "mandate_dates_missing",
            subject,
            use=use,
            asked=asked,
            found=Window(first, last),
            gaps=gaps,
            period=period,
        )


def _refuse_degenerate(at: SpecPath, assets: MandateAssets, universe: Universe, returns: Returns) -> None:
    degeneracy = degeneracy_of(universe)
    if degeneracy == "redundant_assets":
        positions = np.flatnonzero(redundant_assets(universe.covariance))
        names = listing(f"`{assets.names[position]}`" for position in positions)
        raise refuse(
            f"The returns of {'a mix of ' if len(positions) > 1 else ''}{names} do not vary {returns.span}, "
            "so a limit on risk would put no bound on that holding.",
            "Remove from the universe any asset with a fixed return, or that copies or blends others.",
            (*at, "universe", int(positions[-1])),
        )
    if degeneracy == "equal_means":
        raise refuse(
            "Every asset has the same expected return, so no portfolio is expected to beat another: no "
            "tracking error would earn a fee, and the manager has no best portfolio.",
            "Give `expected_returns` that differ. If you expect no difference, hold the benchmark passively.",
            (*at, "expected_returns" if assets.expected_returns else "universe"),
        )


def _warnings(subject: str, sample: MandateSample, universe: Universe) -> Iterator[Finding]:
    if sample.annual_information_ratio > _CREDIBLE_RATIO:
        yield finding("mandate_ratio_incredible", subject, sample=sample)
    elif sample.means_from == "history":
        yield finding("mandate_means_from_history", subject, sample=sample)
    if sample.observations < (enough := _PERIODS_FOR_EACH_ASSET * len(sample.assets)):
        yield finding("mandate_short_sample", subject, sample=sample, enough=enough)
    if not universe.ellipse.variance_bet and sample.benchmark.in_universe:
        yield finding("mandate_benchmark_on_frontier", subject, efficient=universe.ellipse.mean_bet >= 0)
