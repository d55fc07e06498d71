"""The results under `comparisons.<id>`."""

import datetime as dt

from pydantic import Field

from riskspec.analyses.disclosure.results import DrawdownChance
from riskspec.result_model import ResultModel, Verdict


class RankedFund(ResultModel):
    name: str
    published: bool
    """Whether its figures were given in the spec, rather than computed from a series."""
    annual_return: float = Field(alias="return")
    volatility: float
    rank: Verdict[int]
    adjusted_return: float
    """At the median volatility."""
    adjusted_rank: Verdict[int]
    drawdown: tuple[DrawdownChance, ...]


class Months(ResultModel):
    """The months that all the series share."""

    count: int
    first_date: dt.date
    last_date: dt.date


class ComparisonResult(ResultModel):
    name: str | None
    sources: tuple[str, ...]
    funds: dict[str, RankedFund] = Field(default_factory=dict)
    median_volatility: float | None = None
    months: Months | None = None
    products: tuple[str, ...] = ()
    """Ids under `disclosures`, from the narrowest one-year range to the widest."""
    data_notes: tuple[str, ...] = ()
