"""Whole commands against release 1, which is taken from its archive. Both run the same simulated data."""

import json
import sys
import tempfile
import zipfile
from functools import partial
from pathlib import Path

from bench_commands import write_funds
from harness import Line, usage

from riskspec.audit.package import open_package
from riskspec.audit.verify.archives import RELEASES
from riskspec.audit.verify.results import check_figures

FROZEN_REPORT = Path(__file__).parents[1] / "tests/compatibility/release_1/example_super/report.pdf"
OURS = (sys.executable, "-m", "riskspec")
best = partial(usage, repeats=3)


def release_1(folder):
    """The command that runs it, compiled as an installed copy would be."""
    with zipfile.ZipFile(RELEASES / "1.0.0-00e1233.zip") as archive:
        archive.extractall(folder)
    usage(sys.executable, "-m", "compileall", "-q", folder)
    # It records the version of statsmodels, which it never imports.
    (folder / "engine/statsmodels-0.dist-info").mkdir()
    (folder / "engine/statsmodels-0.dist-info/METADATA").write_text("Name: statsmodels\nVersion: 0\n")
    start = (
        f"import sys; sys.path.insert(0, {str(folder / 'engine')!r}); from riskspec.cli import main; main()"
    )
    return sys.executable, "-c", start


def example(folder):
    """Release 1's example, as its report carries it."""
    for name, content in open_package(FROZEN_REPORT).inputs().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def line(work, ours, theirs, times, agreement):
    met = theirs.seconds >= times * ours.seconds
    return Line(
        f"{work}, against release 1", ours.seconds, theirs.seconds, f"{times} times faster", met, agreement
    )


def run_both(work, times, first, folder, *options):
    ours = best(*OURS, "run", folder / "fund.yaml", "--out", folder / "ours", *options)
    theirs = best(*first, "run", folder / "fund.yaml", "--out", folder / "theirs", *options)
    old, new = (json.loads((folder / side / "results.json").read_bytes()) for side in ("theirs", "ours"))
    if faults := [fault for check in check_figures(old, None, new, "1.0.0") for fault in check.faults]:
        raise AssertionError(faults[0])
    return line(work, ours, theirs, times, "the same figures and breaches")


def measure():
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        first, folder = release_1(scratch / "release_1"), example(scratch / "example")
        yield run_both("Release 1's example, every format", 1.5, first, folder)
        theirs = best(*first, "verify", folder / "theirs/report.pdf")
        for side, whose in (("ours", "this release's"), ("theirs", "release 1's")):
            ours = best(*OURS, "verify", folder / side / "report.pdf")
            yield line(f"Verifying {whose} report of that example", ours, theirs, 1.5, "both reproduce")
        yield run_both(
            "200 funds of 17 years to text",
            2.5,
            first,
            write_funds(scratch / "funds", 200),
            "--format",
            "txt",
        )
