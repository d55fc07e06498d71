"""Every file of an output folder, from a finished computation."""

from collections.abc import Collection

from riskspec.audit.manifest import MANIFEST, manifest_of
from riskspec.engine import Computation
from riskspec.plan.execute import Progress, silently
from riskspec.render.branding import branding_of
from riskspec.render.documents import render_documents

RESULTS = "results.json"


def publication(
    computation: Computation, formats: Collection[str], jobs: int | None = 1, progress: Progress = silently
) -> dict[str, bytes]:
    """The files by their paths, with the manifest last."""
    branding = branding_of(computation.document, computation.results)
    files = {RESULTS: computation.results.to_json().encode()}
    files |= render_documents(computation.results, formats, None, jobs, progress, branding)
    return files | {MANIFEST: manifest_of(computation, files).to_bytes()}
