"""The order of the checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from riskspec.analyses.results import Results
from riskspec.audit.package import CarriedFolder, Package
from riskspec.audit.verify.documents import Remaker
from riskspec.audit.verify.own_data import OwnFile, check_own_data, withheld_inputs
from riskspec.audit.verify.results import check_figures, with_published_digits
from riskspec.audit.verify.verdict import Check, Verdict
from riskspec.audit.verify.wording import without_markup
from riskspec.audit.wrapping import at_most
from riskspec.engine import Computation, compute, load_spec
from riskspec.errors import InputError, refuse
from riskspec.formats import FILE_FORMATS, counted, listing
from riskspec.plan.execute import Progress, silently
from riskspec.publish.excerpt import Excerpts
from riskspec.publish.manifest import (
    INPUTS,
    REPORT,
    RESULTS,
    WITHHELD,
    Manifest,
    installed_build,
    installed_versions,
    portable,
    sha256,
)
from riskspec.publish.public_results import part_for
from riskspec.render.templates import pages_of
from riskspec.spec.document import SpecDocument
from riskspec.untrusted import ASK_AGAIN

_MOST_NAMED = 5


def verify(
    package: Package,
    own: Sequence[OwnFile] = (),
    spec: SpecDocument | None = None,
    progress: Progress = silently,
) -> Verdict:
    """`spec` stands in for the inputs of an output folder that does not hold them."""
    verifier = _Verifier(package, own, progress)
    return verifier.verdict(spec)


class _Verifier:
    def __init__(
        self, package: Package, own: Sequence[OwnFile], progress: Progress, outer: Computation | None = None
    ) -> None:
        """`outer` is the recomputed run, if the package is a PDF inside a folder or a pack."""
        self._package, self._manifest = package, package.manifest
        self._own, self._progress, self._outer = own, progress, outer
        self._checks: list[Check] = []
        self._notes = list(_notes(package))
        self._title = package.label
        self._inputs: dict[str, bytes] = {}

    def verdict(self, spec: SpecDocument | None = None) -> Verdict:
        try:
            self._check(self._compute(spec))
        except InputError as error:
            # A file that was altered until it is of no use is a failed check, not a fault in the command.
            if not self._files_check().faults and self._outer is None:
                raise
            self._checks.append(Check("Recomputing", "", [problem.message for problem in error.problems]))
        return Verdict(self._title, [self._files_check(), *self._checks], self._notes)

    def _compute(self, spec: SpecDocument | None) -> Computation:
        package, manifest, outer = self._package, self._manifest, self._outer
        if spec is not None:
            computation = compute(spec, manifest.only, self._progress)
            self._inputs = {portable(name): content for name, content in spec.folder.opened.items()}
            return computation
        self._inputs = package.inputs()
        if outer and manifest.document == REPORT:
            if any(
                outer.document.folder.opened.get(name, content) != content
                for name, content in self._inputs.items()
            ):
                raise refuse("It carries another spec or other data than the rest of the package.")
            return outer
        if manifest.spec not in self._inputs:
            raise refuse(
                f"`{package.label}` does not hold its spec and data.",
                ASK_AGAIN if package.pdf else "Add `--spec` with the spec that made it.",
            )
        document = load_spec(CarriedFolder(self._inputs), manifest.spec, manifest.overrides)
        # The last digits of a blend depend on the processor, so one that was made again is not hashed.
        blends = Excerpts(outer).of(str(manifest.document)).withheld_blends if outer else {}
        own = (
            [OwnFile("", content) for content in outer.document.folder.opened.values()]
            if outer
            else self._own
        )
        self._inputs |= withheld_inputs(document.spec, manifest, self._inputs | blends, own)
        return compute(
            replace(document, folder=CarriedFolder(self._inputs | blends)), manifest.only, self._progress
        )

    def _files_check(self) -> Check:
        manifest, files = self._manifest, self._package.files
        held = {name: files.get(stored) for name, stored in manifest.stored.items()} | self._inputs
        found = [(name, content, manifest.inputs.get(name)) for name, content in held.items()]
        found += [(name, files.get(name), digest) for name, digest in manifest.outputs.items()]
        faults = [
            f"{name} is missing" if content is None else f"{name} is not the file that the manifest records"
            for name, content, digest in found
            if content is None or sha256(content) != digest
        ]
        return Check("Files", f"all {len(found):,} have the SHA-256 that the manifest records.", faults)

    def _check(self, computation: Computation) -> None:
        package, manifest, results = self._package, self._manifest, computation.results
        document = manifest.document if package.pdf else REPORT
        if document not in [page.path for page in pages_of(results)]:
            self._checks.append(Check("Figures", "", [f"the spec gives no document `{document}`"]))
            return
        self._title = f"{package.label}: {results.fund.name}, as of {results.fund.as_of}"
        if faults := list(_manifest_faults(package, results)):
            self._checks.append(Check("Manifest", "", faults))
        published, same_build = package.results(), _is_same_build(manifest)
        self._checks.append(check_figures(published, part_for(results.to_dict(), document), same_build))
        remaker = Remaker.of(
            computation.document, with_published_digits(results, published), manifest, same_build
        )
        if package.pdf:
            self._checks.append(remaker.check_pages(package.pdf, manifest))
        else:
            self._check_contents(computation, remaker)
        if self._own:
            self._checks.append(check_own_data(computation, manifest, self._own))

    def _check_contents(self, computation: Computation, remaker: Remaker) -> None:
        files = self._package.files
        names = [name for name in self._manifest.outputs if name in files and name not in (RESULTS, INPUTS)]
        pdfs = [name for name in names if name.endswith(".pdf")]
        if others := {
            name: files[name] for name in names if name not in pdfs and not name.startswith(f"{WITHHELD}/")
        }:
            self._checks.append(remaker.check_files(others, self._package.allowance))
        content, faults, remarks = computation.results.to_dict(), [], []
        for done, name in enumerate(pdfs, start=1):
            for check in self._check_inner(name, computation, content):
                faults += [f"{name}: {fault}" for fault in check.faults]
                remarks += [f"{name}: {check.passed}"] if check.in_part and not check.faults else []
            self._progress("Checking PDFs", done, len(pdfs))
        if pdfs:
            passed = f"{counted(len(pdfs), 'file')}, each verified from its attachments and against this run."
            self._checks.append(Check("PDFs", passed, faults, remarks))

    def _check_inner(
        self, name: str, computation: Computation, content: Mapping[str, object]
    ) -> Sequence[Check]:
        try:
            inner = self._package.inner(name)
            document = inner.manifest.document
            if name != f"{document}.pdf" or document not in [
                page.path for page in pages_of(computation.results)
            ]:
                raise refuse(f"It is the PDF of `{document}`, which does not belong here.")
            of_this_run = check_figures(
                inner.results(), part_for(content, document), _is_same_build(inner.manifest)
            )
        except InputError as error:
            return [Check("", "", [problem.message for problem in error.problems])]
        verdict = _Verifier(inner, (), silently, computation).verdict()
        return [*verdict.checks] if not verdict.reproduces else [*verdict.checks, of_this_run]


def _manifest_faults(package: Package, results: Results) -> Iterator[str]:
    if package.manifest.as_of != results.fund.as_of:
        yield f"it is dated {package.manifest.as_of}, but the spec is as of {results.fund.as_of}"
    # Striking an altered page from the manifest must not turn it into a stranger's file, which is let be.
    documents = {"results", *(page.path for page in pages_of(results))}
    for name in package.unlisted:
        stem, _, suffix = name.rpartition(".")
        if stem in documents and suffix in FILE_FORMATS:
            yield f"{name} is named as a document of this run, but is not listed"


def _is_same_build(manifest: Manifest) -> bool:
    return manifest.build == installed_build() and all(
        manifest.versions.get(name) == installed_versions()[name] for name in ("riskspec", "weasyprint")
    )


def _notes(package: Package) -> Iterator[str]:
    manifest = package.manifest
    theirs = manifest.versions
    others = [
        f"{name} {theirs.get(name, 'unknown')} (here {ours})"
        for name, ours in installed_versions().items()
        if theirs.get(name) != ours
    ]
    if manifest.build != installed_build() and theirs.get("riskspec") == installed_versions()["riskspec"]:
        others.insert(0, f"another build of riskspec {theirs['riskspec']}")
    if others:
        leniency = (
            ""
            if _is_same_build(manifest)
            else " A change of wording is therefore listed but passes; a change of figures fails."
        )
        yield f"Versions differ: it was made with {listing(others)}.{leniency}"
    if manifest.only:
        yield (
            f"This is part of a spec: it was run with --only {listing(manifest.only)}. The other entries, "
            "and any breaches of theirs, are not in it."
        )
    if manifest.overrides:
        settings = listing(f"{key}={value}" for key, value in manifest.overrides.items())
        yield f"This is a what-if: the spec was run with --set {settings}."
    if manifest.blends:
        yield (
            "An investment option is carried as one blended series, so that no manager is named. That blend "
            "is taken as given here. Verifying the regulator's report proves it from the managers' returns."
        )
    if passages := [text for own in manifest.passages.values() for text in own.values()]:
        quoted = dict.fromkeys(f"“{' '.join(without_markup(text).split())}”" for text in passages)
        yield "These passages are the provider's own words, taken as given. No figure in them is checked:"
        # A folder may have hundreds, but one document's are all shown.
        yield from at_most(None if package.pdf else 1, list(quoted))
    if package.unlisted:
        unlisted = ", ".join(at_most(_MOST_NAMED, list(package.unlisted)))
        yield f"Not in the manifest, so not checked: {unlisted}."
