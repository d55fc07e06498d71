"""The part of the results that a document carries. A key is public only if its kind of document lists it."""

from collections.abc import Mapping
from typing import Any

from riskspec.document_kinds import DocumentKind, document_kinds, entry_of
from riskspec.publish.manifest import REPORT

_PUBLIC_OF_FUND = ("name", "currency", "as_of")


def part_for(content: Mapping[str, Any], document: str | None) -> Mapping[str, Any]:
    """The part of results.json that a document shows."""
    section, name = entry_of(document or REPORT)
    if not name:
        return content
    kinds, entry = document_kinds(), content[section][name]
    part = {
        "format": content["format"],
        "fund": {key: content["fund"][key] for key in _PUBLIC_OF_FUND},
        section: {name: _public(entry, kinds[section])},
    }
    if products := entry.get("products"):
        part["disclosures"] = {
            product: _public(content["disclosures"][product], kinds["disclosures"]) for product in products
        }
    return part


def _public(value: Any, kind: DocumentKind, path: tuple[str, ...] = ()) -> Any:
    if isinstance(value, list):
        return [_public(item, kind, path) for item in value]
    if not isinstance(value, dict):
        return value
    listed = kind.public.get(".".join(path) or ".", frozenset())
    if "*" in listed:
        return {key: _public(item, kind, (*path, "*")) for key, item in value.items()}
    return {key: _public(item, kind, (*path, key)) for key, item in value.items() if key in listed}
