"""Plain tables. A terminal gets lines that fit it, and a pipe one record a line."""

import sys
from collections.abc import Sequence

from ddgsat.reports.folding import folded

_DEEPEST = 60


def wrapped(text: str, first: str, indent: int) -> list[str]:
    """`text` after `first`, in lines that break only at spaces. Later ones are indented."""
    return folded((first + text).rstrip(), sys.stdout, indent).split("\n")


def table(rows: Sequence[Sequence[str]], alignments: str, gap: int = 2) -> list[str]:
    """Aligned lines, each column to the left (<) or right (>). The last one wraps.

    >>> table([("name", "n"), ("a", "10")], "<>")
    ['name   n', 'a     10']
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        *cells, last = map("{:{}{}}".format, row, alignments, widths)
        start = "".join(cell + " " * gap for cell in cells)
        indent = len(start) if len(start) <= _DEEPEST else 4
        lines += wrapped(last, start, indent)
    return lines
