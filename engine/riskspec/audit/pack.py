"""A pack: a run's spec, data and output in one zip file."""

import io
import posixpath
import zipfile
from collections.abc import Collection

from riskspec.audit.cargo import travelling
from riskspec.audit.excerpt import WITHHELD
from riskspec.audit.manifest import MANIFEST, digests
from riskspec.audit.publication import publish
from riskspec.engine import Computation
from riskspec.plan.execute import Progress, silently

_UNIX, _READABLE_FILE = 3, 0o100644


def pack_of(
    computation: Computation, formats: Collection[str], jobs: int | None = 1, progress: Progress = silently
) -> bytes:
    published = publish(computation, formats, jobs, progress)
    outputs = {
        name: content for name, content in published.files.items() if not name.startswith(f"{WITHHELD}/")
    }
    inputs = travelling(computation.document)
    stored = _places(inputs)
    manifest = published.manifest.model_copy(update={"outputs": digests(outputs), "stored": stored})
    files = outputs | {stored[name]: content for name, content in inputs.items()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in ((MANIFEST, manifest.to_bytes()), *sorted(files.items())):
            # A ZipInfo is dated 1980, so nothing here depends on the clock or the machine.
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = _UNIX, _READABLE_FILE << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _places(names: Collection[str]) -> dict[str, str]:
    """Under `inputs`, with the spec deep enough that its `../` paths still hold once it is unpacked."""
    depth = max(name.split("/").count("..") for name in names)
    filler = "spec"
    while any(filler in name.lower().split("/") for name in names):
        filler += "_"
    return {name: posixpath.normpath(posixpath.join("inputs", *[filler] * depth, name)) for name in names}
