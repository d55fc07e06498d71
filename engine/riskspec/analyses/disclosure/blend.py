"""The parts of a blend, each alone over the same dates."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from riskspec.analyses.disclosure.results import BlendPart, BlendResult, Sample
from riskspec.analyses.disclosure.sample import BootstrapSample
from riskspec.analyses.disclosure.table import HorizonRows
from riskspec.data.returns import Returns
from riskspec.spec.values import SeriesName

_TOTAL_LOSS = -1 + 1e-6
"""Prints as -100%, and has a logarithm."""


def one_part(joined: Returns, position: int) -> Returns:
    """Take one part of the blend, over the blend's dates"""
    return replace(joined, frame=joined.frame.iloc[:, [position]].clip(lower=_TOTAL_LOSS))


def same_draws(part: Returns, blend: BootstrapSample) -> BootstrapSample:
    """Draw the part's returns as the blend's are drawn

    The blocks and the odds are the blend's. Whether the part is cash is judged from its own returns.
    """
    return replace(blend, log_returns=np.log1p(part.values[:, 0]), cash=None)


def compare_parts(
    weights: Mapping[SeriesName, float],
    names: Mapping[SeriesName, str],
    samples: Sequence[Sample],
    tables: Sequence[Sequence[HorizonRows]],
) -> BlendResult:
    """Set the blend beside its parts

    Parts that always moved in step would give the blend the weighted average of their volatilities. The
    amount by which it falls short of that is the gain from diversifying.
    """
    columns = [series.column for series in weights]
    parts = {
        str(series): BlendPart(
            name=names.get(series)
            or (series.column if columns.count(series.column) == 1 else f"{series.column} ({series.source})"),
            weight=weight,
            volatility=sample.volatility,
            table={key: row for horizon in table for key, row in horizon.rows.items()},
        )
        for (series, weight), sample, table in zip(weights.items(), samples, tables, strict=True)
    }
    return BlendResult(
        parts=parts, undiversified_volatility=sum(p.weight * p.volatility for p in parts.values())
    )
