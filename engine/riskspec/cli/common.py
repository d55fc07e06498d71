"""What the commands share."""

import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from riskspec.formats import counted, listing

if TYPE_CHECKING:
    from riskspec.findings import Finding
    from riskspec.plan.execute import Progress
    from riskspec.spec.document import SpecDocument

COMPARISON_FAILED = 1
PATH = click.Path(path_type=Path, readable=False)
spec_argument = click.argument("spec", type=PATH)
only_option = click.option(
    "--only", multiple=True, metavar="ID", help="Just this id or section, and what it needs. May be repeated."
)


def load(spec: Path) -> "SpecDocument":
    from riskspec.engine import load_spec
    from riskspec.spec.document import open_spec

    return load_spec(*open_spec(spec))


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    """A bar on a terminal, which leaves no trace. In a pipe it shows nothing."""
    if not sys.stderr.isatty():
        from riskspec.plan.execute import silently

        yield silently
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Reading", total=None)
        yield lambda stage, done, total: bar.update(task, description=stage, completed=done, total=total)


def echo_findings(findings: Sequence["Finding"], most: int | None = None) -> None:
    """The count of each severity, then the first `most` breaches and warnings."""
    totals = Counter(item.severity for item in findings)
    counts = [
        counted(total, severity, "breaches" * (severity == "breach")) for severity, total in totals.items()
    ]
    click.echo(f"Findings: {listing(counts) or 'none'}.")
    serious = [item for item in findings if item.severity != "note"]
    for item in serious[:most]:
        waived = f", waived until {item.waiver.until}" if item.waiver else ""
        click.echo(f"  {item.severity}: {item.subject} ({item.code}{waived})")
        click.echo(textwrap.fill(item.message, 80, initial_indent="    ", subsequent_indent="    "))
    if most is not None and len(serious) > most:
        click.echo(f"  ... and {len(serious) - most} more, in the report and in results.json.")
