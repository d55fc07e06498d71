"""The excerpt of a projection. Each option's return and volatility are stated, so the fund stays behind."""

from typing import Any

from riskspec.analyses.projection.results import StageResult
from riskspec.publish.excerpt import Excerpt, exact_rate


def fill(excerpt: Excerpt, name: str) -> None:
    settings = excerpt.add_entry("projections", name)
    for key in ("option", "glide"):
        settings.pop(key, None)
    settings["path"] = [_stated(stage) for stage in excerpt.computation.results.projections[name].path]


def _stated(stage: StageResult) -> dict[str, Any]:
    glide = {} if stage.correlation is None else {"glide": True, "correlation": repr(stage.correlation)}
    return {
        "name": stage.name,
        "years": stage.last_year - stage.first_year + 1,
        "expected_return": exact_rate(stage.expected_return),
        "volatility": exact_rate(stage.volatility),
        **glide,
    }
