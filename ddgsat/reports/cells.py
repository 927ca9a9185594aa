"""What the classification table says, whatever it is typeset in."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Spectrum, eigenvalues
from ddgsat.published import differences
from ddgsat.search.results import Result, Row

HEADINGS = ("#", "v", "k", "λ1", "λ2", "m", "n", "θ1^f1", "θ2^f2", "θ3^g1", "θ4^g2", "WR")

MARK = "*"
"""Stands by a row that differs from the table as printed, and before the note that says how."""


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "graph"), counted(2, "graph")
    ('1 graph', '2 graphs')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"


def count_cell(count: int, complete: bool) -> str:
    """The count as 12 if it is exact, 12+ if it is a lower bound, and ? if existence is open."""
    return str(count) if complete else f"{count}+" if count else "?"


def spectrum_cells(p: Parameters, spectrum: Spectrum | None) -> list[str]:
    """θ, −θ, ρ and −ρ, each as value^multiplicity, or "-" where the multiplicity is 0."""
    if spectrum is None:
        return ["?"] * 4
    return [f"{value}^{times}" if times else "-" for value, times in eigenvalues(p, spectrum)]


def cells(row: Row) -> list[str]:
    """The entries of `row` under HEADINGS."""
    walk_regular = {True: "yes", False: "no", None: "mixed" if row.graphs else "?"}
    return [
        count_cell(len(row.graphs), row.complete),
        *map(str, row.parameters),
        *spectrum_cells(row.parameters, row.spectrum),
        walk_regular[row.walk_regular],
    ]


def constructions_cell(labels: Sequence[Sequence[str]]) -> str:
    """Sum up each graph's constructions. One that gives only some of the graphs has their number.

    >>> constructions_cell([["c8", "c11"], ["c8"]]), constructions_cell([["c19"], [], []])
    ('c8, c11 [1]', 'c19 [1], unexplained [2]')
    """
    times = Counter(label for each in labels for label in each)
    times["unexplained"] = sum(not each for each in labels)
    return ", ".join(
        label if count == len(labels) else f"{label} [{count}]" for label, count in (+times).items()
    )


def is_listed(row: Row) -> bool:
    """As in the paper, the table leaves out what is known to have no graph."""
    return bool(row.graphs) or not row.complete


@dataclass
class Summary:
    """The totals and notes that follow the table."""

    graphs: int = 0
    with_graphs: int = 0
    without_graphs: list[Result] = field(default_factory=list)
    incomplete: int = 0
    sets: int = 0
    differences: list[str] = field(default_factory=list)

    def add(self, result: Result) -> None:
        self.sets += 1
        self.differences += differences(result)
        self.graphs += len(result.graphs)
        self.with_graphs += bool(result.graphs)
        self.incomplete += not result.complete
        if result.complete and not result.graphs:
            self.without_graphs.append(result)

    def totals(self, *, finished: bool) -> str:
        """The closing line. `finished` is False if results were still to come."""
        if finished and self.sets == 1 and self.without_graphs:
            only = self.without_graphs[0]
            reason = f": {only.reason}" if only.reason else ""
            return f"No graph has the parameters {only.parameters}{reason}."
        totals = f"{counted(self.graphs, 'graph')} in {counted(self.with_graphs, 'parameter set')}"
        if empty := len(self.without_graphs):
            totals += f"; {counted(empty, 'feasible set')} with no graph"
        if self.incomplete:
            unfinished = counted(self.incomplete, "set")
            totals += f". INCOMPLETE: {unfinished} not searched to the end (+ or ?)"
        if not finished:
            totals += ". INCOMPLETE: the table was cut short"
        return totals + "."
