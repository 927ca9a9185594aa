"""A graph that has been checked against the definition of a DDG, in integers."""

from dataclasses import dataclass
from typing import NoReturn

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
        from ddgsat.graphs.picture import svg

        return svg(self)


def verify(graph: Graph, p: Parameters) -> DDG:
    """`graph` as a DDG with the proper parameters `p`, or CheckFailed with what is wrong.

    The vertices may come in any order, and keep their labels.

    >>> square = Graph.from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    >>> verify(square, Parameters(4, 2, 2, 0, 2, 2)).classes
    ((0, 2), (1, 3))
    """
    masks = _classes(graph, p)
    classes = tuple(tuple(bits(mask)) for mask in masks)
    quotient = tuple(
        tuple((graph.rows[members[0]] & mask).bit_count() for mask in masks) for members in classes
    )
    return DDG(graph.rows, p, classes, quotient)


def is_ddg(graph: Graph, p: Parameters) -> bool:
    try:
        _classes(graph, p)
    except CheckFailed:
        return False
    return True


def _classes(graph: Graph, p: Parameters) -> list[int]:
    """The classes as masks. Raises CheckFailed unless the graph meets the whole definition."""

    def refuse(fault: str) -> NoReturn:
        raise CheckFailed(f"not a DDG with parameters {p}: {fault}")

    rows, lambda1, lambda2 = graph.rows, p.lambda1, p.lambda2
    if graph.v != p.v:
        refuse(f"it has {graph.v} vertices")
    lines = [f"{row:0{p.v}b}"[::-1] for row in rows]
    for x, column in enumerate(zip(*lines, strict=False)):
        if "".join(column) != lines[x] or column[x] == "1":
            refuse(f"row {x} is not that of a simple graph")
    mates = [1 << x for x in range(p.v)]
    for x, row in enumerate(rows):
        if row.bit_count() != p.k:
            refuse(f"vertex {x} has degree {row.bit_count()}")
        for y in [y for y in range(x) if (row & rows[y]).bit_count() != lambda2]:
            if (common := (row & rows[y]).bit_count()) != lambda1:
                refuse(f"vertices {y} and {x} have {common} common neighbours")
            mates[x] |= 1 << y
            mates[y] |= 1 << x
    for x, mask in enumerate(mates):
        if mask.bit_count() != p.n:
            refuse(f"vertex {x} shares λ1 neighbours with {mask.bit_count() - 1} others")
    classes = list(dict.fromkeys(mates))
    for mask in classes:
        x = mates.index(mask)
        for y in bits(mask):
            if mates[y] != mask:
                refuse(f"vertices {x} and {y} share λ1 neighbours, but not a class")
    return classes
