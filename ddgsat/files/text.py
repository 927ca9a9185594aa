"""The lines of a text file, however it was saved: the one place that decodes and decompresses."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import select
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING, Any

from ddgsat.errors import InputError
from ddgsat.stopping import checkpoint, is_limited

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

Source = str | os.PathLike[str]
"""A path, or "-" for standard input."""

MAX_LINE = 16 * 2**20
"""The most characters in a line."""

MAX_BLANK_LINES = 2**20
"""The most blank lines in a row: as many as a spreadsheet has rows."""

MAX_BYTES = 2**32
"""The most bytes in a file, after decompression."""

MAX_EXPANSION = 10_000
"""How many times its size a compressed file may expand to, once it has passed MAX_LINE bytes."""

_DECOMPRESSORS: dict[bytes, Callable[[Any], io.BufferedIOBase]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}

# Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters.
_ENCODINGS = {
    rb"\xff\xfe\0\0|\0\0\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"[^\0]\0[^\0]\0": "utf-16-le",
    rb"\0[^\0]\0[^\0]": "utf-16-be",
}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """What we read is ASCII, so a wrong guess at a code page can only touch a title."""
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("ddgsat-cp1252", _as_windows_1252)


def name_of_source(source: Source) -> str:
    return "standard input" if source == "-" else os.fspath(source)


def error_at(source: Source, line: int, cause: object) -> InputError:
    """The error for a fault in one line of a file."""
    return InputError(f"{name_of_source(source)}, line {line}: {cause}")


@contextmanager
def faults_at(source: Source, line: int) -> Iterator[None]:
    """Add the file and the line to an InputError."""
    try:
        yield
    except InputError as error:
        raise error_at(source, line, error) from None


class _Metered(io.RawIOBase):
    """A stream that shows its first bytes, even on a pipe, and keeps within a limit."""

    def __init__(self, stream: io.BufferedIOBase, packed: "_Metered | None" = None) -> None:
        self.stream, self.packed, self.count = stream, packed, 0
        self.head = b""
        while len(self.head) < 10 and (more := self._read(io.DEFAULT_BUFFER_SIZE)):
            self.head += more
        self.unread = self.head

    def _read(self, size: int) -> bytes:
        """Wait for a pipe in short turns, so that a limit is obeyed while its writer is silent."""
        if is_limited() and not self.packed and not self.stream.seekable():
            with suppress(ValueError, io.UnsupportedOperation):
                while not select.select([self.stream], [], [], 0.2)[0]:
                    checkpoint("waiting for input")
        return self.stream.read1(size)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data, self.unread = self.unread[: len(view)], self.unread[len(view) :]
        data = data or self._read(len(view))
        view[: len(data)] = data
        self.count += len(data)
        if self.count > MAX_BYTES:
            raise InputError(f"the file holds more than {MAX_BYTES} bytes, which is the limit")
        if self.packed and self.count > max(MAX_LINE, MAX_EXPANSION * self.packed.count):
            raise InputError(
                f"the file expands more than {MAX_EXPANSION} times, which is the limit"
            )
        return len(data)


def _decoded(stream: io.BufferedIOBase) -> io.TextIOWrapper:
    raw = _Metered(stream)
    for mark, decompressor in _DECOMPRESSORS.items():
        if re.match(mark, raw.head):
            raw = _Metered(decompressor(raw), raw)
            break
    if raw.head.startswith(b"PK\x03\x04"):
        raise InputError("this is a zip archive or a workbook: unpack it, or save it as CSV")
    for mark, encoding in _ENCODINGS.items():
        if re.match(mark, raw.head):
            return io.TextIOWrapper(io.BufferedReader(raw), encoding)
    return io.TextIOWrapper(io.BufferedReader(raw), "utf-8", "ddgsat-cp1252")


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """Each line with its number from 1, without its line end and any byte-order mark.

    The file may be compressed by gzip, bzip2 or xz, and be in UTF-8, UTF-16, UTF-32 or
    Windows-1252, with any system's line ends. Whatever cannot be read is an InputError.
    """
    number = filled = 0
    with ExitStack() as stack:
        try:
            stream: Any = (
                sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
            )
        except OSError as error:
            raise InputError(f"{name_of_source(source)}: {error.strerror}") from None
        try:
            text = _decoded(stream)
            while line := text.readline(MAX_LINE + 1):
                line = line.removesuffix("\n")
                if len(line) > MAX_LINE:
                    raise InputError(f"the line has more than {MAX_LINE} characters, the limit")
                if "\0" in line:
                    raise InputError("this is not a text file: it has a zero byte")
                if line and not line.isspace():
                    filled = number + 1
                elif number - filled >= MAX_BLANK_LINES:
                    raise InputError(f"over {MAX_BLANK_LINES} lines in a row are blank, the limit")
                number += 1
                # Marks turn up inside files that were joined, and DOS ended a file with Ctrl-Z.
                yield number, line.lstrip("\ufeff").rstrip("\x1a")
        except EOFError:
            raise error_at(source, number + 1, "the compressed file is cut off") from None
        except (OSError, zlib.error, lzma.LZMAError, UnicodeError) as error:
            raise error_at(source, number + 1, f"the file is damaged ({error})") from None
        except InputError as error:
            raise error_at(source, number + 1, error) from None
