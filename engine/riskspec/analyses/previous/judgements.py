"""The verdicts, limits and breaches that have changed. They are known only once the whole plan has run."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from riskspec.analyses.previous.changes import Changes
from riskspec.analyses.previous.results import LimitChange, PreviousResult, VerdictChange
from riskspec.described import fields_by_key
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
_LIMITS = (
    "options.*.max_tracking_error",
    "options.*.classes.*.min",
    "options.*.classes.*.max",
    "options.*.outlook.objective.rate",
    "managers.*.max_tracking_error",
    "stress_tests.*.options.*.max_loss",
    "stress_tests.*.shocks.*",
)
"""Moving one of these can end a breach, or meet an objective, while the risk stays as it was."""
CASE_ENDS_AT = {
    "max_loss_exceeded": " would lose ",
    "outside_range": " is held at ",
    "risk_class_changed": " must change ",
    "mandate_limit_breached": " is ",
    "mandate_limit_was_breached": " was over ",
}
"""One subject can have several breaches of these kinds. A message names its case before these words."""
_SAME = 1e-9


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
    limits = _limits(changes.previous.content, now)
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
        for path, old, new in _pairs(before, now, pattern.split(".")):
            if isinstance(old, int | str) and isinstance(new, int | str):
                subject, key = ".".join(path[:2]), ".".join(path[2:])
                # Release 1 has only `hurdle_met`, which `verdict` refines.
                if old != new and not (key == "hurdle_met" and (subject, "verdict") in compared):
                    yield VerdictChange(subject=subject, key=key, before=old, now=new)
                compared.add((subject, key))


def _limits(before: object, now: Mapping[str, Any]) -> Iterator[LimitChange]:
    for pattern in _LIMITS:
        for path, old, new in _pairs(before, now, pattern.split(".")):
            moved = isinstance(old, int | float) and (new is None or abs(new - old) > _SAME)
            if moved and _is_still_reported(path, now):
                yield LimitChange(subject=".".join(path[:2]), key=".".join(path[2:]), before=old, now=new)


def _is_still_reported(path: Sequence[str], now: Mapping[str, Any]) -> bool:
    """The limit of something that has left, or that could not be tested this time, has not been removed."""
    section, name, key = path[:3]
    if section != "stress_tests":
        return name in now.get(section, ())
    test = now.get(section, {}).get(name)
    return key != "options" or path[3] in (test.options if test else now.get("options", ()))


def _pairs(
    before: object, now: object, pattern: Sequence[str], path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], object, Any]]:
    """Each earlier value at the keys that match, with today's or None."""
    if not pattern:
        yield path, before, now
    elif isinstance(before, dict):
        if isinstance(now, BaseModel):
            now = {key: getattr(now, name) for key, name in fields_by_key(type(now)).items()}
        for key in before if pattern[0] == "*" else pattern[:1]:
            today = now.get(key) if isinstance(now, dict) else None
            yield from _pairs(before.get(key), today, pattern[1:], (*path, key))
