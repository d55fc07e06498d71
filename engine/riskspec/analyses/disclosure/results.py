"""The results under `disclosures.<id>`."""

import datetime as dt
from typing import Literal

from riskspec.analyses.indicators.results import IndicatorsResult
from riskspec.data.calendar import Frequency
from riskspec.result_model import ResultModel
from riskspec.spec.disclosure import Basis


class Row(ResultModel):
    """The return over one horizon: its percentage points, and its mean."""

    p1: float
    p5: float
    p25: float
    mean: float
    p75: float
    p95: float
    p99: float


class Horizon(ResultModel):
    """How one row of the table was made, and what else it shows."""

    count: int
    unit: Literal["week", "month", "year"]
    years: float
    draws: int
    """How many past returns are compounded."""
    chance_of_loss: float
    amounts: Row
    """What `investment` becomes at each point of the row."""
    standard_errors: Row | None = None
    """For `method: sampled`."""


class Extreme(ResultModel):
    date: dt.date
    value: float


class Sample(ResultModel):
    """The returns that are drawn from."""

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


class DisclosureResult(Sample):
    name: str
    series: str
    sources: tuple[str, ...]
    basis: Basis
    method: Literal["exact", "sampled"]
    samples: int | None
    seed: int | None
    table: dict[str, Row]
    """By horizon: `1m`, `1y`, `5y`, and `5y_annualised` for each horizon beyond a year."""
    horizons: dict[str, Horizon]
    headline: str
    """The horizon that the page explains in words: a year, or the nearest to it."""
    investment: float
    """The amount that the page's examples start from."""
    data_notes: tuple[str, ...]
    """The repairs to the data that savers are told of."""
    indicators: IndicatorsResult | None = None
