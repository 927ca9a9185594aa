"""Sage prints a list of matrices side by side. This puts them one below the other."""

import re
from collections.abc import Iterable, Iterator

from ddgsat.files.found import Fault
from ddgsat.files.numbers import MAX_ORDER, Line

_ROW = re.compile(r"\[[-0-9\s]++\]")
_ROWS = re.compile(rf"(?:{_ROW.pattern},?\s*+)++")


def stacked(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines, with such a list as Magma prints it: a row a line, and a comma after a matrix."""
    band: list[Line] = []
    is_inside = False
    for line, text in lines:
        if is_inside and len(band) <= MAX_ORDER and _ROWS.fullmatch(text):
            band.append((line, text))
            if "," in text:
                yield from _in_turn(band)
                band = []
        elif text or not band:
            yield from _in_turn(band)
            band, is_inside = [], text in ("[", "(") or (is_inside and not text)
            yield line, text
    yield from _in_turn(band)


def _in_turn(band: list[Line]) -> Iterator[Line]:
    """Square matrices that end in the same line, so that the smaller ones start later."""
    orders = [len(row[1:-1].split()) for _, text in band[-1:] for row in _ROW.findall(text)]
    if len(orders) < 2 or min(orders) < 2:
        yield from band
        return
    matrices: list[list[Line]] = [[] for _ in orders]
    for i, (line, text) in enumerate(band):
        begun = [rows for rows, v in zip(matrices, orders, strict=True) if v >= len(band) - i]
        if len(parts := _ROW.findall(text)) != len(begun) or max(orders) != len(band):
            raise Fault(line, "these matrices stand side by side, but are not all square")
        for rows, part in zip(begun, parts, strict=True):
            rows.append((line, part))
    for rows in matrices:
        yield from rows
        yield band[-1][0], ","
