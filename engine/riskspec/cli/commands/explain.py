from pathlib import Path

import click

from riskspec.cli.common import load, progress_bar, set_option, spec_argument


@click.command()
@spec_argument
@click.argument("key")
@set_option
@click.option("--all", "everything", is_flag=True, help="Show every step, even where many are alike.")
def explain(spec: Path, key: str, overrides: dict[str, str], everything: bool) -> None:
    """Show how one figure came about: its steps, formulas, settings and data.

    KEY is its place in results.json, such as disclosures.growth.table.1y.p5.
    """
    from riskspec.audit.explain import Explainer
    from riskspec.engine import compile_plan, compute
    from riskspec.errors import dotted

    with progress_bar() as progress:
        document = load(spec, overrides)
        entries = map(dotted, compile_plan(document).targets)
        needed = [entry for entry in entries if f"{key}.".startswith(f"{entry}.")]
        computation = compute(document, needed, progress)
    click.echo(Explainer(computation, everything).explain(key))
