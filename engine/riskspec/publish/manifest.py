"""manifest.json: what went into a run, what came out, and what computed it."""

import datetime as dt
import hashlib
import posixpath
import re
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field

from riskspec.publish.software import FOUND_BY_A_WORKER, installed_commit, installed_versions, system_versions
from riskspec.resources import bundled
from riskspec.result_model import ResultModel

if TYPE_CHECKING:
    from riskspec.engine import Computation
    from riskspec.spec.loading.document import SpecDocument

MANIFEST, RESULTS, REPORT = "manifest.json", "results.json", "report"
BOARD = "board"
CONFIDENTIAL = (REPORT, BOARD)
"""The documents whose PDFs carry the whole spec, data and results."""
INPUTS = "confidential-inputs.zip"
"""The spec and data of an output folder that has no report.pdf to carry them."""
WITHHELD = "withheld"
"""The output's folder for blends of licensed data."""
_WORDING_SUFFIXES = (".html", ".css", ".yaml", ".ttf", ".po", ".js", ".svg", ".jinja")


class Origin(ResultModel):
    """What a page says of one data source."""

    credit: str | None
    simulated: bool


class Manifest(ResultModel):
    """The record of one run, or of one PDF."""

    format: Literal[1] = 1
    """The version of this file's layout."""
    as_of: dt.date
    spec: str
    """The main spec, among the inputs."""
    only: tuple[str, ...] = ()
    """The ids given with `--only`."""
    overrides: dict[str, str] = Field(default_factory=dict)
    """The settings given with `--set`, as YAML by dotted key. A public PDF has them written into its spec."""
    versions: dict[str, str]
    """Of riskspec, and of each Python library that shapes figures or pages."""
    system: dict[str, str] = Field(default_factory=dict)
    """The versions of Python, and of the Pango and HarfBuzz libraries if they were found."""
    build: str = ""
    """The SHA-256 of riskspec's own code and wording, which tells two builds of one version apart."""
    commit: str = ""
    """The git commit of riskspec that the build came from. It is empty if that is unknown."""
    modified: bool = False
    """Whether riskspec's code or wording had changes that are not in that commit."""
    inputs: dict[str, str]
    """The SHA-256 of each file read, by its path from the main spec."""
    outputs: dict[str, str]
    """The SHA-256 of each file written, by its path in the output folder."""
    stored: dict[str, str] = Field(default_factory=dict)
    """In a PDF or a pack: the name under which each input is stored. One that is not listed is withheld."""
    passages: dict[str, dict[str, str]] = Field(default_factory=dict)
    """What the provider's own templates gave, by document. Verify uses this, and runs no template."""
    document: str | None = None
    """In a PDF: which it is, such as `report` or `disclosures/growth`."""
    pages: tuple[str, ...] = ()
    """In a PDF: the SHA-256 of each page, with its fonts and images."""
    blends: dict[str, tuple[Origin, ...]] = Field(default_factory=dict)
    """In a public PDF: each source that holds an option's blended series, with the sources behind it."""
    readings: dict[str, dict[str, Any]] = Field(default_factory=dict)
    """In a public PDF: how the file behind each cut-down source was read, for `verify --data`."""

    def to_bytes(self) -> bytes:
        return self.model_dump_json(indent=2).encode() + b"\n"


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: sha256(files[name]) for name in sorted(files)}


@cache
def installed_build() -> str:
    """The same for a checkout and for the wheel made from it."""
    files = {
        path.relative_to(top).as_posix(): path.read_bytes().replace(b"\r\n", b"\n")
        for top, suffixes in ((Path(__file__).parents[1], (".py",)), (bundled(), _WORDING_SUFFIXES))
        for path in top.rglob("*")
        if path.suffix in suffixes and not path.name.startswith(".")
    }
    return sha256(repr(digests(files)).encode())


def software() -> dict[str, Any]:
    """The keys of a manifest that tell what is running."""
    return FOUND_BY_A_WORKER or {
        "versions": installed_versions(),
        "system": system_versions(),
        "build": installed_build(),
        "commit": installed_commit().id,
        "modified": installed_commit().modified,
    }


def manifest_of(computation: "Computation", passages: Mapping[str, Mapping[str, str]]) -> Manifest:
    """Without outputs, which are added once they are made."""
    document = computation.document
    return Manifest(
        as_of=document.spec.fund.as_of,
        spec=document.files[0],
        only=computation.only,
        overrides=dict(document.overrides),
        **software(),
        inputs=digests({portable(name): content for name, content in document.folder.opened.items()}),
        outputs={},
        passages={page: dict(own) for page, own in passages.items() if own},
    )


def portable(name: str) -> str:
    """A manifest must not reveal the publisher's folders, nor confuse two files of one name."""
    if not re.match("/|[A-Za-z]:/", name):
        return name
    folder, _, file = name.rpartition("/")
    return f"elsewhere-{sha256(folder.encode(errors='replace'))[:8]}/{file}"


def redistributable_inputs(document: "SpecDocument") -> dict[str, bytes]:
    """Every input but the licensed data, by its name in the manifest."""
    opened = document.folder.opened
    licensed = document.licensed_files()
    return {portable(name): opened[name] for name in sorted(opened) if name not in licensed}


def places_of(names: Collection[str]) -> dict[str, str]:
    """Where inputs go in a zip: under `inputs`, deep enough that a spec's `../` paths hold once unpacked."""
    depth = max((name.split("/").count("..") for name in names), default=0)
    folders, filler = {part for name in names for part in name.lower().split("/")}, "spec"
    while filler in folders:
        filler += "_"
    return {name: posixpath.normpath(posixpath.join("inputs", *[filler] * depth, name)) for name in names}
