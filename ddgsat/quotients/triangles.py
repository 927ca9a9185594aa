"""The number of triangles on a vertex must be whole.

A vertex of class i has R(i,i) neighbours in its class. Its edges to them lie in λ1 triangles each,
and its other edges in λ2. Each triangle on the vertex is counted twice in this way.
"""

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import spectrum_of_trace
from ddgsat.quotients.case import Case


def _is_whole(p: Parameters, diagonal: int) -> bool:
    return (p.lambda1 * diagonal + p.lambda2 * (p.k - diagonal)) % 2 == 0


def has_whole_triangles(case: Case) -> bool:
    """λ1·R(i,i) + λ2·(k − R(i,i)) is even for each class i."""
    return all(_is_whole(case.parameters, row[i]) for i, row in enumerate(case.matrix))


def can_have_whole_triangles(p: Parameters) -> bool:
    """Some diagonal of R passes, and has a trace that a spectrum allows.

    >>> can_have_whole_triangles(Parameters(40, 19, 0, 9, 20, 2))
    False
    """
    entries = [entry for entry in range(p.n) if _is_whole(p, entry)]
    traces = {0}
    for _ in range(p.m):
        traces = {trace + entry for trace in traces for entry in entries}
    return any(spectrum_of_trace(p, trace) for trace in traces)
