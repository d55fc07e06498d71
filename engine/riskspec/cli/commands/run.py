from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

import click

from riskspec.cli.common import (
    COMPARISON_FAILED,
    PATH,
    echo_findings,
    load,
    only_option,
    progress_bar,
    spec_argument,
)
from riskspec.errors import suggest
from riskspec.formats import FILE_FORMATS, counted

_MOST_FINDINGS_SHOWN = 10
_MOST_FILES_NAMED = 4


def _parse_formats(context: click.Context, option: click.Parameter, lists: tuple[str, ...]) -> set[str]:
    names = {name.strip().lower() for text in lists for name in text.split(",")}
    for name in sorted(names.difference(FILE_FORMATS)):
        raise click.BadParameter(f"`{name}` is not a format. {suggest(name, FILE_FORMATS)}")
    return names or set(FILE_FORMATS)


@click.command()
@spec_argument
@click.option("--out", type=PATH, default="out", show_default=True, metavar="DIR", help="The output folder.")
@click.option(
    "--format",
    "formats",
    multiple=True,
    metavar="LIST",
    callback=_parse_formats,
    help=f"Some of {','.join(FILE_FORMATS)}. Default: all.",
)
@only_option
@click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes for PDFs. Default: one a core."
)
@click.option(
    "--strict", is_flag=True, help="Exit with status 1 if there is a breach that no waiver accepts."
)
def run(
    spec: Path, out: Path, formats: set[str], only: tuple[str, ...], jobs: int | None, strict: bool
) -> None:
    """Compute a spec and write its documents."""
    from riskspec.audit.output import write_output
    from riskspec.audit.publication import publication
    from riskspec.engine import compute

    with progress_bar() as progress:
        document = load(spec)
        computation = compute(document, only, progress)
        files = publication(computation, formats, jobs, progress)
    write_output(out, files, document.folder.paths())
    results = computation.results
    click.echo(f"{results.fund.name}, as of {results.fund.as_of}")
    echo_findings(results.findings, _MOST_FINDINGS_SHOWN)
    _echo_files(out, files)
    if strict and results.open_breaches:
        click.echo(f"Failed --strict: {counted(len(results.open_breaches), 'breach', 'breaches')}.", err=True)
        raise SystemExit(COMPARISON_FAILED)


def _echo_files(out: Path, names: Collection[str]) -> None:
    folders: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name in sorted(names):
        stem, _, suffix = name.rpartition(".")
        folders[name.rpartition("/")[0]][stem].append(suffix)
    click.echo(f"Wrote {counted(len(names), 'file')} to {out}:")
    for folder, stems in sorted(folders.items()):
        if folder and len(stems) > _MOST_FILES_NAMED:
            click.echo(f"  {folder}/ ({counted(sum(map(len, stems.values())), 'file')})")
            continue
        for stem, (first, *others) in stems.items():
            click.echo(f"  {stem}.{first}" + "".join(f", .{suffix}" for suffix in others))
