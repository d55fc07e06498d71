"""Lines of 80 columns for the terminal."""

import textwrap

from riskspec.errors import blanked
from riskspec.render.text_layout import WIDTH

_LONGEST_TEXT = 1_000


def printable(text: str) -> str:
    """Text from a file must not be able to move the cursor, or to fill the screen."""
    return blanked(text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}...")


def wrapped(text: str, indent: int = 0, hanging: int = 0) -> list[str]:
    """A key or a file name is never split, so that it can be copied."""
    return textwrap.wrap(
        printable(text),
        WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_long_words=False,
        break_on_hyphens=False,
    )


def at_most(most: int | None, lines: list[str]) -> list[str]:
    if most is None or len(lines) <= most:
        return lines
    return [*lines[:most], f"... and {len(lines) - most:,} more"]
