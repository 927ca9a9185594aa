"""Known answers: from the catalogue, or else from the Gram search."""

from collections.abc import Sequence

from ddgsat.catalogue import entries
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import canonical_matrix
from ddgsat.search.api import classify
from ddgsat.stopping import Limit, begin, checkpoint


def known_graphs(p: Parameters) -> Sequence[DDG] | None:
    """All the graphs with the parameters `p`, or None if no complete list is to be had.

    The search goes on until the ambient limit stops it.
    """
    for entry in entries():
        if entry.parameters == p:
            return tuple(entry.result().graphs) if entry.status == "complete" else None
    begin(f"the graphs of {p}")
    (result,) = classify(p, engine="gram", jobs=1, stop=Limit())
    checkpoint()
    return tuple(result.graphs) if result.complete else None


def of_case(graphs: Sequence[DDG], case: Case) -> frozenset[Graph]:
    """The canonical forms of those of `graphs` that have the quotient matrix of `case`."""
    matrix = canonical_matrix(case.matrix)
    return frozenset(canonical(g) for g in graphs if canonical_matrix(g.quotient) == matrix)
