from pathlib import Path

import click

from riskspec.cli.common import COMPARISON_FAILED, echo_findings, load, progress_bar, spec_argument


@click.command()
@spec_argument
@click.option(
    "--strict", is_flag=True, help="Exit with status 1 if there is a breach that no waiver accepts."
)
def check(spec: Path, strict: bool) -> None:
    """Validate a spec and its data, and report every problem.

    It computes everything and writes nothing, so a spec that passes will also run.
    """
    from riskspec.engine import compute
    from riskspec.render.branding import branding_of

    with progress_bar() as progress:
        document = load(spec)
        results = compute(document, progress=progress).results
    branding_of(document, results)  # For its faults: a missing logo, or a template that cannot be filled in.
    click.echo(f"{spec} is valid.")
    echo_findings(results.findings)
    if strict and results.open_breaches:
        raise SystemExit(COMPARISON_FAILED)
