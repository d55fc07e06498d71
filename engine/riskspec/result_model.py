"""The base of everything that is written to results.json."""

from typing import Annotated, TypeVar

from pydantic import ConfigDict

from riskspec.described import Described

Value = TypeVar("Value")
IS_VERDICT = "verdict"
Verdict = Annotated[Value, IS_VERDICT]
"""Declares a judgement, as in `hurdle_met: Verdict[bool | None]`. `diff` leads with it."""


class ResultModel(Described):
    """Frozen, and free of NaN and infinity: a figure that is undefined is None."""

    model_config = ConfigDict(
        frozen=True,
        allow_inf_nan=False,
        validate_by_name=True,
        serialize_by_alias=True,
        defer_build=True,
    )
