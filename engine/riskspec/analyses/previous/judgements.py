"""The verdicts, limits and breaches that have changed. They are known only once the whole plan has run."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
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
CASE_ENDS_AT = {
    "max_loss_exceeded": " would lose ",
    "outside_range": " is held at ",
    "risk_class_changed": " must change ",
    "mandate_limit_breached": " is ",
    "mandate_limit_was_breached": " was over ",
}
"""One subject can have several breaches of these kinds. A message names its case before these words."""


def with_judgements(
    changes: Changes, now: Mapping[str, Any], computed: Collection[str] | None
) -> PreviousResult:
    """`now` holds today's results by section. `computed` names the subjects of a partial run."""
    before = _breaches(changes.previous.stored.findings)
    new, continuing = list[Finding](), list[Finding]()
    for case, items in _breaches(now["findings"]).items():
        known = len(before[case])
        continuing += items[:known]
        new += items[known:]
        del before[case][: len(items)]
    ended = [item for items in before.values() for item in items]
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


def _breaches(findings: Iterable[Finding]) -> dict[tuple[str, str, str], list[Finding]]:
    grouped = defaultdict(list)
    for item in findings:
        if item.severity == "breach":
            grouped[item.code, item.subject, _case(item)].append(item)
    return grouped


def _case(item: Finding) -> str:
    if item.code == "doubtful_data":  # Its figures are past prices, which do not move.
        return str(item.message)
    return item.message.partition(CASE_ENDS_AT[item.code])[0] if item.code in CASE_ENDS_AT else ""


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
