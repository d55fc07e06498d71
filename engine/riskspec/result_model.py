"""The base of everything that is written to results.json."""

from pydantic import BaseModel, ConfigDict


class ResultModel(BaseModel):
    """Frozen, and free of NaN and infinity: a figure that is undefined is None."""

    model_config = ConfigDict(
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        validate_by_name=True,
        serialize_by_alias=True,
        defer_build=True,
    )
