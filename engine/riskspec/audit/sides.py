"""One side of a diff: a spec, a spec at a git revision, or something published."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from riskspec.analyses.sources import read_file
from riskspec.audit.git import GitFolder
from riskspec.audit.manifest import manifest_of, portable
from riskspec.data.table import Table
from riskspec.engine import compute, load_spec
from riskspec.errors import InputError
from riskspec.formats import listing
from riskspec.plan.execute import Progress, silently
from riskspec.render.branding import branding_of
from riskspec.spec.document import SpecDocument, load_document, open_spec

# A colon inside braces is the revision's, as in `main@{2024-06-30 12:00}`. One letter is a Windows drive.
_AT_REVISION = re.compile(r"(?![A-Za-z]:[\\/])((?:[^:{]|\{[^}]*\})+):(.+)")


@dataclass(frozen=True)
class Side:
    label: str
    results: Mapping[str, Any]
    digests: Mapping[str, str]
    """Of its inputs."""
    document: SpecDocument | None = None
    tables: Mapping[str, Table] = field(default_factory=dict)
    """By source."""
    notes: tuple[str, ...] = ()

    def spec_files(self) -> set[str]:
        return set(map(portable, self.document.files if self.document else ()))

    def data_files(self, sources: Collection[str]) -> set[str]:
        return {portable(self.document.spec.data[source].file) for source in sources if self.document}


def side_of(argument: str, progress: Progress = silently) -> Side:
    path, at_revision = Path(argument), _AT_REVISION.fullmatch(argument)
    if path.is_dir() or (path.suffix.lower() in (".pdf", ".zip") and not (at_revision and not path.exists())):
        return _published(path)
    folder, name = open_spec(path)
    if at_revision and not path.exists():
        path = Path(at_revision[2])
        folder, name = GitFolder(at_revision[1], path), path.name
    computation = compute(load_spec(folder, name), progress=progress)
    branding_of(
        computation.document, computation.results
    )  # It reads the logo and templates, which are inputs too.
    notes: tuple[str, ...] = ()
    if isinstance(folder, GitFolder) and folder.from_disk:
        notes = (
            f"{argument}: git does not hold {listing(folder.from_disk)} at that revision, so today's copy "
            "was used. Changes to it are not seen.",
        )
    digests = manifest_of(computation, {}).inputs
    return Side(
        argument, computation.results.to_dict(), digests, computation.document, computation.tables(), notes
    )


def _published(path: Path) -> Side:
    """Its figures are taken as published, and not computed again."""
    from riskspec.audit.package import CarriedFolder, open_package

    package = open_package(path)
    manifest, folder = package.manifest, CarriedFolder(package.inputs())
    try:
        document = load_document(folder, manifest.spec)
    except InputError:
        note = f"{path} does not hold its spec and data, so inputs are compared by their hashes alone."
        return Side(str(path), package.results(), manifest.inputs, notes=(note,))
    tables = {}
    for source_id, source in document.spec.data.items():
        with suppress(InputError):  # A withheld file is compared by its hash.
            tables[source_id] = read_file(folder, source_id, source).table
    return Side(str(path), package.results(), manifest.inputs, document, tables)
