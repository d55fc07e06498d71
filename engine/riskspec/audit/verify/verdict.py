"""What verify found, and how it is put to the reader."""

from collections.abc import Sequence
from dataclasses import dataclass

from riskspec.audit.wrapping import at_most, wrapped

_MARGIN = 8
_SCOPE = (
    "This shows that the figures follow from the spec and data in the package. It does not show that the "
    "data is true, or who published it: anyone can make a package that agrees with itself."
)


@dataclass(frozen=True)
class Check:
    subject: str
    passed: str
    """What to say if there is no fault."""
    faults: Sequence[str] = ()
    remarks: Sequence[str] = ()
    """Differences that do not fail the check."""
    in_part: bool = False
    """Whether less was compared than is usual, as `passed` explains."""


@dataclass(frozen=True)
class Verdict:
    title: str
    checks: Sequence[Check]
    notes: Sequence[str]
    """What was taken as given, or could be checked only in part."""

    @property
    def reproduces(self) -> bool:
        return not any(check.faults for check in self.checks)

    def text(self, most: int | None) -> str:
        """With at most `most` details under each check."""
        lines = [*wrapped(self.title), ""]
        for check in self.checks:
            mark, summary = ("FAIL", "") if check.faults else ("ok", f" {check.passed}")
            lines += wrapped(f"  {mark:<6}{check.subject}:{summary}", hanging=_MARGIN)
            for details in (check.faults, check.remarks):
                lines += [line for text in at_most(most, list(details)) for line in wrapped(text, _MARGIN, 2)]
        for note in dict.fromkeys(self.notes):
            lines += ["", *wrapped(note)]
        ending = f"Reproduces. {_SCOPE}" if self.reproduces else "Does NOT reproduce."
        return "\n".join([*lines, "", *wrapped(ending)])
