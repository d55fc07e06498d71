from pathlib import Path

import click

from riskspec.cli.common import (
    echo_findings,
    fail_on_breaches,
    load,
    only_option,
    progress_bar,
    set_option,
    spec_argument,
    strict_option,
)


@click.command()
@spec_argument
@only_option
@set_option
@strict_option
def check(spec: Path, only: tuple[str, ...], overrides: dict[str, str], strict: bool) -> None:
    """Validate a spec and its data, and report every problem.

    It computes everything and writes nothing, so a spec that passes will also run.
    """
    from riskspec.engine import compute
    from riskspec.render.branding import branding_of

    with progress_bar() as progress:
        document = load(spec, overrides)
        results = compute(document, only, progress, jobs=None).results
    branding_of(document, results)  # For its faults: a missing logo, or a template that cannot be filled in.
    click.echo(f"{spec} is valid.")
    echo_findings(results.findings)
    if strict:
        fail_on_breaches(results.open_breaches)
