"""The `ddgsat` command: finds the subcommands, and turns errors into a line and an exit status."""

import io
import os
import pkgutil
import sys
from importlib import import_module
from typing import NoReturn

import click

from ddgsat.cli import commands
from ddgsat.errors import DdgsatError, InputError

INTERRUPTED = 130
BROKEN_PIPE = 141


class _Commands(click.Group):
    """Imports a subcommand's module only when it is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name.replace("_", "-") for module in pkgutil.iter_modules(commands.__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        module = import_module(f"{commands.__name__}.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ddgsat")
def cli() -> None:
    """Enumerate divisible design graphs (DDGs).

    P is a parameter set v,k,λ1,λ2,m,n such as 27,16,12,9,9,3. RANGE is a number of vertices such
    as 24 or 4-39. Exit status: 0 complete, 1 a check failed, 2 bad input, 3 incomplete,
    130 interrupted.
    """


def _fail(message: str, status: int) -> NoReturn:
    click.echo("ddgsat: " + " ".join(message.split()), err=True)
    sys.exit(status)


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # We print λ and √, which a legacy locale may lack.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with cli.make_context("ddgsat", sys.argv[1:] or ["--help"]) as context:
            cli.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as request:
        sys.exit(request.exit_code)
    except click.ClickException as error:
        _fail(error.format_message(), InputError.exit_status)
    except DdgsatError as error:
        _fail(str(error), error.exit_status)
    except KeyboardInterrupt:
        _fail("interrupted; the output is incomplete", INTERRUPTED)
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(BROKEN_PIPE)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(f"{place}{error.strerror or error}", InputError.exit_status)
    sys.exit(0)
