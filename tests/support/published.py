"""A small simulated fund, and ways to alter what it publishes."""

import io
import json

from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, NameObject

from riskspec.audit.package import open_package
from riskspec.audit.verify.archives import Archives
from riskspec.audit.verify.verifier import Settings, verify
from riskspec.pdf.file import PdfFile
from riskspec.publish.manifest import digests, sha256
from support import cli, random_prices, write_spec

PRICES = random_prices(start="2022-06-30").round(4)
STALE = PRICES.shift(-364, freq="D")
ONE_PRODUCT = """
disclosures:
  growth: {name: Growth Fund, series: px/A, basis: net_of_fund_fees, horizons: [1 year]}
"""


def small_spec(folder, body=ONE_PRODUCT, prices=PRICES, **options):
    return write_spec(folder, body, prices, **options)


def run(spec, out, *options):
    outcome = cli("run", spec, "--out", out, "--jobs", 1, *options)
    assert outcome.exit_code == 0, outcome.output
    return out


def said(*arguments):
    """The exit status, and the output without its line breaks."""
    outcome = cli(*arguments)
    return outcome.exit_code, " ".join(outcome.output.split())


def verdict_on(path, archives=None, figures_only=False, spec=None):
    """As `said("verify", path)`, but able to share archived builds that are already running."""
    verdict = verify(open_package(path), Settings(archives or Archives(), figures_only=figures_only), spec)
    return verdict.status, " ".join(verdict.text(None).split())


def with_manifest(files):
    return files | {"manifest.json": json.dumps({"outputs": digests(files)}).encode()}


def edit_manifest(folder, **changes):
    manifest = json.loads((folder / "manifest.json").read_bytes()) | changes
    manifest["outputs"] = {name: sha256((folder / name).read_bytes()) for name in manifest["outputs"]}
    (folder / "manifest.json").write_text(json.dumps(manifest))


def attachments(path):
    return {name: versions[0] for name, versions in PdfReader(path).attachments.items()}


def altered(source, target, pages=None, files=None, manifest=None, rehash=False):
    """A copy of a PDF with its pages, attachments or manifest edited; with `rehash`, the hashes follow."""
    reader, writer, carried = PdfReader(source), PdfWriter(), attachments(source)
    for page in reader.pages:
        writer.add_page(page)
    if pages:
        pages(writer)
    if files:
        files(carried)
    record = json.loads(carried.pop("manifest.json")) | (manifest or {})
    if rehash:
        written = io.BytesIO()
        writer.write(written)
        record["pages"] = PdfFile(written.getvalue(), "").page_digests()
        record["inputs"] |= digests({name: carried[stored] for name, stored in record["stored"].items()})
        record["outputs"] = digests({"results.json": carried["results.json"]})
    for name, content in (carried | {"manifest.json": json.dumps(record).encode()}).items():
        writer.add_attachment(name, content)
    writer.write(target)
    return target


def drawing(edit):
    """An edit of the first page's drawing instructions."""

    def apply(writer):
        before = writer.pages[0].get_contents().get_data()
        stream = DecodedStreamObject()
        stream.set_data(edit(before))
        assert stream.get_data() != before
        writer.pages[0][NameObject("/Contents")] = writer._add_object(stream)

    return apply


def replacing(name, old, new):
    """An edit of one attachment."""

    def apply(files):
        assert old.encode() in files[name]
        files[name] = files[name].replace(old.encode(), new.encode(), 1)

    return apply
