"""The results under `projections.<id>`. Amounts are in the fund's currency and in today's money."""

from riskspec.languages.multilingual import SaversText
from riskspec.result_model import ResultModel


class Pot(ResultModel):
    """Percentiles of the pot."""

    p5: float
    """The poor outcome: 1 in 20 is lower. An amount in today's money, as are the others."""
    p15: float
    """15 in 100 are lower."""
    p50: float
    """The middle outcome."""
    p85: float
    """15 in 100 are higher."""
    p95: float
    """The good outcome: 1 in 20 is higher."""


class ProjectedYear(Pot):
    """The pot at the end of one year."""

    year: int
    """From 1."""
    paid_in: float
    """The start and the contributions so far, each in today's money."""
    chance_below_paid_in: float
    """The chance that the pot is less than that, as a fraction."""


class StageResult(ResultModel):
    """One stage of the path, with what is assumed of it."""

    option: str | None
    """The option's id; null if the figures were stated."""
    name: SaversText
    """The investment's name."""
    first_year: int
    """From 1."""
    last_year: int
    """The last year of the stage."""
    expected_return: float
    """The arithmetic mean a year, before inflation and the charge, as a fraction."""
    volatility: float
    """A year, as a fraction."""
    correlation: float | None
    """With the stage before, if the pot glides from it; otherwise null."""


class ProjectionResult(ResultModel):
    """What a pot could become."""

    name: SaversText | None
    """The page's title, if the spec gives one."""
    start: float
    """The pot today."""
    contribution: float
    """The first year's contribution."""
    contribution_growth: float
    """Its rise a year, as a fraction."""
    years: int
    """How many years are projected."""
    inflation: float
    """A year, as a fraction."""
    annual_charge: float
    """The share of the pot taken each year."""
    uncertainty: float
    """The standard error of the assumed return, as a fraction."""
    path: tuple[StageResult, ...]
    """The stages, in order."""
    final: Pot
    """The pot after the last year."""
    by_year: tuple[ProjectedYear, ...]
    """The pot after each year."""
    paid_in: float
    """The start and all the contributions, each in today's money."""
    paid_in_nominal: float
    """Their plain sum, with no allowance for inflation."""
    chance_below_paid_in: float
    """The chance that the final pot is less than `paid_in`, as a fraction."""
    cost_of_charges: float
    """How much higher `final.p50` would be without the charge, in today's money."""
    notes: tuple[SaversText, ...]
    """The provider's own notes."""
    sources: tuple[str, ...] = ()
    """Always empty: a projection reads no data."""
