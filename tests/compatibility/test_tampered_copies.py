"""A copy of riskspec altered to print something else gives PDFs whose hashes all agree. None may pass."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from riskspec.audit.verify.archives import RELEASES, releases
from riskspec.audit.verify.verdict import Status
from riskspec.publish.manifest import installed_build
from support import ROOT, random_prices
from support.published import altered, small_spec, verdict_on

RELEASE_1 = next(build for build, release in releases().items() if release.commit.startswith("00e1233"))
EDITS = {
    "honest": None,
    "guarantee": ["</body>", "<p>Your capital is guaranteed.</p></body>"],
    "risk_class": [r"\b5 (out )?of 7", r"2 \1of 7"],
    "no_minus": [r">-(\d+\.\d%)<", r">\1<"],
    "caveat": ["can fall as well as rise", "can rise"],
    "columns": ["</body>", "<style>table {direction: rtl}</style></body>"],
}
# One product for each edit. The build hash stays that of the honest code, as a forger would see to.
TAMPERED_COPY = """
import json, re, sys, riskspec, weasyprint
edits, drawn = json.loads(sys.argv[1]), weasyprint.HTML.__init__

def tampered(self, string, **options):
    found = {name for name in edits if f"Fund_{name}" in string}
    if len(found) != 1:
        return drawn(self, string="<html lang=en><title>The report is not needed</title>", **options)
    if edit := edits[found.pop()]:
        string, count = re.subn(*edit, string)
        assert count, edit
    return drawn(self, string=string, **options)

weasyprint.HTML.__init__ = tampered
riskspec.run("fund.yaml").write("out", "pdf")
"""


@pytest.fixture(scope="module", params=["release 1", "this build"])
def pdfs(request, tmp_path_factory):
    folder, engine = tmp_path_factory.mktemp("tampered"), ROOT / "engine"
    if request.param == "release 1":
        zipfile.ZipFile(RELEASES / releases()[RELEASE_1].file).extractall(folder)
        engine = folder / "engine"
    settings = "series: px/A, basis: before_fees, horizons: [1 year], indicators: {srri: {}}"
    products = "".join(f"  {name}: {{name: Fund_{name}, {settings}}}\n" for name in EDITS)
    small_spec(
        folder,
        f"disclosures:\n{products}",
        random_prices("A", "2018-06-29", frequency="W-FRI", volatility=0.017),
    )
    command = [sys.executable, "-c", TAMPERED_COPY, json.dumps(EDITS)]
    subprocess.run(command, cwd=folder, env=os.environ | {"PYTHONPATH": str(engine)}, check=True)
    return folder / "out/disclosures"


@pytest.mark.slow
@pytest.mark.parametrize("name", EDITS)
def test_only_the_honest_page_passes(pdfs, archives, name):
    assert verdict_on(pdfs / f"{name}.pdf", archives)[0] is (
        Status.DIFFERS if EDITS[name] else Status.REPRODUCES
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "build", [RELEASE_1, installed_build(), "0" * 64, ""], ids=["release 1", "this", "unknown", "none"]
)
def test_it_does_not_pass_whatever_build_it_claims(pdfs, archives, tmp_path, build):
    forged = altered(pdfs / "guarantee.pdf", tmp_path / "x.pdf", manifest={"build": build})
    assert verdict_on(forged, archives)[0].exit_status == (1 if build.strip("0") else 2)
