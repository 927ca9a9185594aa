"""Integer matrices in the paper's notation, and the way from them to graphs."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ddgsat.errors import InputError
from ddgsat.families.limits import require, require_order
from ddgsat.graphs.graph import Graph, bits

Array = NDArray[np.int64]
Partition = Sequence[Sequence[int]]


def eye(n: int) -> Array:
    """I, the identity matrix."""
    return np.eye(n, dtype=np.int64)


def ones(n: int) -> Array:
    """J, the all-ones matrix."""
    return np.ones((n, n), dtype=np.int64)


def kron(left: ArrayLike, right: ArrayLike) -> Array:
    """The Kronecker product."""
    return np.kron(np.asarray(left), np.asarray(right)).astype(np.int64)


def square_matrix(given: ArrayLike, entries: tuple[int, ...], name: str) -> Array:
    """`given` as a square matrix over `entries`, or an InputError that calls it `name`."""
    try:
        matrix = np.asarray(given)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length") from None
    require(matrix.ndim == 2 and 0 < len(matrix) == matrix.shape[1], f"{name} is not square")
    require_order(len(matrix))
    allowed = ", ".join(map(str, entries))
    require(np.isin(matrix, entries).all(), f"{name} has an entry other than {allowed}")
    return matrix.astype(np.int64)


def graph_of(adjacency: ArrayLike) -> Graph:
    """The graph with an edge wherever the symmetric matrix is not zero."""
    packed = np.packbits(np.asarray(adjacency) != 0, axis=1, bitorder="little")
    return Graph(tuple(int.from_bytes(row.tobytes(), "little") for row in packed))


def mask_of(vertices: Iterable[int]) -> int:
    return sum(1 << x for x in vertices)


def toggled(graph: Graph, pairs: Iterable[tuple[Sequence[int], Sequence[int]]]) -> Graph:
    """Reverse all adjacencies between the two sets of each pair, which are disjoint or equal."""
    rows = list(graph.rows)
    for first, second in pairs:
        for here, there in {(mask_of(first), mask_of(second)), (mask_of(second), mask_of(first))}:
            for x in bits(here):
                rows[x] ^= there & ~(1 << x)
    return Graph(tuple(rows))


def components(graph: Graph) -> list[list[int]]:
    """The vertex sets of the connected components, by their least vertex."""
    found = []
    left = (1 << graph.v) - 1
    while left:
        reached, before = left & -left, 0
        while frontier := reached ^ before:
            before = reached
            for x in bits(frontier):
                reached |= graph.rows[x]
        found.append(list(bits(reached)))
        left ^= reached
    return found


def disjoint_cliques(graph: Graph) -> list[list[int]] | None:
    """The components, if they are cliques of one size."""
    parts = components(graph)
    regular = len({row.bit_count() for row in graph.rows}) == 1
    complete = all(graph.rows[part[0]].bit_count() == len(part) - 1 for part in parts)
    return parts if regular and complete else None
