"""Lists of rows in brackets, as GAP, Magma, Sage, NumPy, Mathematica and MATLAB write them.

Nothing is evaluated. Names, strings and calls around the lists are passed over; within a list of
rows, anything but integers is an error.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ddgsat.errors import InputError
from ddgsat.files.numbers import MAX_ORDER, NUMBER, integer, require_order

Row = tuple[int, list[int]]
"""The line on which a row starts, and its entries."""

MAX_DEPTH = 16
_MAX_ROWS = MAX_ORDER * MAX_ORDER
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_TOKEN = re.compile(
    rf"""(?:\#|//).*|(?P<call>[^\W\d]\w*\()|(?P<open>[\[({{])|(?P<close>[\])}}])"""
    rf"""|(?P<word>{NUMBER}(?![\w.])|"[^"]*"|'[^']*'|[\w.]+|[^\s,])"""
)
_START = re.compile(r"[\[{]\s*[\[({]|\(\(|[\[{]\*?\s*$|\[[^\]]*;|\[[-0-9.,\s]+\\?$")


def opens_list(text: str) -> bool:
    """Whether a list of rows, or a row that goes on in the next line, starts in this line."""
    return bool(_START.search(text[:4096])) and not re.match(r"\(\([^()]*[a-zA-Z]", text)


@dataclass
class _Open:
    """A bracket that has not been closed yet, and what it holds so far."""

    sign: str
    line: int
    is_call: bool
    entries: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    stray: str | None = None
    holds_lists: bool = False


class Brackets:
    """Takes text line by line, and gives each list of rows when its bracket closes."""

    def __init__(self) -> None:
        self.open: list[_Open] = []
        self.continued = ""

    def feed(self, line: int, text: str) -> Iterator[list[Row]]:
        text, self.continued = self.continued + text, ""
        if text.endswith("\\"):
            # GAP breaks a long line anywhere, even inside a number.
            cut = len(text[:-1].rstrip("-0123456789"))
            text, self.continued = text[:cut], text[cut:-1][:40]
        for token in _TOKEN.finditer(text):
            if token.lastgroup == "word":
                if self.open:
                    self._word(line, token[0])
            elif token.lastgroup == "close":
                if rows := self._close(line, token[0]):
                    yield rows
            elif token.lastgroup:
                if len(self.open) == MAX_DEPTH:
                    raise InputError(f"brackets nest more than {MAX_DEPTH} deep")
                self.open.append(_Open(token[0][-1], line, token.lastgroup == "call"))

    def _word(self, line: int, word: str) -> None:
        inner = self.open[-1]
        if inner.is_call or inner.holds_lists or word == "None":
            return
        if (entry := integer(word.strip("\"'"))) is not None:
            inner.entries.append(entry)
            require_order(len(inner.entries), "entries in a row")
        elif word == ";" and inner.entries:
            self._add_row(inner, (line, inner.entries))
            inner.entries = []
        elif word == "...":
            raise InputError("the matrix was printed with '...' in place of some entries")
        else:
            inner.stray = inner.stray or word

    def _add_row(self, outer: _Open, row: Row) -> None:
        outer.rows.append(row)
        if len(outer.rows) > _MAX_ROWS or (len(outer.rows) > MAX_ORDER and len(row[1]) > 2):
            require_order(len(outer.rows), "rows")

    def _close(self, line: int, sign: str) -> list[Row] | None:
        if not self.open or _CLOSING[self.open[-1].sign] != sign:
            raise InputError(f"{sign!r} closes no bracket")
        inner = self.open.pop()
        if inner.rows and (inner.is_call or inner.holds_lists):
            raise InputError("a list of numbers is not a row of any matrix")
        if inner.is_call or inner.holds_lists:
            if self.open:
                self.open[-1].holds_lists |= inner.holds_lists
            return None
        if inner.stray and (inner.rows or inner.entries):
            raise InputError(f"{inner.stray[:40]!r} is not an integer")
        if inner.rows:
            if self.open:
                self.open[-1].holds_lists = True
            return [*inner.rows, (line, inner.entries)] if inner.entries else inner.rows
        if self.open and (inner.entries or self.open[-1].rows):
            self._add_row(self.open[-1], (inner.line, inner.entries))
        elif len(inner.entries) > 1:
            raise InputError("a list of numbers is not a row of any matrix")
        return None
