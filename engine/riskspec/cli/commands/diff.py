import click

from riskspec.cli.common import COMPARISON_FAILED, all_option, progress_bar, set_option

_MOST_LINES_IN_A_SECTION = 20


@click.command()
@click.argument("old")
@click.argument("new", required=False)
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "markdown"]),
    default="text",
    show_default=True,
    help="Markdown is for a pull request.",
)
@set_option
@all_option
def diff(old: str, new: str | None, style: str, overrides: dict[str, str], everything: bool) -> None:
    """Show which inputs changed, which figures moved and which verdicts flipped.

    Each side is a spec, a spec at a git revision (HEAD~1:fund.yaml), an output folder, a pack or a PDF.
    --set changes the new side, which may then be left out to compare a spec with itself.
    The exit status is 1 if they differ.
    """
    from riskspec.audit.diff.compare import compare
    from riskspec.audit.diff.report import as_markdown, as_text
    from riskspec.audit.diff.snapshots import snapshots_of

    if new is None and not overrides:
        raise click.UsageError("Give the NEW side too, or a change to the old one with --set.")
    with progress_bar() as progress:
        found = compare(*snapshots_of(old, new or old, overrides, progress))
    report = as_markdown if style == "markdown" else as_text
    click.echo(report(found, None if everything else _MOST_LINES_IN_A_SECTION))
    if found.found:
        raise SystemExit(COMPARISON_FAILED)
