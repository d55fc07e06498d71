"""The verdicts and breaches that have changed. They are known only once the whole plan has run."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from riskspec.analyses.previous.changes import Changes
from riskspec.analyses.previous.results import PreviousResult, VerdictChange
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


def with_judgements(
    changes: Changes, now: Mapping[str, Any], computed: Collection[str] | None
) -> PreviousResult:
    """`now` holds today's results by section. `computed` names the subjects of a partial run."""
    before = _breaches(changes.previous.stored.findings)
    new, ended, continuing = list[Finding](), list[Finding](), list[Finding]()
    for key, items in _breaches(now["findings"]).items():
        earlier = before.pop(key, [])
        for item in items:
            twin = _twin(item, earlier) if len(items) > 1 or len(earlier) != 1 else earlier[0]
            (continuing if twin else new).append(item)
            earlier = [each for each in earlier if each is not twin]
        ended += earlier
    ended += [item for items in before.values() for item in items if not computed or item.subject in computed]
    return changes.result.model_copy(
        update={
            "verdicts": tuple(_verdicts(changes.previous.content, now)),
            "new_breaches": tuple(new),
            "ended_breaches": tuple(ended),
            "continuing_breaches": tuple(continuing),
        }
    )


def _breaches(findings: Iterable[Finding]) -> dict[tuple[str, str], list[Finding]]:
    grouped = defaultdict(list)
    for item in findings:
        if item.severity == "breach":
            grouped[item.code, item.subject].append(item)
    return grouped


def _twin(item: Finding, others: Sequence[Finding]) -> Finding | None:
    """Of several breaches of one kind and subject, the one that differs only in its figures."""
    words = re.sub(r"[\d.,]+%", "", item.message)
    return next((each for each in others if re.sub(r"[\d.,]+%", "", each.message) == words), None)


def _verdicts(before: object, now: object) -> Iterator[VerdictChange]:
    compared = set()
    for pattern in _HEADLINES:
        for path, old, new in _pairs(before, now, pattern.split(".")):
            subject, key = ".".join(path[:2]), ".".join(path[2:])
            # Release 1 has only `hurdle_met`, which `verdict` refines.
            if old != new and not (key == "hurdle_met" and (subject, "verdict") in compared):
                yield VerdictChange(subject=subject, key=key, before=old, now=new)
            compared.add((subject, key))


def _pairs(
    before: object, now: object, pattern: Sequence[str], path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], bool | int | str, bool | int | str]]:
    """The values that both sides have at the keys that match."""
    if not pattern:
        if isinstance(before, int | str) and isinstance(now, int | str):
            yield path, before, now
        return
    if isinstance(now, BaseModel):
        now = {key: getattr(now, name) for key, name in fields_by_key(type(now)).items()}
    if isinstance(before, dict) and isinstance(now, dict):
        for key in now if pattern[0] == "*" else pattern[:1]:
            yield from _pairs(before.get(key), now.get(key), pattern[1:], (*path, key))
