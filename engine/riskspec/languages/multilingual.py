"""Text that keeps its other languages on its way from the spec to the documents."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

ENGLISH = "en"


class Multilingual(str):
    """It is its English version, or else its first, so results.json and the report see a plain string."""

    versions: Mapping[str, str]
    """By language code."""


def multilingual(versions: Mapping[str, str]) -> Multilingual:
    text = Multilingual(versions.get(ENGLISH) or next(iter(versions.values())))
    text.versions = dict(versions)
    return text


class Reworded(str):
    """A finding's message, with what a catalogue needs to word it for savers."""

    key: str
    facts: Mapping[str, object]


def reworded(message: str, key: str, facts: Mapping[str, object]) -> Reworded:
    text = Reworded(message)
    text.key, text.facts = key, facts
    return text


def _kept(value: object, as_plain_text: ValidatorFunctionWrapHandler) -> object:
    return value if isinstance(value, Multilingual | Reworded) else as_plain_text(value)


SaversText = Annotated[str, WrapValidator(_kept)]
"""The type of a result that a saver's page prints. A field of type `str` would drop the other languages."""
