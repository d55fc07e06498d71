"""Where a document goes in each language."""

from collections.abc import Sequence


def path_in(code: str, languages: Sequence[str], entry: str) -> str:
    """`disclosures/growth` in the main language, which is the first; `disclosures/growth.de` in another."""
    return entry if code == languages[0] else f"{entry}.{code}"
