"""What a search of one parameter set gives, and its rows in the table."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Spectrum, spectra, spectrum_of_trace
from ddgsat.results.emptiness import Argument
from ddgsat.results.listing import TRACE, WALK_REGULAR, GraphList
from ddgsat.tree import Tally


@dataclass(frozen=True)
class Row:
    """The graphs of one parameter set that have one spectrum.

    `spectrum` is None where the row stands for a whole set that has no graph, or none so far.
    `walk_regular` is None where there is no graph, or where the graphs differ in this.
    """

    parameters: Parameters
    spectrum: Spectrum | None
    graphs: Sequence[DDG]
    complete: bool
    walk_regular: bool | None


@dataclass(frozen=True)
class Result:
    """The graphs found for one parameter set: canonical, verified and sorted by graph6.

    `graphs` is a tuple or, if there are many, a sequence that acts as one and stays on disk.
    They are all that exist only if `complete` is true. `reason` says why no graph at all exists,
    where that is proved, and `argument` is its kind: "condition", "bose-connor", "parity",
    "quotients" or "search".
    `seconds` is processor time, summed over the workers and over resumed runs.
    An incomplete search may have finished with some spectra, which are `settled`.
    One shard is never complete; `shard_finished` says that it has done its part.
    Under a filter, `only` names what was kept, such as "connected graphs", and all else is said of
    those alone. `unlisted` more graphs are known, but are not among `graphs`;
    `unlisted_by_spectrum` divides them, where that is known.
    """

    parameters: Parameters
    graphs: Sequence[DDG]
    complete: bool
    reason: str | None = None
    tally: Tally = field(default_factory=Tally, compare=False, repr=False)
    seconds: float = field(default=0.0, compare=False)
    wall_seconds: float = field(default=0.0, compare=False)
    settled: frozenset[Spectrum] = frozenset()
    shard_finished: bool = False
    only: str | None = None
    unlisted: int = 0
    argument: Argument | None = field(default=None, compare=False)
    unlisted_by_spectrum: tuple[tuple[Spectrum, int], ...] = ()

    @property
    def cut_short(self) -> bool:
        """Whether the search stopped before it had done what it was asked to."""
        return not (self.complete or self.shard_finished)

    def rows(self) -> list[Row]:
        """One row for each spectrum that has graphs or may yet have some, and at least one row.

        >>> [row.complete for row in Result(Parameters(20, 9, 0, 4, 10, 2), (), False).rows()]
        [False]
        """
        p = self.parameters
        if not self.graphs:
            return [Row(p, None, (), self.complete, None)]
        rows = []
        for spectrum in spectra(p):
            graphs, answers = self._of_spectrum(spectrum)
            complete = self.complete or spectrum in self.settled
            if graphs or not complete:
                walk_regular = answers.pop() if len(answers) == 1 else None
                rows.append(Row(p, spectrum, graphs, complete, walk_regular))
        return rows

    def _of_spectrum(self, spectrum: Spectrum) -> tuple[Sequence[DDG], set[bool]]:
        """The graphs with this spectrum, and their answers to whether they are walk-regular."""
        if not isinstance(self.graphs, GraphList):
            graphs = tuple(graph for graph in self.graphs if graph.spectrum == spectrum)
            return graphs, {graph.walk_regular for graph in graphs}
        p = self.parameters
        listed = self.graphs.where(lambda kind: spectrum_of_trace(p, kind // TRACE) == spectrum)
        return listed.handed_over(), {bool(kind & WALK_REGULAR) for kind in listed.kinds()}
