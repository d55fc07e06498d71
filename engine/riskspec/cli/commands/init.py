from pathlib import Path

import click

from riskspec.cli.common import PATH


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
def init(folder: Path) -> None:
    """Write a commented starter spec that runs."""
    from riskspec.cli.starter import SPEC, example_files, write_starter

    write_starter(folder, example_files())
    click.echo(f"Wrote {folder / SPEC}. Run it with:\n  riskspec run {folder / SPEC} --out {folder / 'out'}")
