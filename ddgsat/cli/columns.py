"""Plain tables. A terminal gets lines that fit it, and a pipe one record a line."""

import shutil
import sys
import textwrap
from collections.abc import Sequence

_NARROWEST = 20


def _width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize


def wrapped(text: str, first: str, indent: int) -> list[str]:
    """`text` after `first`, in lines that break only at spaces. Later ones are indented."""
    return textwrap.wrap(
        text,
        _width(),
        initial_indent=first,
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    ) or [first.rstrip()]


def table(rows: Sequence[Sequence[str]], alignments: str, gap: int = 2) -> list[str]:
    """Aligned lines, each column to the left (<) or right (>). The last wraps if it is text.

    >>> table([("name", "n"), ("a", "10")], "<>")
    ['name   n', 'a     10']
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        *cells, last = map("{:{}{}}".format, row, alignments, widths)
        start = "".join(cell + " " * gap for cell in cells)
        if alignments[-1] == "<" and len(start) <= _width() - _NARROWEST:
            lines += wrapped(last, start, len(start))
        else:
            lines.append((start + last).rstrip())
    return lines
