"""The results of the checks on a disclosure's history."""

import datetime as dt
from typing import Literal

from riskspec.languages.multilingual import SaversText
from riskspec.result_model import ResultModel, Verdict
from riskspec.spec.values import AssetType


class SerialCorrelation(ResultModel):
    """The Ljung-Box test of whether returns depend on earlier ones."""

    lag_one: float
    """The correlation of each return with the one before it."""
    lags: int
    """How many lags are tested."""
    ljung_box: float
    """The test's statistic."""
    p_value: float
    """The chance of so large a statistic from independent returns."""
    significant: Verdict[bool]
    """Whether that chance is under 5%."""
    automatic_block: int
    """The length that `block: auto` would choose, in returns."""
    p5_independent: float | None
    """The one-year 5% point on historical odds with single returns; given where the test is significant."""
    p5_in_blocks: float | None
    """The same with blocks of `automatic_block`."""
    effect: Verdict[Literal["understates", "overstates"] | None]
    """What ignoring the correlation does to the risk, where that is material."""


class StrategyChangeResult(ResultModel):
    """The announced change that lets earlier history be left out."""

    announced: dt.date
    """When it was announced."""
    description: SaversText
    """What changed."""


class RecordGap(ResultModel):
    """A time without prices or returns, in which a fall could not be seen."""

    after: dt.date
    """The last date with a price or return before it."""
    until: dt.date
    """The first date with one again."""


class Guidance(ResultModel):
    """How the disclosure stands against the guidance of Caslin and Fadden."""

    review_by: dt.date
    """Nine months after the fund's `as_of`."""
    stale: Verdict[bool]
    """Whether the data ends more than nine months before `as_of`."""
    short_history: Verdict[bool]
    """Whether the history is under five years."""
    history_starts: dt.date
    """The date of the earliest return available."""
    full_track_record: Verdict[bool]
    """Whether every available return is used."""
    strategy_change: StrategyChangeResult | None
    """None unless the spec records one."""
    asset_type: AssetType
    """What the product holds."""
    justification: SaversText | None
    """Why a table is shown although the asset type is unsuitable."""
    longest_unchanged: int
    """The most returns in a row that are zero."""
    smoothed: Verdict[bool]
    """Whether the price stood still for too long to be chance."""
    rounded_horizons: tuple[str, ...]
    """Rows whose whole number of returns is far from their length."""
    distant_horizons: tuple[str, ...]
    """Rows that look more than twice as far ahead as the history looks back."""
    distant_falls: Verdict[bool]
    """Whether the chances of falls rest on the history, and look more than twice as far ahead."""
    longest_gap: RecordGap | None
    """None unless one lasts over five weeks, and lacks at least two prices or returns in a row."""
