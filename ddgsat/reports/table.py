"""Write the classification table, each row as soon as its result arrives."""

import csv
import json
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TextIO

from ddgsat.errors import InputError
from ddgsat.reports import latex
from ddgsat.reports.cells import HEADINGS, Summary, cells, is_listed

if TYPE_CHECKING:
    from ddgsat.search.results import Result, Row


class _Table:
    """One way to write the table."""

    def __init__(self, out: TextIO) -> None:
        self.out = out
        self.started = False

    def print(self, *lines: str) -> None:
        self.out.write("".join(line + "\n" for line in lines))

    def row(self, row: "Row") -> None:
        raise NotImplementedError

    def end(self, sentences: list[str]) -> None:
        """Close the table. Forms that are meant for programs leave the sentences out."""


class _Json(_Table):
    def row(self, row: "Row") -> None:
        fields = {
            "parameters": row.parameters,
            "multiplicities": row.spectrum,
            "count": len(row.graphs),
            "complete": row.complete,
            "walk_regular": row.walk_regular,
            "graphs": [graph.graph6 for graph in row.graphs],
        }
        self.print(json.dumps(fields))


class _Csv(_Table):
    COLUMNS = "count,status,v,k,lambda1,lambda2,m,n,f1,f2,g1,g2,walk_regular"

    def start(self) -> None:
        if not self.started:
            self.print(self.COLUMNS)
        self.started = True

    def row(self, row: "Row") -> None:
        self.start()
        status = "exact" if row.complete else "at least" if row.graphs else "open"
        count = "" if status == "open" else len(row.graphs)
        walk_regular = {True: "yes", False: "no", None: ""}[row.walk_regular]
        entries = [count, status, *row.parameters, *(row.spectrum or [""] * 4), walk_regular]
        csv.writer(self.out, lineterminator="\n").writerow(entries)

    def end(self, sentences: list[str]) -> None:
        self.start()


class _Text(_Table):
    """Columns have fixed widths, since the first row is printed before the last is known."""

    WIDTHS = (6, 3, 3, 3, 3, 3, 3, 8, 8, 8, 8, 5)

    def line(self, entries: Sequence[str]) -> str:
        return " ".join(map(str.rjust, entries, self.WIDTHS))

    def head(self) -> list[str]:
        return [self.line(HEADINGS)]

    def row(self, row: "Row") -> None:
        if is_listed(row):
            if not self.started:
                self.print(*self.head())
            self.started = True
            self.print(self.line(cells(row)))

    def end(self, sentences: list[str]) -> None:
        self.print(*[""] * self.started, *sentences)


class _Markdown(_Text):
    def line(self, entries: Sequence[str]) -> str:
        return "| " + " | ".join(entries) + " |"

    def head(self) -> list[str]:
        return [self.line(HEADINGS), self.line(["--:"] * len(HEADINGS))]


class _Latex(_Text):
    def line(self, entries: Sequence[str]) -> str:
        return " & ".join(map(latex.cell, entries)) + r" \\"

    def head(self) -> list[str]:
        return [
            r"% Needs \usepackage{longtable}.",
            r"\begingroup\scriptsize\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.3}",
            r"\begin{longtable}{rrrrrrrccccc}",
            r"\hline " + " & ".join(latex.HEADINGS) + r" \\ \hline \endhead",
            r"\hline \endfoot",
        ]

    def end(self, sentences: list[str]) -> None:
        if self.started:
            self.print(r"\end{longtable}\endgroup")
        self.print(*(rf"\noindent {latex.escape(sentence)}\par" for sentence in sentences))


_TABLES = {"text": _Text, "json": _Json, "csv": _Csv, "markdown": _Markdown, "latex": _Latex}

TABLE_FORMATS = tuple(_TABLES)


def write_table(
    results: Iterable["Result"], format: str, out: TextIO, *, constructions: bool = False
) -> None:
    """Write a row for each parameter set and spectrum, in one of TABLE_FORMATS.

    If `results` raises, the table is closed, and says that it was cut short.
    """
    if format not in _TABLES:
        raise InputError(f"unknown format {format!r}; choose from {', '.join(TABLE_FORMATS)}")
    table, summary, finished = _TABLES[format](out), Summary(), False
    try:
        for result in results:
            summary.add(result)
            for row in result.rows():
                table.row(row)
            out.flush()
        finished = True
    finally:
        if finished or summary.sets:
            table.end(summary.sentences(finished))
