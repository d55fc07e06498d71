"""The same keys in two sets of results: one as it was stored, the other as models."""

from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import BaseModel

from riskspec.described import fields_by_key


def paired(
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
            yield from paired(before.get(key), today, pattern[1:], (*path, key))
