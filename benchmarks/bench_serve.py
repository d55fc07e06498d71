"""`riskspec serve` on the example, as its page uses it: from saving a view to having the new report."""

import json
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

from bench_commands import EXAMPLE
from harness import RISKSPEC, Line

VIEW = "view: {alpha: 1.3%, confidence: 70%}"
POLL_SECONDS = 0.1
"""The longest that the page waits before it asks whether anything has changed."""


def fetch(address, body=None):
    with build_opener(ProxyHandler({})).open(address, body) as answer:
        return answer.read().decode()


def changes(spec, address):
    """The seconds that each save takes to show."""
    written, page = spec.read_text(), fetch(address)
    for alpha in ("0.31%", "0.52%", "0.73%", "0.94%", "2.15%"):
        start = time.perf_counter()
        spec.write_text(written.replace(VIEW, VIEW.replace("1.3%", alpha)))
        fetch(f"{address}live/version")
        earlier, page = page, fetch(address)
        if alpha not in page or page == earlier:
            raise AssertionError("The page does not show the changed view.")
        yield time.perf_counter() - start + POLL_SECONDS


def what_ifs(address):
    for alpha in ("0.4%", "0.6%", "0.8%"):
        start = time.perf_counter()
        answer = fetch(f"{address}live/what-if", json.dumps({"managers.comet.view.alpha": alpha}).encode())
        if f"alpha: {alpha}" not in answer:
            raise AssertionError("The panel does not answer.")
        yield time.perf_counter() - start


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        spec = shutil.copytree(EXAMPLE.parent, Path(scratch, "example")) / EXAMPLE.name
        with subprocess.Popen([RISKSPEC, "serve", spec, "--port", "0"], stdout=subprocess.PIPE) as server:
            try:
                address = server.stdout.readline().decode().strip()
                saved, typed = median(changes(spec, address)), median(what_ifs(address))
            finally:
                server.terminate()
    yield Line("The live report, after a saved view", saved, None, "under 1 s", saved < 1, "the median of 5")
    yield Line(
        "The what-if panel, after a typed view", typed, None, "under 1 s", typed < 1, "the median of 3"
    )
