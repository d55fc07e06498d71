"""The whole spec."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from riskspec.spec.base import Model, invalid
from riskspec.spec.data import DataSource
from riskspec.spec.disclosure import Disclosure
from riskspec.spec.fund import Fund
from riskspec.spec.values import FilePath, Id, single, written_as

FORMAT = 1


def _parse_format(value: object) -> int:
    text = single(value, str(FORMAT))
    if text != str(FORMAT):
        raise invalid(
            f"This version of riskspec reads spec format {FORMAT}, not `{text}`.",
            f"Write `riskspec: {FORMAT}`, or upgrade riskspec if the spec was written for a later one.",
        )
    return FORMAT


class Spec(Model):
    """A pension fund's risk, as code."""

    riskspec: Annotated[int, written_as(_parse_format, "format", "1", type="integer", const=FORMAT)]
    """The version of the spec format."""
    include: tuple[FilePath, ...] = ()
    """Further spec files. Their sections merge with this one's; an id given twice is an error."""
    fund: Fund = Field(examples=["{name: Example Super, currency: USD, as_of: 2024-06-30}"])
    """The fund's name, currency and reporting date."""
    data: dict[Id, DataSource] = Field(default_factory=dict)
    """The data files, each under a short id. A series is then `id/column`."""
    disclosures: dict[Id, Disclosure] = Field(default_factory=dict)
    """The products that get a consumer risk table."""

    @model_validator(mode="after")
    def _ids_make_distinct_files(self) -> Self:
        seen: dict[str, str] = {}
        for name in self.disclosures:
            if (twin := seen.setdefault(name.casefold(), name)) != name:
                raise invalid(
                    f"`{name}` and `{twin}` differ only in case, so they would share a file on some systems.",
                    "Rename one of them.",
                    at=("disclosures", name),
                )
        return self
