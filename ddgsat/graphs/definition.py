"""The definition of a DDG, in Python's integers."""

from typing import NoReturn

from ddgsat.errors import CheckFailed
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.core import Parameters
from ddgsat.words import counted


def classes_of(graph: Graph, p: Parameters) -> list[int]:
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
                refuse(f"vertices {y} and {x} have {counted(common, 'common neighbour')}")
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
