"""Standard output and standard error: a full disk, a hung-up terminal, and the progress line."""

import io
import os
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_ERASE = "\r\x1b[K"

_status_shown = False


def show_status(text: str) -> None:
    """Put a line on the terminal that the next one replaces, and that any other output erases."""
    global _status_shown
    sys.stdout.flush()
    with suppress(OSError):
        width = os.get_terminal_size(2).columns or 80
        os.write(2, (_ERASE + text[: width - 1]).encode(errors="replace"))
        _status_shown = True


def clear_status() -> None:
    global _status_shown
    if _status_shown:
        _status_shown = False
        with suppress(OSError):
            os.write(2, _ERASE.encode())


class _Output(io.FileIO):
    """Raises its first fault, by name, and drops what comes later. Closing then raises nothing."""

    failed = False

    def write(self, data: "ReadableBuffer", /) -> int:
        clear_status()
        try:
            if not self.failed:
                return super().write(data)
        except OSError as error:
            self.failed = True
            self.report(error)
        return memoryview(data).nbytes

    def report(self, error: OSError) -> None:
        error.filename = "standard output"
        raise error


class _Messages(_Output):
    def report(self, error: OSError) -> None:
        """The results must still be written when nobody reads the messages."""


def _reopened(stream: TextIO, kind: type[_Output], by_line: bool) -> TextIO:
    stream.flush()
    raw = io.BufferedWriter(kind(stream.fileno(), "w", closefd=False))
    # We print λ and √, which a legacy locale may lack.
    return io.TextIOWrapper(raw, "utf-8", "backslashreplace", line_buffering=by_line)


def prepare() -> None:
    if sys.__stdout__ and sys.stdout is sys.__stdout__:
        sys.stdout = _reopened(sys.__stdout__, _Output, sys.__stdout__.isatty())
    if sys.__stderr__ and sys.stderr is sys.__stderr__:
        sys.stderr = _reopened(sys.__stderr__, _Messages, True)
