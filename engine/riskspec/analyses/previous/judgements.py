"""The verdicts, limits and breaches that have changed. They are known only once the whole plan has run."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from riskspec.analyses.previous.changes import Changes
from riskspec.analyses.previous.limits import changed_limits
from riskspec.analyses.previous.pairing import paired
from riskspec.analyses.previous.results import PreviousResult, VerdictChange
from riskspec.findings import Finding

_HEADLINES = (
    "options.*.verdict",
    "options.*.hurdle_met",
    "options.*.performance.*.objective_met",
    "disclosures.*.indicators.*.class",
    "disclosures.*.indicators.priips.sri",
    "mandates.*.protects_fund",
)
"""The verdicts that a trustee follows from one report to the next, beyond those that are breaches."""


def with_judgements(
    changes: Changes, now: Mapping[str, Any], computed: Collection[str] | None
) -> PreviousResult:
    """`now` holds today's results by section. `computed` names the subjects of a partial run."""
    ended = [item for item in changes.previous.stored.findings if item.severity == "breach"]
    new, continuing = list[Finding](), list[Finding]()
    for item in (item for item in now["findings"] if item.severity == "breach"):
        if earlier := next((each for each in ended if _is_same_breach(each, item)), None):
            ended.remove(earlier)
        (continuing if earlier else new).append(item)
    limits = changed_limits(changes.previous, now)
    return changes.result.model_copy(
        update={
            "verdicts": tuple(_verdicts(changes.previous.content, now)),
            "limits": tuple(each for each in limits if not computed or each.subject in computed),
            "new_breaches": tuple(new),
            "ended_breaches": tuple(item for item in ended if not computed or item.subject in computed),
            "continuing_breaches": tuple(continuing),
        }
    )


def _is_same_breach(earlier: Finding, today: Finding) -> bool:
    """Release 1 gave no `case`, so its breaches are matched by code and subject alone."""
    if (earlier.code, earlier.subject) != (today.code, today.subject):
        return False
    if today.code == "doubtful_data":  # Its figures are past prices, which do not move.
        return earlier.message == today.message
    return earlier.case in (None, today.case)


def _verdicts(before: object, now: object) -> Iterator[VerdictChange]:
    compared = set()
    for pattern in _HEADLINES:
        for path, old, new in paired(before, now, pattern.split(".")):
            if isinstance(old, int | str) and isinstance(new, int | str):
                subject, key = ".".join(path[:2]), ".".join(path[2:])
                # Release 1 has only `hurdle_met`, which `verdict` refines.
                if old != new and not (key == "hurdle_met" and (subject, "verdict") in compared):
                    yield VerdictChange(subject=subject, key=key, before=old, now=new)
                compared.add((subject, key))
