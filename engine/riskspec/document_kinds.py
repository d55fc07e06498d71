"""The kinds of public document. Each is declared once, by a `document.yaml` in its folder of templates."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from riskspec.resources import bundled, read_yaml


@dataclass(frozen=True)
class DocumentKind:
    section: str
    """Of the spec and the results. Each entry gives one document, in the output's folder of this name."""
    template: str
    public: Mapping[str, frozenset[str]]
    """The result keys that its PDF may carry, by the path to them. `.` is the entry, and `*` any id."""


@cache
def document_kinds() -> dict[str, DocumentKind]:
    """By section."""
    kinds = {}
    for path in sorted(bundled().glob("*/document.yaml")):
        declared = read_yaml(path)
        kinds[declared["section"]] = DocumentKind(
            declared["section"],
            f"{path.parent.name}/{declared['template']}",
            {at: frozenset(keys.split()) for at, keys in declared["public"].items()},
        )
    return kinds


def entry_of(document: str) -> tuple[str, str]:
    """The section and id behind a document such as `disclosures/growth`, or `disclosures/growth.de`."""
    section, _, name = document.partition("/")
    return section, name.partition(".")[0]
