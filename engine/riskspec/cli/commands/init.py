import re
import textwrap
from pathlib import Path
from typing import Any

import click

from riskspec.cli.common import PATH
from riskspec.cli.data_file import open_data_file, reading_flags
from riskspec.errors import refuse


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--from", "file", metavar="FILE", type=PATH, help="Your own file of prices or returns.")
@reading_flags
def init(folder: Path, file: Path | None, **flags: Any) -> None:
    """Write a commented starter spec that runs.

    It is for simulated example data or, with --from, for a copy of your own file. The other flags settle how
    that file is read, as in `riskspec data`.
    """
    from riskspec.cli.starter import SPEC, example_files, write_starter

    if folder.is_file():
        raise refuse(
            f"`{folder}` is a file, not the folder to make.",
            f'To start from your own data, run `riskspec init myfund --from "{folder}"`.',
        )
    if file is None:
        if any(flags.values()):
            raise click.UsageError("These flags describe a data file: name it with --from.")
        write_starter(folder, example_files())
    else:
        from riskspec.cli.own_starter import own_starter

        starter = own_starter(file.name, open_data_file(file, flags))
        write_starter(folder, starter.files)
        for remark in starter.remarks:
            click.echo(textwrap.fill(remark, 80))
    spec, out = (
        f'"{path}"' if re.search(r"[ &()';#]", str(path)) else path
        for path in (folder / SPEC, folder / "out")
    )
    click.echo(f"Wrote {folder / SPEC}. Run it with:\n  riskspec run {spec} --out {out}")
