"""Whole commands against release 2, which is taken from its archive. Both run the same simulated data."""

import json
import sys
import tempfile
import zipfile
from pathlib import Path

from bench_commands import write_funds
from harness import Line, usage

from riskspec.audit.package import open_package
from riskspec.audit.verify.archives import RELEASES
from riskspec.audit.verify.results import check_figures

FROZEN_REPORT = Path(__file__).parents[1] / "tests/compatibility/release_2/example_super/report.pdf"
OURS = (sys.executable, "-m", "riskspec")
REPEATS = 5


def release_2(folder):
    """The command that runs it."""
    with zipfile.ZipFile(RELEASES / "2.0.0-2c5bf7c.zip") as archive:
        archive.extractall(folder)
    # Both are compiled, as installed copies would be.
    usage(sys.executable, "-m", "compileall", "-q", folder, RELEASES.parents[1])
    start = (
        f"import sys; sys.path.insert(0, {str(folder / 'engine')!r}); from riskspec.cli import main; main()"
    )
    return sys.executable, "-c", start


def example(folder):
    """Release 2's example, as its report carries it."""
    for name, content in open_package(FROZEN_REPORT).inputs().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def run_both(work, times, earlier, folder, *options):
    """They take turns, so that a busy spell of the machine slows both."""
    seconds = {"ours": [], "theirs": []}
    for _ in range(REPEATS):
        for side, command in (("ours", OURS), ("theirs", earlier)):
            used = usage(*command, "run", folder / "fund.yaml", "--out", folder / side, *options)
            seconds[side].append(used.seconds)
    old, new = (json.loads((folder / side / "results.json").read_bytes()) for side in ("theirs", "ours"))
    figures, *corrected = check_figures(old, None, new, "2.0.0")
    if figures.faults:
        raise AssertionError(figures.faults[0])
    agreement = "the same figures and breaches" + ", but for listed corrections" * bool(corrected)
    ours, theirs = min(seconds["ours"]), min(seconds["theirs"])
    met = theirs >= times * ours
    return Line(f"{work}, against release 2", ours, theirs, f"{times} times faster", met, agreement)


def measure():
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        earlier, folder = release_2(scratch / "release_2"), example(scratch / "example")
        yield run_both("Release 2's example, every format, with the board pack", 1.3, earlier, folder)
        funds = write_funds(scratch / "funds", 200)
        yield run_both("200 funds of 17 years to text", 1.4, earlier, funds, "--format", "txt")
