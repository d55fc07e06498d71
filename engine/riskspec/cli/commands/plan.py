from pathlib import Path

import click

from riskspec.cli.common import load, only_option, spec_argument


@click.command()
@spec_argument
@only_option
def plan(spec: Path, only: tuple[str, ...]) -> None:
    """Print the steps, what each reads, and what is shared."""
    from riskspec.engine import compile_plan
    from riskspec.plan.describe import describe

    click.echo(describe(compile_plan(load(spec), only)))
