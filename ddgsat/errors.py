"""The errors that a caller can meet. Any other exception is a fault in ddgsat."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager


class DdgsatError(Exception):
    """The base of our errors. The message is one line that names the cause."""

    exit_status = 1


class CheckFailed(DdgsatError):
    """A graph, a proof or a comparison does not hold."""


class InputError(DdgsatError, ValueError):
    """The caller gave something malformed, improper or past a stated limit."""

    exit_status = 2


class Incomplete(DdgsatError):
    """A search was cut short, so what it gave may not be everything."""

    exit_status = 3


class Stopped(Incomplete):
    """The time limit passed, or the caller asked for a stop."""


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    """Give `path` to an OSError of the block that names no file, as that of a full disk."""
    try:
        yield
    except OSError as error:
        if error.errno and error.filename is None:
            error.filename = os.fspath(path)
        raise


def require_known(what: str, given: str, known: Collection[str]) -> None:
    """Raise an InputError that lists the choices, unless `given` is one of them."""
    if given not in known:
        raise InputError(f"unknown {what} {given!r:.60}; choose from {', '.join(known)}")
