from pathlib import Path

import click

from riskspec.cli.common import load, progress_bar, set_option, spec_argument


@click.command()
@spec_argument
@click.argument("key")
@set_option
@click.option("--steps", is_flag=True, help="Add every step behind it, with its settings and data.")
@click.option("--all", "everything", is_flag=True, help="As --steps, even where many are alike.")
def explain(spec: Path, key: str, overrides: dict[str, str], steps: bool, everything: bool) -> None:
    """Show how one figure came about: its formula, with the numbers filled in.

    KEY is its place in results.json, such as disclosures.growth.table.1y.p5.
    """
    from riskspec.audit.explain.explainer import Explainer
    from riskspec.engine import compile_plan, compute
    from riskspec.errors import dotted

    with progress_bar() as progress:
        document = load(spec, overrides)
        entries = map(dotted, compile_plan(document).targets)
        needed = [entry for entry in entries if f"{key}.".startswith(f"{entry}.")]
        computation = compute(document, needed, progress)
    click.echo(Explainer(computation, "all" if everything else "steps" if steps else "figure").explain(key))
