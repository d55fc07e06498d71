"""Everything that a run computes: the content of results.json."""

import datetime as dt
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field
from pydantic_core import to_json

from riskspec.analyses.registry import result_keys
from riskspec.analyses.shared.sources import SourceResult
from riskspec.findings import Finding
from riskspec.formats import significant
from riskspec.languages.multilingual import SaversText
from riskspec.result_model import ResultModel


class FundResult(ResultModel):
    """The fund, as the spec states it."""

    name: SaversText
    """Its name."""
    currency: str
    """The currency of every amount and return."""
    as_of: dt.date
    """The date of the figures."""
    languages: tuple[str, ...] = ("en",)
    """Those of savers' documents, the main one first."""


class _CommonKeys(ResultModel):
    format: Literal[1] = 1
    """The version of this file's layout."""
    fund: FundResult
    """The fund."""
    only: tuple[str, ...] = ()
    """The ids given with `--only`. If there are any, the rest of the spec and its findings are left out."""
    overrides: dict[str, str] = Field(default_factory=dict)
    """The settings changed with `--set`, each as YAML."""
    findings: tuple[Finding, ...] = ()
    """Breaches first, then warnings, then notes."""
    sources: dict[str, SourceResult] = Field(default_factory=dict)
    """Each data file, and how it was read."""


if TYPE_CHECKING:
    # For mypy alone. An analysis need be named here only if code outside it reads its keys from `Results`.
    from riskspec.analyses.allocation.declaration import AllocationKeys
    from riskspec.analyses.board.declaration import BoardKeys
    from riskspec.analyses.comparison.declaration import ComparisonKeys
    from riskspec.analyses.disclosure.declaration import DisclosureKeys
    from riskspec.analyses.holdings.declaration import HoldingsKeys
    from riskspec.analyses.mandate.declaration import MandateKeys
    from riskspec.analyses.performance.declaration import PerformanceKeys
    from riskspec.analyses.previous.declaration import PreviousKeys
    from riskspec.analyses.private.declaration import PrivateKeys
    from riskspec.analyses.projection.declaration import ProjectionKeys
    from riskspec.analyses.risk_budget.declaration import RiskBudgetKeys
    from riskspec.analyses.stress.declaration import StressKeys

    class _AnalysesKeys(
        AllocationKeys,
        BoardKeys,
        ComparisonKeys,
        DisclosureKeys,
        HoldingsKeys,
        MandateKeys,
        PerformanceKeys,
        PreviousKeys,
        PrivateKeys,
        ProjectionKeys,
        RiskBudgetKeys,
        StressKeys,
    ): ...

else:

    class _AnalysesKeys(*reversed(result_keys())):
        """Pydantic puts the fields of the last base first."""


class Results(_AnalysesKeys, _CommonKeys):
    """The results of a spec. Rates and shares are fractions: 0.075 is 7.5%."""

    @property
    def open_breaches(self) -> tuple[Finding, ...]:
        """The breaches that no waiver accepts."""
        return tuple(item for item in self.findings if item.severity == "breach" and item.waiver is None)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        content: dict[str, Any] = _without_noise(self.model_dump(mode="json"))
        return content

    def to_json(self) -> str:
        """The text of results.json."""
        return to_json(self.to_dict(), indent=2).decode() + "\n"


def _without_noise(nest: Any) -> Any:
    """Changes a dict or a list in place."""
    for key, item in nest.items() if type(nest) is dict else enumerate(nest):
        if isinstance(item, float):
            nest[key] = float(significant(item)) + 0.0
        elif isinstance(item, (dict, list)):
            _without_noise(item)
    return nest
