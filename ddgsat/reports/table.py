"""Write the classification table, each row as soon as its result arrives."""

import csv
import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TextIO

from ddgsat.errors import require_known
from ddgsat.published import difference
from ddgsat.reports import latex
from ddgsat.reports.cells import (
    HEADINGS,
    MARK,
    Summary,
    cells,
    constructions_cell,
    counted,
    is_listed,
)
from ddgsat.search.results import Result, Row

Labels = list[list[str]]
"""The constructions of each graph in a row; empty if they were not asked for."""


def _unexplained(row: Row, labels: Labels) -> list[str]:
    return [graph.graph6 for graph, each in zip(row.graphs, labels, strict=False) if not each]


class _Table(ABC):
    """One way to write the table."""

    def __init__(self, out: TextIO, constructions: bool) -> None:
        self.out, self.constructions = out, constructions
        self.started = False
        self.unexplained: list[tuple[Row, list[str]]] = []

    def print(self, *lines: str) -> None:
        self.out.write("".join(line + "\n" for line in lines))

    def head(self) -> list[str]:
        return []

    def start(self) -> None:
        if not self.started:
            self.print(*self.head())
        self.started = True

    @abstractmethod
    def row(self, row: Row, labels: Labels) -> None:
        """Write one row, and the head before the first."""

    def end(self, sentences: list[str]) -> None:
        """Close the table. Forms that are meant for programs leave the sentences out."""
        self.start()


class _Json(_Table):
    def row(self, row: Row, labels: Labels) -> None:
        fields: dict[str, object] = {
            "parameters": row.parameters,
            "multiplicities": row.spectrum,
            "count": len(row.graphs),
            "complete": row.complete,
            "walk_regular": row.walk_regular,
            "graphs": [graph.graph6 for graph in row.graphs],
        }
        if self.constructions:
            fields |= {"constructions": labels, "unexplained": _unexplained(row, labels)}
        self.print(json.dumps(fields))


class _Csv(_Table):
    def head(self) -> list[str]:
        columns = "count,status,v,k,lambda1,lambda2,m,n,f1,f2,g1,g2,walk_regular"
        return [columns + ",constructions" * self.constructions]

    def row(self, row: Row, labels: Labels) -> None:
        self.start()
        status = "exact" if row.complete else "at least" if row.graphs else "open"
        count = "" if status == "open" else len(row.graphs)
        walk_regular = {True: "yes", False: "no", None: ""}[row.walk_regular]
        entries = [count, status, *row.parameters, *(row.spectrum or [""] * 4), walk_regular]
        entries += [constructions_cell(labels)] * self.constructions
        csv.writer(self.out, lineterminator="\n").writerow(entries)


class _Text(_Table):
    """Columns have fixed widths, since the first row is printed before the last is known."""

    WIDTHS = (6, 3, 3, 3, 3, 3, 3, 8, 8, 8, 8, 5, 1, 0)

    def line(self, entries: Sequence[str]) -> str:
        return " ".join(map(str.rjust, entries, self.WIDTHS)).rstrip()

    def last_headings(self) -> list[str]:
        return ["", *["constructions"] * self.constructions]

    def head(self) -> list[str]:
        return [self.line([*HEADINGS, *self.last_headings()])]

    def row(self, row: Row, labels: Labels) -> None:
        if is_listed(row):
            self.start()
            entries = [*cells(row), MARK if difference(row) else ""]
            self.print(self.line(entries + [constructions_cell(labels)] * self.constructions))
        if codes := _unexplained(row, labels):
            self.unexplained.append((row, codes))

    def paragraph(self, sentence: str, codes: Sequence[str] = ()) -> list[str]:
        return [sentence, *("    " + code for code in codes)]

    def end(self, sentences: list[str]) -> None:
        self.print(*[""] * self.started)
        for row, codes in self.unexplained:
            graphs = f"{counted(len(codes), 'graph')} {row.parameters}"
            spectrum = ",".join(map(str, row.spectrum or ()))
            sentence = f"No construction explains {graphs} with f1,f2,g1,g2 = {spectrum}:"
            self.print(*self.paragraph(sentence, codes))
        for sentence in sentences:
            self.print(*self.paragraph(sentence))


class _Markdown(_Text):
    def escape(self, text: str) -> str:
        return re.sub(r"[\\`*_<|$]", r"\\\g<0>", text)

    def line(self, entries: Sequence[str]) -> str:
        return "| " + " | ".join(map(self.escape, entries)) + " |"

    def head(self) -> list[str]:
        rules = ["--:"] * len(HEADINGS) + [":--"] * len(self.last_headings())
        return [*super().head(), self.line(rules)]

    def paragraph(self, sentence: str, codes: Sequence[str] = ()) -> list[str]:
        block = [*("    " + code for code in codes), ""] if codes else []
        return [self.escape(sentence), "", *block]


class _Latex(_Text):
    def line(self, entries: Sequence[str]) -> str:
        return " & ".join(map(latex.cell, entries)) + r" \tabularnewline"

    def head(self) -> list[str]:
        headings = " & ".join([*latex.HEADINGS, *self.last_headings()])
        return [
            r"% Needs \usepackage{longtable}.",
            r"\begingroup\scriptsize\setlength{\tabcolsep}{2.5pt}\renewcommand{\arraystretch}{1.4}",
            r"\begin{longtable}{rrrrrrrcccccc" + r"p{.3\linewidth}" * self.constructions + "}",
            rf"\hline {headings} \tabularnewline \hline \endhead",
            r"\hline \endfoot",
        ]

    def paragraph(self, sentence: str, codes: Sequence[str] = ()) -> list[str]:
        """graph6 does not fit a page, so it goes in comments."""
        text = latex.escape(sentence.removesuffix(":") + "." if codes else sentence)
        return [rf"\noindent {text}\par", *("% " + code for code in codes)]

    def end(self, sentences: list[str]) -> None:
        if self.started:
            self.print(r"\end{longtable}\endgroup")
        super().end(sentences)


_TABLES: dict[str, type[_Json | _Csv | _Text]] = {
    "text": _Text,
    "json": _Json,
    "csv": _Csv,
    "markdown": _Markdown,
    "latex": _Latex,
}

TABLE_FORMATS = tuple(_TABLES)


def _explained(row: Row) -> Labels:
    from ddgsat.constructions.explain import explain

    return [explain(graph) for graph in row.graphs]


def write_table(
    results: Iterable[Result], format: str, out: TextIO, *, constructions: bool = False
) -> None:
    """Write a row for each parameter set and spectrum, in one of TABLE_FORMATS.

    With `constructions`, work out which give each row's graphs, and list the graphs that have
    none. If `results` raises, the table is closed, and says that it was cut short.
    """
    require_known("format", format, TABLE_FORMATS)
    table, summary, finished = _TABLES[format](out, constructions), Summary(), False
    try:
        for result in results:
            for row in result.rows():
                table.row(row, _explained(row) if constructions else [])
                out.flush()
            summary.add(result)
        finished = True
    finally:
        if finished or table.started:
            notes = [f"{MARK} {sentence}" for sentence in summary.differences]
            table.end([*notes, summary.totals(finished=finished)])
