"""A package against its own record. This holds for any release and on any machine."""

from collections.abc import Iterator, Mapping

from riskspec.audit.package import Package
from riskspec.audit.verify.verdict import Check
from riskspec.formats import counted
from riskspec.pdf.file import PdfFile
from riskspec.publish.manifest import Manifest, sha256

LINE_ENDINGS = "differs only in its line endings, which Git or an editor may have converted"


def check_hashes(package: Package, inputs: Mapping[str, bytes]) -> Check:
    manifest, files = package.manifest, package.files
    held = {name: files.get(stored) for name, stored in manifest.stored.items()} | dict(inputs)
    found = [(name, content, manifest.inputs.get(name)) for name, content in held.items()]
    found += [(name, files.get(name), digest) for name, digest in manifest.outputs.items()]
    faults, remarks = [], []
    for name, content, digest in found:
        if content is None:
            faults.append(f"{name} is missing")
        elif sha256(content) == digest:
            continue
        elif is_converted(content, digest):
            faults.append(f"{name} {LINE_ENDINGS}")
            remarks = [
                "To stop Git converting them, put `* -text` in .gitattributes, and add the originals again."
            ]
        else:
            faults.append(f"{name} is not the file that the manifest records")
    return Check("Files", f"all {len(found):,} have the SHA-256 that the manifest records.", faults, remarks)


def is_converted(content: bytes, digest: str | None) -> bool:
    """Whether `content` has this SHA-256 with the line endings of Unix or of Windows."""
    unix = content.replace(b"\r\n", b"\n")
    return digest in (sha256(unix), sha256(unix.replace(b"\n", b"\r\n")))


def seal_faults(pdf: PdfFile, manifest: Manifest) -> Iterator[str]:
    found = pdf.page_digests()
    if len(found) != len(manifest.pages):
        yield f"it has {counted(len(found), 'page')}, but was published with {len(manifest.pages)}"
    for number, (digest, recorded) in enumerate(zip(found, manifest.pages, strict=False), start=1):
        if digest != recorded:
            yield f"page {number} has been changed since it was published"
