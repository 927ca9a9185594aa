"""A graph that has been checked against the definition of a DDG, in integers."""

from dataclasses import dataclass

from ddgsat.errors import CheckFailed
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix, Spectrum, is_walk_regular, spectrum_of_quotient


@dataclass(frozen=True)
class DDG(Graph):
    """A proper divisible design graph, with its classes and its quotient matrix R."""

    parameters: Parameters
    classes: tuple[tuple[int, ...], ...]
    quotient: Matrix

    @property
    def spectrum(self) -> Spectrum:
        return spectrum_of_quotient(self.parameters, self.quotient)

    @property
    def walk_regular(self) -> bool:
        return is_walk_regular(self.quotient)

    def _repr_svg_(self) -> str:
        """How a notebook shows the graph."""
        from ddgsat.reports.picture import svg

        return svg(self)


def verify(graph: Graph, p: Parameters) -> DDG:
    """`graph` as a DDG with the proper parameters `p`, or CheckFailed with what is wrong.

    The vertices may come in any order, and keep their labels.

    >>> square = Graph.from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    >>> verify(square, Parameters(4, 2, 2, 0, 2, 2)).classes
    ((0, 2), (1, 3))
    """
    if fault := _fault(graph, p):
        raise CheckFailed(f"not a DDG with parameters {p}: {fault}")
    masks = list(dict.fromkeys(_mates(graph, p)))
    classes = tuple(tuple(bits(mask)) for mask in masks)
    quotient = tuple(
        tuple((graph.rows[members[0]] & mask).bit_count() for mask in masks) for members in classes
    )
    return DDG(graph.rows, p, classes, quotient)


def is_ddg(graph: Graph, p: Parameters) -> bool:
    return _fault(graph, p) is None


def _mates(graph: Graph, p: Parameters) -> list[int]:
    """For each vertex, itself and those that share λ1 neighbours with it."""
    return [
        sum(1 << y for y, other in enumerate(graph.rows) if (row & other).bit_count() == p.lambda1)
        | 1 << x
        for x, row in enumerate(graph.rows)
    ]


def _fault(graph: Graph, p: Parameters) -> str | None:
    rows = graph.rows
    if graph.v != p.v:
        return f"it has {graph.v} vertices"
    for x, row in enumerate(rows):
        if row >> p.v or row >> x & 1 or any(row >> y & 1 != rows[y] >> x & 1 for y in range(x)):
            return f"row {x} is not that of a simple graph"
        if row.bit_count() != p.k:
            return f"vertex {x} has degree {row.bit_count()}"
        for y in range(x):
            if (common := (row & rows[y]).bit_count()) not in (p.lambda1, p.lambda2):
                return f"vertices {y} and {x} have {common} common neighbours"
    mates = _mates(graph, p)
    for x, mask in enumerate(mates):
        if mask.bit_count() != p.n:
            return f"vertex {x} shares λ1 neighbours with {mask.bit_count() - 1} others"
        for y in bits(mask):
            if mates[y] != mask:
                return f"vertices {x} and {y} share λ1 neighbours, but not a class"
    return None
