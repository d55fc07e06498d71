"""Blends: several series held in fixed proportions, and each of them alone over the same dates."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from riskspec.analyses.disclosure.results import BlendResult, Part, Sample
from riskspec.analyses.disclosure.sample import Pool
from riskspec.analyses.disclosure.table import HorizonRows
from riskspec.data.history import History
from riskspec.data.returns import Returns, common_returns
from riskspec.spec.values import SeriesName
from riskspec.spec.window import Window


def blend_series(histories: Sequence[History], weights: Sequence[float], window: Window) -> History:
    """Blend the series

    They are joined on the dates that all have a price. The weights are applied to each period's returns,
    so the blend is rebalanced every period, and keeps the way its parts move together.
    """
    joined = common_returns(histories, window)
    return compounded("the blend", joined.frame @ np.asarray(weights), joined, histories)


def compounded(name: str, returns: "pd.Series[float]", joined: Returns, parts: Sequence[History]) -> History:
    """The history that some of the rows of `joined`, combined into `returns`, give."""
    dates = pd.DatetimeIndex(joined.frame.index)
    others = pd.DatetimeIndex([joined.base_date, *(end for _, end in joined.unknown)])
    dates = dates.union(others.as_unit(dates.unit))
    dates = dates[dates.searchsorted(returns.index[0]) - 1 : dates.searchsorted(returns.index[-1]) + 1]
    levels = (1 + returns).reindex(dates, fill_value=1.0).cumprod()
    breaks = tuple(dates[1:][~dates[1:].isin(returns.index)])
    notices = dict.fromkeys(notice for part in parts for notice in part.notices)
    return History(name, levels, joined.frequency, joined.sources, breaks, tuple(notices))


def one_part(joined: Returns, position: int) -> Returns:
    """Take one part of the blend, over the blend's dates"""
    return replace(joined, frame=joined.frame.iloc[:, [position]])


def same_blocks(part: Returns, blend: Pool) -> Pool:
    """Draw the part's returns as the blend's are drawn"""
    return replace(blend, log_returns=np.log1p(part.values[:, 0]))


def compare_parts(
    weights: dict[SeriesName, float], samples: Sequence[Sample], tables: Sequence[Sequence[HorizonRows]]
) -> BlendResult:
    """Set the blend beside its parts

    Parts that always moved in step would give the blend the weighted average of their volatilities. The
    amount by which it falls short of that is the gain from diversifying.
    """
    columns = [series.column for series in weights]
    parts = {
        str(series): Part(
            name=series.column if columns.count(series.column) == 1 else f"{series.column} ({series.source})",
            weight=weight,
            volatility=sample.volatility,
            table={key: row for horizon in table for key, row in horizon.rows.items()},
        )
        for (series, weight), sample, table in zip(weights.items(), samples, tables, strict=True)
    }
    return BlendResult(
        parts=parts, undiversified_volatility=sum(p.weight * p.volatility for p in parts.values())
    )
