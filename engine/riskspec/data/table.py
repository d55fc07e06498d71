"""A data file as it was understood."""

from dataclasses import dataclass

import pandas as pd

from riskspec.errors import refuse, suggest


@dataclass(frozen=True)
class Table:
    file: str
    columns: dict[str, "pd.Series[float]"]
    """The numbers as the file writes them, by ascending date, without the gaps."""
    assumptions: tuple[str, ...] = ()
    """What the reader decided about the file, in words."""

    def column(self, name: str) -> "pd.Series[float]":
        """The column of this name, whatever its case and spacing."""
        for candidate, values in self.columns.items():
            if candidate.casefold().split() == name.casefold().split():
                return values
        raise refuse(f"`{self.file}` has no column `{name}`.", suggest(name, self.columns))
