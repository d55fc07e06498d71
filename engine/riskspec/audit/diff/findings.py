"""The findings that came, went or were waived. A finding's figures may move freely."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

_FIGURE = re.compile(r"[-+]?\d[\d.,]*")
Item = dict[str, Any]


@dataclass(frozen=True)
class FindingChange:
    event: Literal["New", "Gone", "Now waived", "No longer waived"]
    code: str
    subject: str
    severity: str
    message: str
    is_waived: bool

    @property
    def is_breach(self) -> bool:
        return self.severity == "breach"

    def __str__(self) -> str:
        name = f"{self.severity} {self.code} of {self.subject}"
        if self.event == "New":
            return f"New {name}{' (waived)' if self.is_waived else ''}: {self.message}"
        return f"{self.event}: {name}" + (f". It was: {self.message}" if self.event == "Gone" else "")


def changed_findings(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[FindingChange]:
    before, after = _grouped(old), _grouped(new)
    for key in after | before:
        was, now = before.get(key, []), after.get(key, [])
        for item in _surplus(now, was):
            yield FindingChange("New", *key, str(item.get("message")), bool(item.get("waiver")))
        for item in _surplus(was, now):
            yield FindingChange("Gone", *key, str(item.get("message")), bool(item.get("waiver")))
        if was and now and bool(was[0].get("waiver")) != (is_waived := bool(now[0].get("waiver"))):
            message = str(now[0].get("message"))
            yield FindingChange("Now waived" if is_waived else "No longer waived", *key, message, is_waived)


def _grouped(content: Mapping[str, Any]) -> dict[tuple[str, str, str], list[Item]]:
    groups: dict[tuple[str, str, str], list[Item]] = {}
    findings = content.get("findings")
    for item in findings if isinstance(findings, list) else []:
        if isinstance(item, dict):
            key = str(item.get("code")), str(item.get("subject")), str(item.get("severity"))
            groups.setdefault(key, []).append(item)
    return groups


def _surplus(items: list[Item], others: list[Item]) -> list[Item]:
    """Those beyond the number of `others`. Of several with one code, the words tell which they are."""

    def words(item: Item) -> str:
        return _FIGURE.sub("", str(item.get("message")))

    extra = Counter(map(words, items)) - Counter(map(words, others))
    unmatched = (item for item in items if words(item) in extra)
    return sorted(unmatched, key=others.__contains__)[: max(0, len(items) - len(others))]
