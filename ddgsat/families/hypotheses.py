"""What the constructions ask of their ingredients. Each check returns the parameters it finds."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ddgsat.errors import InputError
from ddgsat.families.arrays import (
    Array,
    disjoint_cliques,
    eye,
    graph_of,
    kron,
    ones,
    square_matrix,
)
from ddgsat.families.limits import require, require_order
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph
from ddgsat.graphs.recognise import Improper, NotDDG, recognise
from ddgsat.parameters.core import Parameters


def proper_ddg(graph: Graph, name: str = "the graph") -> DDG:
    require_order(graph.v)
    found = graph if isinstance(graph, DDG) else recognise(graph)
    if isinstance(found, NotDDG):
        raise InputError(f"{name} is not a DDG: {found}")
    if isinstance(found, Improper):
        raise InputError(f"{name} is improper: it is a ({found.v},{found.k},{found.lambda_})-graph")
    return found


def _degree(graph: Graph) -> int:
    require_order(graph.v)
    require(graph.v, "the graph has no vertices")
    degrees = {row.bit_count() for row in graph.rows}
    require(len(degrees) == 1, "the graph is not regular")
    return degrees.pop()


def _common_neighbours(graph: Graph) -> tuple[set[int], set[int]]:
    """The numbers of common neighbours that occur for adjacent, and for other, pairs."""
    counts: tuple[set[int], set[int]] = (set(), set())
    for x, row in enumerate(graph.rows):
        for y in range(x):
            counts[1 - (row >> y & 1)].add((row & graph.rows[y]).bit_count())
    return counts


def vkl_graph(graph: Graph) -> tuple[int, int, int]:
    """(v, k, λ) of a k-regular graph in which any two vertices have λ common neighbours."""
    k = _degree(graph)
    counts = set.union(*_common_neighbours(graph))
    require(
        len(counts) == 1,
        f"the graph is not a (v,k,λ)-graph: its pairs have {sorted(counts)} common neighbours",
    )
    return graph.v, k, counts.pop()


def strongly_regular(graph: Graph) -> tuple[int, int, int, int]:
    """(v, k, λ, μ) of a strongly regular graph that is connected and not complete."""
    k = _degree(graph)
    lambdas, mus = _common_neighbours(graph)
    require(mus and mus != {0}, "the graph is complete or not connected")
    for name, counts in (("λ", lambdas), ("μ", mus)):
        require(len(counts) == 1, f"the graph is not strongly regular: {name} is {sorted(counts)}")
    return graph.v, k, lambdas.pop(), mus.pop()


class Cover(NamedTuple):
    """An antipodal distance-regular graph of diameter 3: its antipodal classes, λ and μ."""

    fibres: list[list[int]]
    lambda_: int
    mu: int


def antipodal_cover(graph: Graph) -> Cover:
    """Such a graph is a cover of a complete graph with constant μ (Godsil and Hensel)."""
    k = _degree(graph)
    fault = "the graph is not antipodal distance-regular of diameter 3: "
    a = graph.to_numpy()
    far = (a + a @ a + eye(graph.v)) == 0
    fibres = disjoint_cliques(graph_of(far))
    if fibres is None or not far.any():
        raise InputError(fault + "distance 3 or more does not split it into equal classes")
    require(len(fibres) == k + 1 > 2, fault + "its classes are not joined by perfect matchings")
    lambdas, mus = _common_neighbours(graph)
    mus.discard(0)
    require(len(lambdas) == len(mus) == 1, fault + "λ or μ is not constant")
    return Cover(fibres, lambdas.pop(), mus.pop())


def hadamard(given: ArrayLike) -> Array:
    h = square_matrix(given, (1, -1), "the Hadamard matrix")
    require(
        (h @ h.T == len(h) * eye(len(h))).all(), "H is not Hadamard: two rows are not orthogonal"
    )
    return h


def regular_graphical_hadamard(given: ArrayLike) -> tuple[Array, int]:
    """The matrix, which has order at least 4 and diagonal −1, and its row sum."""
    h = hadamard(given)
    require(len(h) >= 4, "H has order less than 4")
    require((h == h.T).all(), "H is not graphical: it is not symmetric")
    require(len(set(h.diagonal())) == 1, "H is not graphical: its diagonal is not constant")
    require(h[0, 0] == -1, "H has diagonal +1, which would give loops; use −H")
    require(len(set(h.sum(axis=1))) == 1, "H is not regular: its row sums differ")
    return h, int(h[0].sum())


def block_weighing(given: ArrayLike) -> Array:
    """A symmetric W(4t, 4(t − 1)) with 4×4 blocks of zeros on its diagonal."""
    w = square_matrix(given, (0, 1, -1), "the weighing matrix")
    order = len(w)
    require(order % 4 == 0, f"W has order {order}, which is not a multiple of 4")
    require((w @ w.T == (order - 4) * eye(order)).all(), f"W·Wᵀ is not {order - 4}·I")
    require((w == w.T).all(), "W is not symmetric")
    blocks = kron(eye(order // 4), ones(4))
    require(not (w * blocks).any(), "W does not have 4×4 blocks of zeros on its diagonal")
    return w


def symmetric_design(given: ArrayLike) -> tuple[Array, int, int]:
    """The incidence matrix of a symmetric (n, k, λ)-design, with k and λ."""
    matrix, k = _incidence(given)
    counts = set((matrix @ matrix.T)[eye(len(matrix)) == 0])
    require(len(counts) == 1, "not a symmetric design: pairs of points differ in their blocks")
    return matrix, k, int(counts.pop())


def _incidence(given: ArrayLike) -> tuple[Array, int]:
    matrix = square_matrix(given, (0, 1), "the incidence matrix")
    sums = {*matrix.sum(axis=0), *matrix.sum(axis=1)}
    require(len(sums) == 1, "the rows and columns of the incidence matrix differ in their sums")
    return matrix, int(sums.pop())


def symmetric_divisible_design(given: ArrayLike) -> tuple[Array, Parameters]:
    """A proper symmetric divisible design, with its points and blocks sorted into classes."""
    matrix, k = _incidence(given)
    v = len(matrix)
    distinct = eye(v) == 0
    counts = sorted(map(int, set((matrix @ matrix.T)[distinct])))
    fault = "not a proper symmetric divisible design: "
    require(len(counts) == 2, fault + f"pairs of points lie in {counts} blocks")
    for lambda1, lambda2 in (counts, counts[::-1]):
        points, blocks = (
            disjoint_cliques(graph_of((side @ side.T == lambda1) & distinct))
            for side in (matrix, matrix.T)
        )
        if points and blocks and len(points) == len(blocks):
            require(set((matrix.T @ matrix)[distinct]) == set(counts), fault + "its dual differs")
            p = Parameters(v, k, lambda1, lambda2, len(points), len(points[0]))
            return matrix[np.ix_(np.ravel(points), np.ravel(blocks))], p
    raise InputError(fault + "its points or its blocks do not fall into equal classes")
