"""The graphs of the catalogue that no construction explains."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from ddgsat.catalogue.query import entries
from ddgsat.errors import Incomplete
from ddgsat.explanations.explain import explain
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.parsing import ParametersLike, RangeLike
from ddgsat.stopping import begin, limited_stream


def _runs(numbers: Sequence[int]) -> str:
    """
    >>> _runs([1, 2, 3, 5])
    '1-3, 5'
    """
    groups = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in run] for _, run in groups)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def unexplained(
    selection: ParametersLike | RangeLike,
    *,
    note: Callable[[str], None] | None = None,
    time_limit: float | None = None,
) -> Iterator[DDG]:
    """The catalogue's graphs, for a range or one parameter set, to which `explain` gives no label.

    `note` is given a line for each row of the table that has any, with their numbers in the
    catalogue. If the catalogue is not complete for the selection, or `time_limit` seconds pass,
    the graphs are followed by the error Incomplete.

    >>> [str(graph.parameters) for graph in unexplained("4-27")]
    ['(24,10,3,4,8,3)']
    """
    chosen = entries(selection)

    def graphs() -> Iterator[DDG]:
        for entry in chosen:
            begin(f"constructions of {entry.parameters}")
            for row in entry.result().rows():
                left = [graph for graph in row.graphs if not explain(graph)]
                if left and row.spectrum and note:
                    numbers = _runs([entry.by_graph6[graph.graph6].number for graph in left])
                    total = f"{len(row.graphs)}{'' if row.complete and not entry.unlisted else '+'}"
                    note(
                        f"{row.parameters} with multiplicities {','.join(map(str, row.spectrum))}: "
                        f"{len(left)} of {total} (no. {numbers})"
                    )
                yield from left
        if partial := [str(e.parameters) for e in chosen if e.status != "complete" or e.unlisted]:
            sets = " ".join(partial[:10]) + f" and {len(partial) - 10} more" * (len(partial) > 10)
            raise Incomplete(f"there may be more: the catalogue is incomplete for {sets}")

    return limited_stream(graphs(), time_limit)
