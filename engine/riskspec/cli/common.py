"""What the commands share."""

import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from riskspec.errors import suggest
from riskspec.formats import FILE_FORMATS, counted, listing
from riskspec.spec.loading.folder import as_pasted

if TYPE_CHECKING:
    from riskspec.findings import Finding
    from riskspec.plan.execute import Progress
    from riskspec.spec.loading.document import SpecDocument

COMPARISON_FAILED = 1


class _PastedPath(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        """Windows passes on `"C:\\out\\"` with its last quote."""
        return super().convert(as_pasted(value) if isinstance(value, str) else value, param, ctx)


PATH = _PastedPath(path_type=Path, readable=False)
spec_argument = click.argument("spec", type=PATH)
only_option = click.option(
    "--only", multiple=True, metavar="ID", help="Just this id or section, and what it needs. May be repeated."
)
jobs_option = click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use. Default: one a core."
)
strict_option = click.option(
    "--strict", is_flag=True, help="Exit with status 1 if there is a breach that no waiver accepts."
)
all_option = click.option(
    "--all", "everything", is_flag=True, help="List every difference, not just the first."
)


def _parse_formats(context: click.Context, option: click.Parameter, lists: tuple[str, ...]) -> set[str]:
    names = {name.strip().lower() for text in lists for name in text.split(",")}
    for name in sorted(names.difference(FILE_FORMATS)):
        raise click.BadParameter(f"`{name}` is not a format. {suggest(name, FILE_FORMATS)}")
    return names or set(FILE_FORMATS)


formats_option = click.option(
    "--format",
    "formats",
    multiple=True,
    metavar="LIST",
    callback=_parse_formats,
    help=f"Some of {','.join(FILE_FORMATS)}. Default: all.",
)


def _parse_overrides(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> dict[str, str]:
    overrides: dict[str, str] = {}
    for text in given:
        key, equals, value = (part.strip() for part in text.partition("="))
        if not equals:
            raise click.BadParameter(f"`{text}` has no `=`. Write it like `risk_budget.months=48`.")
        if key in overrides:
            raise click.BadParameter(f"`{key}` is set twice. Keep one.")
        overrides[key] = value
    return overrides


set_option = click.option(
    "--set",
    "overrides",
    multiple=True,
    metavar="KEY=VALUE",
    callback=_parse_overrides,
    help="Override a setting, by its dotted path. The value is YAML; null removes it. May be repeated.",
)


def load(spec: Path, overrides: Mapping[str, str] | None = None) -> "SpecDocument":
    from riskspec.engine import load_spec
    from riskspec.spec.loading.document import open_spec

    return load_spec(*open_spec(spec), overrides)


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


def fail_on_breaches(open_breaches: Sequence["Finding"]) -> None:
    if open_breaches:
        breaches = counted(len(open_breaches), "breach", "breaches")
        click.echo(f"Failed --strict: {breaches} that no waiver accepts.", err=True)
        raise SystemExit(COMPARISON_FAILED)


def echo_if_unreleased() -> None:
    from riskspec.publish.manifest import software
    from riskspec.publish.software import is_release

    build, commit, modified = map(software().get, ("build", "commit", "modified"))
    if is_release(str(build)):
        return
    origin = f"commit {commit[:7]}{', with changes' if modified else ''}" if commit else "commit unknown"
    click.echo(
        f"This build of riskspec is not a release ({origin}).\n"
        "  Only this same build can verify its pages, so use a release to publish."
    )
