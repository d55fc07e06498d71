"""A pack: a run's spec, data and output in one zip file."""

from collections.abc import Collection

from riskspec.engine import Computation
from riskspec.plan.execute import Progress, silently
from riskspec.publish.manifest import MANIFEST, WITHHELD, digests, places_of, redistributable_inputs
from riskspec.publish.publication import publish
from riskspec.publish.zips import zipped


def pack_of(
    computation: Computation, formats: Collection[str], jobs: int | None = 1, progress: Progress = silently
) -> bytes:
    published = publish(computation, formats, jobs, progress)
    outputs = {
        name: content for name, content in published.files.items() if not name.startswith(f"{WITHHELD}/")
    }
    inputs = redistributable_inputs(computation.document)
    stored = places_of(inputs)
    manifest = published.manifest.model_copy(update={"outputs": digests(outputs), "stored": stored})
    files = outputs | {stored[name]: content for name, content in inputs.items()}
    return zipped({MANIFEST: manifest.to_bytes(), **dict(sorted(files.items()))}, compress=True)
