"""The results under `disclosures.<id>`."""

import datetime as dt
from typing import Literal

from riskspec.analyses.indicators.results import IndicatorsResult
from riskspec.data.calendar import Frequency
from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.disclosure import Basis
from riskspec.spec.values import AssetType


class Row(ResultModel):
    """The return over one horizon: its percentage points, and its mean."""

    p1: float
    p5: float
    p25: float
    mean: float
    p75: float
    p95: float
    p99: float

    @property
    def points(self) -> tuple[float, ...]:
        """The seven that savers are shown, from the worst to the best."""
        return self.p1, self.p5, self.p25, self.mean, self.p75, self.p95, self.p99


class Horizon(ResultModel):
    """How one row of the table was made, and what else it shows."""

    count: int
    unit: Literal["week", "month", "year"]
    years: float
    draws: int
    """How many past returns are compounded."""
    chance_of_loss: float
    chance_of_total_loss: float
    amounts: Row
    """What `investment` becomes at each point of the row."""
    standard_errors: Row | None = None
    """Where the row is sampled."""


class Extreme(ResultModel):
    date: dt.date
    value: float


class Sample(ResultModel):
    """The returns that are drawn from, before any charge, gearing or guarantee."""

    volatility: float
    observations: int
    periods_per_year: int
    first_date: dt.date
    """The date of the first return."""
    last_date: dt.date
    frequency: Frequency
    years: float
    compound_return: float
    deepest_fall: float
    worst: Extreme
    best: Extreme


class SerialCorrelation(ResultModel):
    lag_one: float
    lags: int
    ljung_box: float
    p_value: float
    significant: Verdict[bool]
    automatic_block: int
    p5_independent: float | None
    """The one-year 5% point with single returns; given where the test is significant."""
    p5_in_blocks: float | None
    """The same with blocks of `automatic_block`."""
    effect: Verdict[Literal["understates", "overstates"] | None]
    """What ignoring the correlation does to the risk, where that is material."""


class DrawdownChance(ResultModel):
    fall: float
    years: float
    probability: float
    standard_error: float | None = None
    """Where the chance is sampled."""


class DrawdownAssumptions(ResultModel):
    annual_return: float
    volatility: float


class Part(ResultModel):
    """One part of a blend, held alone on the same terms and dates."""

    name: str
    weight: float
    volatility: float
    table: dict[str, Row]


class BlendResult(ResultModel):
    parts: dict[str, Part]
    """By series."""
    undiversified_volatility: float
    """The weighted average of the parts' volatilities: the blend's, had they moved in step."""


class OptionResultFacts(ResultModel):
    unsuitable_share: float
    filled_in_share: float
    filled_in_until: dt.date | None
    data_changes: int


class GearingResult(ResultModel):
    multiple: float
    borrowing_rate: float


class GuaranteeResult(ResultModel):
    floor: float
    multiplier: float
    max_exposure: float
    cash_rate: float
    years: float
    floor_amount: float
    chance_below_floor: float
    chance_locked_in_cash: float
    locked_exposure: float
    """A fund that ends with less than this share in the risky asset counts as locked in cash."""


class PastYear(ResultModel):
    """A calendar year against the row built from the data until the year before."""

    year: int
    row: Row
    actual: float
    outside: bool
    """Whether it fell below the 5% point or above the 95% point."""
    percentile: float
    """The chance, as then seen, of a lower return."""


class Hindsight(ResultModel):
    years: tuple[PastYear, ...]
    below_p1: int
    below_p5: int
    middle_half: int
    above_p95: int
    too_often_worse: Verdict[bool]
    """Whether so many years fell below the 5% point that a sound table would do so under once in 1,000."""


class StrategyChangeResult(ResultModel):
    announced: dt.date
    description: str


class Guidance(ResultModel):
    """How the disclosure stands against the guidance of Caslin and Fadden."""

    review_by: dt.date
    stale: Verdict[bool]
    short_history: Verdict[bool]
    history_starts: dt.date
    """The date of the earliest return available."""
    full_track_record: Verdict[bool]
    strategy_change: StrategyChangeResult | None
    asset_type: AssetType
    justification: str | None
    longest_unchanged: int
    """The most returns in a row that are zero."""
    smoothed: Verdict[bool]
    rounded_horizons: tuple[str, ...]
    """Rows whose whole number of returns is far from their length."""


class DisclosureResult(Sample):
    name: str
    series: str | None
    option: str | None
    sources: tuple[str, ...]
    basis: Basis
    method: Literal["exact", "sampled"]
    samples: int | None
    """How many outcomes or paths were drawn, if any were."""
    seed: int | None
    block: int
    annual_charge: float | None
    gearing: GearingResult | None
    guarantee: GuaranteeResult | None
    table: dict[str, Row]
    """By horizon: `1m`, `1y`, `5y`, and `5y_annualised` for each horizon beyond a year."""
    horizons: dict[str, Horizon]
    headline: str
    """The horizon that the page explains in words: a year, or the nearest to it."""
    one_year: Row
    """The one-year row, even if the table has none: products are compared on it."""
    investment: float
    """The amount that the page's examples start from."""
    drawdown: tuple[DrawdownChance, ...]
    drawdown_assumptions: DrawdownAssumptions | None
    blend: BlendResult | None
    option_facts: OptionResultFacts | None
    serial_correlation: SerialCorrelation | None
    """None for a constant series, or one of fewer than ten returns."""
    guidance: Guidance
    hindsight: Hindsight | None
    """How the one-year row has done. None for a guarantee."""
    indicators: IndicatorsResult | None
    data_notes: tuple[str, ...]
    """The changes to the data that savers are told of."""
    notes: tuple[str, ...]
    """The provider's own."""
