"""What goes to standard error. `--quiet` drops it all, but for warnings and errors."""

import copy
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr
from typing import Any

import click


class _Log(logging.Handler):
    """Prints the library's log: what is less than a warning counts as a note."""

    def __init__(self) -> None:
        super().__init__()
        self._loud = sys.stderr

    def emit(self, record: logging.LogRecord) -> None:
        stream = self._loud if record.levelno >= logging.WARNING else sys.stderr
        click.echo(f"ddgsat: {record.getMessage()}", file=stream)


@contextmanager
def _messages(quiet: bool) -> Iterator[None]:
    logger, handler = logging.getLogger("ddgsat"), _Log()
    with ExitStack() as stack:
        stack.callback(logger.setLevel, logger.level)
        stack.callback(logger.removeHandler, handler)
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        if quiet:
            nowhere = stack.enter_context(open(os.devnull, "w", errors="replace"))
            stack.enter_context(redirect_stderr(nowhere))
        yield


def with_messages(command: click.Command) -> click.Command:
    """The command with `--quiet`, and with the library's log shown."""

    def run(*, quiet: bool, **arguments: Any) -> None:
        assert command.callback
        with _messages(quiet):
            command.callback(**arguments)

    about = "Only warnings and errors on standard error."
    wrapped = copy.copy(command)
    wrapped.params = [*command.params, click.Option(["-q", "--quiet"], is_flag=True, help=about)]
    wrapped.callback = run
    return wrapped
