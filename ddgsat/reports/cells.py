"""What the classification table says, whatever it is typeset in."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Spectrum, eigenvalues

if TYPE_CHECKING:
    from ddgsat.search.results import Result, Row

HEADINGS = ("#", "v", "k", "λ1", "λ2", "m", "n", "θ1^f1", "θ2^f2", "θ3^g1", "θ4^g2", "WR")


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "graph"), counted(2, "graph")
    ('1 graph', '2 graphs')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"


def count_cell(count: int, complete: bool) -> str:
    """ "12" is exact, "12+" is a lower bound, and "?" leaves existence open."""
    return str(count) if complete else f"{count}+" if count else "?"


def spectrum_cells(p: Parameters, spectrum: Spectrum | None) -> list[str]:
    """θ, −θ, ρ and −ρ, each as value^multiplicity, or "-" where the multiplicity is 0."""
    if spectrum is None:
        return ["?"] * 4
    return [f"{value}^{times}" if times else "-" for value, times in eigenvalues(p, spectrum)]


def cells(row: "Row") -> list[str]:
    """The entries of `row` under HEADINGS."""
    walk_regular = {True: "yes", False: "no", None: "mixed" if row.graphs else "?"}
    return [
        count_cell(len(row.graphs), row.complete),
        *map(str, row.parameters),
        *spectrum_cells(row.parameters, row.spectrum),
        walk_regular[row.walk_regular],
    ]


def is_listed(row: "Row") -> bool:
    """As in the paper, the table leaves out what is known to have no graph."""
    return bool(row.graphs) or not row.complete


@dataclass
class Summary:
    """The totals and notes that follow the table."""

    graphs: int = 0
    with_graphs: int = 0
    without_graphs: list["Result"] = field(default_factory=list)
    incomplete: int = 0
    sets: int = 0
    notes: list[str] = field(default_factory=list)

    def add(self, result: "Result") -> None:
        self.sets += 1
        self.graphs += len(result.graphs)
        self.with_graphs += bool(result.graphs)
        self.incomplete += not result.complete
        if result.complete and not result.graphs:
            self.without_graphs.append(result)

    def sentences(self, finished: bool) -> list[str]:
        """The notes, then the totals. `finished` is False if results were still to come."""
        if finished and self.sets == 1 and self.without_graphs:
            only = self.without_graphs[0]
            reason = f": {only.reason}" if only.reason else ""
            return [*self.notes, f"No graph has the parameters {only.parameters}{reason}."]
        totals = f"{counted(self.graphs, 'graph')} in {counted(self.with_graphs, 'parameter set')}"
        if empty := len(self.without_graphs):
            totals += f"; {counted(empty, 'feasible set')} with no graph"
        if self.incomplete:
            unfinished = counted(self.incomplete, "set")
            totals += f". INCOMPLETE: {unfinished} not searched to the end (+ or ?)"
        if not finished:
            totals += ". INCOMPLETE: the table was cut short"
        return [*self.notes, totals + "."]
