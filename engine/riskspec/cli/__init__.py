"""The command line. Each module in `commands` is one command, and imports the engine only when it runs."""

import gc
import importlib
import pkgutil
import signal
import sys
from typing import Any

import click

from riskspec.cli import commands
from riskspec.cli.console import prepare_streams
from riskspec.errors import InputError, blanked, refuse, suggest
from riskspec.formats import counted
from riskspec.memory import reclaim_less_often, with_roomy_stack
from riskspec.version import __version__

# Left alone, click and Python would give 1 for the last two, which a script reads as "something differs".
UNUSABLE_INPUT, INTERRUPTED, OWN_FAULT = 2, 130, 70
_MOST_PROBLEMS_SHOWN = 100


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = getattr(importlib.import_module(f"{commands.__name__}.{cmd_name}"), cmd_name)
        return command

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if (
            args[0] not in self.list_commands(ctx)
            and not args[0].startswith("-")
            and not ctx.resilient_parsing
        ):
            ctx.fail(f"`{args[0]}` is not a command. {suggest(args[0], self.list_commands(ctx))}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            unusable = error
        except OSError as error:
            if error.filename is None:
                raise
            unusable = refuse(
                f"`{error.filename}` cannot be used: {error.strerror}.", "Check its name and permissions."
            )
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            raise SystemExit(INTERRUPTED) from None
        _echo_problems(unusable)
        raise SystemExit(UNUSABLE_INPUT)


def _echo_problems(error: InputError) -> None:
    shown = error.problems[:_MOST_PROBLEMS_SHOWN]
    rest = f"; the first {len(shown)} are shown" if len(shown) < len(error.problems) else ""
    text = "\n".join(map(blanked, str(InputError(*shown)).split("\n")))
    click.echo(f"{text}\n\n{counted(len(error.problems), 'problem')}{rest}.", err=True)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="riskspec %(version)s")
def riskspec() -> None:
    """Pension-fund risk as code: from a YAML spec to risk tables and regulator reports.

    Start with `riskspec init demo`. Exit status: 0 done, 1 a comparison or a strict check failed, 2 the input
    cannot be used.
    """


@with_roomy_stack
def main() -> None:
    prepare_streams()
    # Python would otherwise end at once, leaving its temporary files behind.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    reclaim_less_often()
    try:
        riskspec(prog_name="riskspec")
    except Exception:
        sys.excepthook(*sys.exc_info())
        click.echo("riskspec itself failed, and gave no verdict. Please report the lines above.", err=True)
        sys.exit(OWN_FAULT)
    finally:
        gc.freeze()  # Spares a last search for garbage as the process ends.
