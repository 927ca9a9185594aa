"""Known answers: from the catalogue, or else from the Gram search."""

from ddgsat.catalogue import entries
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import canonical_matrix
from ddgsat.search.api import classify

SEARCH_SECONDS = 60
"""How long the Gram search may take on a parameter set that the catalogue does not list."""


def known_graphs(p: Parameters) -> tuple[DDG, ...] | None:
    """All the graphs with the parameters `p`, or None if no complete list is to be had."""
    for entry in entries():
        if entry.parameters == p:
            return entry.result().graphs if entry.status == "complete" else None
    (result,) = classify(p, engine="gram", jobs=1, time_limit=SEARCH_SECONDS)
    return result.graphs if result.complete else None


def of_case(graphs: tuple[DDG, ...], case: Case) -> frozenset[Graph]:
    """The canonical forms of those of `graphs` that have the quotient matrix of `case`."""
    matrix = canonical_matrix(case.matrix)
    return frozenset(canonical(g) for g in graphs if canonical_matrix(g.quotient) == matrix)
