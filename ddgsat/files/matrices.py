"""Integer matrices, as plain rows or in brackets, several to a file, with titles between them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ddgsat.errors import InputError
from ddgsat.files.brackets import Brackets, Row, opens_list
from ddgsat.files.nauty import is_surely_graph
from ddgsat.files.numbers import MAX_ORDER, Line, matrix_row, plain_lines
from ddgsat.files.text import Source, error_at, faults_at, name_of_source

MAX_TITLES = 10_000
"""The most title lines in a row."""

_BITS = re.compile(rf"[01]([ \t,;]?)[01](?:\1[01]){{1,{MAX_ORDER - 2}}}")
_SERIAL = re.compile("[1-9]?[0-9]")


class ReadMatrix(NamedTuple):
    """A matrix, and the line of its first row."""

    matrix: tuple[tuple[int, ...], ...]
    line: int


class Block(NamedTuple):
    """The rows of one matrix. Those in brackets may yet differ in length."""

    rows: list[Row]
    bracketed: bool = False


class _PlainRows:
    """Gathers rows into matrices. Blank lines may stand anywhere, so they end no matrix.

    A square matrix ends with its last row, but is held back until a blank line, a title or
    another whole matrix follows. So a missing or surplus row is an error before any graph that
    it may have changed is given out.
    """

    def __init__(self, source: Source, square: bool) -> None:
        self.source, self.square = source, square
        self.rows: list[Row] = []
        self.held: Block | None = None
        self.labels: list[int] = []

    def add(self, line: int, row: list[int]) -> Iterator[Block]:
        if len(self.rows) == 1 and len(first := self.rows[0][1]) != len(row):
            counting = len(first) > 2 and first[0] in (0, 1) and _counts_up(first)
            if counting and len(row) == len(first) + 1 and row[0] == first[0]:
                self.labels, self.rows = first, []
            elif _is_heading(first, strict=not self.square):
                self.rows = []
        if self.labels:
            if row[0] != self.labels[min(len(self.rows), len(self.labels) - 1)]:
                raise error_at(self.source, line, "the row's label is not that of its column")
            row = row[1:]
        if self.rows and len(row) != (width := len(self.rows[0][1])):
            cause = f"this row has {len(row)} entries, but line {self.rows[0][0]} has {width}"
            raise error_at(self.source, line, cause)
        self.rows.append((line, row))
        if len(self.rows) > MAX_ORDER:
            raise error_at(self.source, line, f"there are more than {MAX_ORDER} rows, the limit")
        if self.square and len(self.rows) == len(row) > 1:
            whole, self.rows, self.labels = Block(self.rows), [], []
            yield from self.pause()
            self.held = whole

    def pause(self) -> Iterator[Block]:
        if self.held and not self.rows:
            yield self.held
            self.held = None

    def stop(self, *, at_end: bool = False) -> Iterator[Block]:
        if len(self.rows) == 1 and not at_end and _is_heading(self.rows[0][1], strict=True):
            self.rows = []
        if self.rows and self.square:
            raise cut_off(self.source, self.rows)
        yield from self.pause()
        if self.rows:
            yield Block(self.rows)
        self.rows, self.labels = [], []


def _counts_up(row: list[int]) -> bool:
    return row == list(range(row[0], row[0] + len(row)))


def _is_heading(row: list[int], *, strict: bool = False) -> bool:
    """Whether a line of numbers can be a matrix's number, its size or its parameters.

    With `strict`, a line of bits cannot: use it where a lost row would not show in the shape.
    """
    return len(row) <= 6 and row[0] > 0 and (not strict or max(row) > 1)


def cut_off(source: Source, rows: list[Row]) -> InputError:
    """The error for a matrix that is not square."""
    (start, first), height = rows[0], len(rows)
    shape = f"{height} row{'s' * (height != 1)} of {len(first)} entries"
    fault = "is cut off" if height < len(first) else "is not square"
    return error_at(source, rows[-1][0], f"the matrix from line {start} {fault}: it has {shape}")


def blocks(source: Source, lines: Iterable[Line], *, square: bool = True) -> Iterator[Block]:
    """The rows of each matrix in `lines`."""
    plain, brackets = _PlainRows(source, square), Brackets()
    line = titles = 0
    for line, text in lines:
        if not text:
            yield from plain.pause()
        elif not brackets.open and (bits := _BITS.fullmatch(text)):  # the common case, quickly
            titles = 0
            yield from plain.add(line, list(map(int, text[:: 1 + len(bits[1])])))
        elif brackets.open or (opens_list(text) and not is_surely_graph(text)):
            titles = 0
            yield from plain.stop()
            with faults_at(source, line):
                yield from (Block(rows, bracketed=True) for rows in brackets.feed(line, text))
        elif not re.fullmatch(r"\[[-+]+\]", text):  # Sage's line between the blocks of a matrix
            with faults_at(source, line):
                if is_surely_graph(text):
                    raise InputError("graph6 or sparse6 cannot stand in a file of matrices")
                row = None if square and _SERIAL.fullmatch(text) else matrix_row(text)
                titles = 0 if row else titles + 1
                if titles > MAX_TITLES:
                    raise InputError(f"over {MAX_TITLES} lines in a row are titles, the limit")
            yield from plain.add(line, row) if row else plain.stop()
    if brackets.open:
        start = brackets.open[-1].line
        raise error_at(source, line, f"the file is cut off: a bracket in line {start} is open")
    yield from plain.stop(at_end=True)


def rectangle(source: Source, rows: list[Row], *, square: bool) -> ReadMatrix:
    """`rows` as a matrix, or the error that says where its shape is wrong."""
    start, first = rows[0]
    for line, row in rows:
        if len(row) != len(first):
            cause = f"a row has {len(row)} entries, but the first row has {len(first)}"
            raise error_at(source, line, cause)
    if square and len(rows) != len(first):
        raise cut_off(source, rows)
    return ReadMatrix(tuple(tuple(row) for _, row in rows), start)


def read_matrices(source: Source, *, square: bool = True) -> Iterator[ReadMatrix]:
    """Each integer matrix in a file; rows of + and - count as 1 and −1.

    Unless they are `square`, only brackets or a title can separate two matrices. A file with no
    matrix is an InputError.
    """
    found = False
    for block in blocks(source, plain_lines(source), square=square):
        found = True
        yield rectangle(source, block.rows, square=square)
    if not found:
        raise InputError(f"{name_of_source(source)}: found no matrix")
