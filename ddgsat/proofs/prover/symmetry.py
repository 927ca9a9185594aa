"""The symmetries and the canonical form of a node, from nauty."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from ddgsat.graphs.canonical import Coloured, Permutation
from ddgsat.proofs.checker.problems import Problem
from ddgsat.proofs.checker.steps import Partial
from ddgsat.quotients.symmetry import layered

Key = tuple[tuple[int, ...], ...]


def _coloured(problem: Problem, node: Partial) -> list[list[int]]:
    """One integer for each pair's colour and entry."""
    return [
        [
            problem.colour(x, y) * (problem.top + 2) + (0 if entry is None else entry + 1)
            for y, entry in enumerate(row)
        ]
        for x, row in enumerate(node)
    ]


def canonical_node(problem: Problem, node: Partial) -> tuple[Key, Permutation]:
    """A key that just the isomorphic nodes share, and the order of indices that gives it."""
    matrix = _coloured(problem, node)
    order = Coloured(*layered(matrix)).canonical_order()[: problem.size]
    return tuple(tuple(matrix[x][y] for y in order) for x in order), order


def symmetries(problem: Problem, node: Partial) -> list[Permutation]:
    """Generators of the node's group, with every swap of two indices or two blocks that is in it.

    Swaps move few entries, so their lex-leader clauses prune early.
    """
    matrix, size = _coloured(problem, node), problem.size
    kept = [
        g
        for g in _swaps(size, problem.width)
        if all([matrix[g[x]][y] for y in g] == matrix[x] for x in range(size) if g[x] != x)
    ]
    generators = (g[:size] for g in Coloured(*layered(matrix)).generators())
    return kept + [g for g in generators if g not in kept]


def _swaps(size: int, width: int) -> Iterator[Permutation]:
    starts = range(0, size, width)
    inside = [(x, y, 1) for s in starts for x, y in combinations(range(s, s + width), 2)]
    for x, y, length in inside + [(x, y, width) for x, y in combinations(starts, 2)]:
        g = list(range(size))
        g[x : x + length], g[y : y + length] = g[y : y + length], g[x : x + length]
        yield g


def next_row(problem: Problem, node: Partial) -> int:
    """An open row from a smallest orbit, since each row of that orbit gives the same children."""
    orbits = Coloured(*layered(_coloured(problem, node))).orbits()
    sizes = Counter({x: len(orbit) for orbit in orbits for x in orbit})
    return min((x for x, row in enumerate(node) if None in row), key=sizes.__getitem__)
