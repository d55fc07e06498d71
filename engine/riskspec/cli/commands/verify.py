from pathlib import Path

import click

from riskspec.cli.common import COMPARISON_FAILED, PATH, all_option, load, progress_bar
from riskspec.errors import refuse

_MOST_DETAILS_SHOWN = 10


@click.command()
@click.argument("path", metavar="PDF_OR_DIR_OR_ZIP", type=PATH)
@click.option(
    "--data",
    multiple=True,
    metavar="[SOURCE=]FILE",
    help="A withheld file, or your own copy of data that is carried. May be repeated.",
)
@click.option(
    "--spec", type=PATH, metavar="SPEC", help="The spec, for an output folder that does not hold its own."
)
@click.option(
    "--time-limit",
    type=click.FloatRange(0, 10**6, min_open=True),
    default=600,
    show_default=True,
    metavar="SECONDS",
    help="Give up after this long.",
)
@all_option
def verify(path: Path, data: tuple[str, ...], spec: Path | None, time_limit: float, everything: bool) -> None:
    """Recompute a published result from what it carries, and check its pages.

    It shows that the figures follow from the data, not that the data is true. It reads only the files
    you name, runs nothing from them, and uses no network.
    """
    from riskspec.audit.package import open_package
    from riskspec.audit.verify import verifier
    from riskspec.audit.verify.own_data import OwnFile
    from riskspec.audit.verify.time_limit import time_limit as stopped_after

    with stopped_after(time_limit), progress_bar() as progress:
        package = open_package(path)
        if spec and package.pdf:
            raise refuse("A PDF is verified from the spec that it carries.", "Leave out `--spec`.")
        own = [OwnFile.read(argument) for argument in data]
        verdict = verifier.verify(
            package, own, load(spec, package.manifest.overrides) if spec else None, progress
        )
    click.echo(verdict.text(None if everything else _MOST_DETAILS_SHOWN))
    if not verdict.reproduces:
        raise SystemExit(COMPARISON_FAILED)
