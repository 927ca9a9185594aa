"""Decide whether a graph is a DDG when neither its parameters nor its classes are given."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.core import Parameters
from ddgsat.words import counted


@dataclass(frozen=True)
class Improper:
    """A (v,k,λ)-graph: any two vertices have λ common neighbours, so any classes will do."""

    v: int
    k: int
    lambda_: int

    @property
    def parameters(self) -> Parameters:
        """Its parameters as a DDG with one class."""
        return Parameters(self.v, self.k, self.lambda_, self.lambda_, 1, self.v)


@dataclass(frozen=True)
class NotDDG:
    """Why a graph is no DDG. `template` has {0}, {1}, … for `vertices`, the witness pair first."""

    template: str
    vertices: tuple[int, ...]

    def __str__(self) -> str:
        return self.template.format(*self.vertices)


def recognise(graph: Graph) -> DDG | Improper | NotDDG:
    """The graph as a proper DDG with its vertices as they are, or what it is instead.

    The classes of a proper DDG are unique: a class holds at most half of the vertices, so λ1 is
    the rarer of the two numbers of common neighbours.

    >>> def cycle(v): return Graph.from_edges(v, [(x, (x + 1) % v) for x in range(v)])
    >>> print(recognise(cycle(6)).parameters)
    (6,2,1,0,2,3)
    >>> recognise(cycle(3))
    Improper(v=3, k=2, lambda_=1)
    >>> print(recognise(cycle(7)))  # doctest: +ELLIPSIS
    vertices 0 and 4 have 0 common neighbours, but each has 1 with vertex 2...
    """
    rows, v = graph.rows, graph.v
    if not rows:
        return NotDDG("it has no vertices", ())
    k = rows[0].bit_count()
    for x, row in enumerate(rows):
        if (degree := row.bit_count()) != k:
            return NotDDG(f"vertices {{0}} and {{1}} have degrees {k} and {degree}", (0, x))
    values = _common_neighbours(rows)
    if isinstance(values, NotDDG):
        return values
    if len(values) < 2:
        return Improper(v, k, next(iter(values), 0))
    # In a regular graph with two such numbers, every vertex sees each of them equally often.
    often = Counter((rows[0] & row).bit_count() for row in rows[1:])
    lambda1, lambda2 = sorted(values, key=lambda value: (often[value], value))
    if fault := _intransitive(rows, lambda1, lambda2):
        return fault
    n = often[lambda1] + 1
    return verify(graph, Parameters(v, k, lambda1, lambda2, v // n, n))


def _common_neighbours(rows: tuple[int, ...]) -> list[int] | NotDDG:
    """The numbers of common neighbours that occur, unless there are more than two."""
    first: dict[int, tuple[int, int]] = {}
    for x, row in enumerate(rows):
        counts = [(row & other).bit_count() for other in rows[x + 1 :]]
        for count in sorted(set(counts) - first.keys(), key=counts.index):
            first[count] = x, x + 1 + counts.index(count)
            if len(first) == 3:
                a, b, c = first
                return NotDDG(
                    f"vertices {{0}} and {{1}} have {counted(c, 'common neighbour')}, "
                    f"a third number after {a} (vertices {{2}} and {{3}}) "
                    f"and {b} (vertices {{4}} and {{5}})",
                    (*first[c], *first[a], *first[b]),
                )
    return list(first)


def _intransitive(rows: tuple[int, ...], lambda1: int, lambda2: int) -> NotDDG | None:
    """Three vertices which show that having λ1 common neighbours is no equivalence."""

    @cache
    def mates(x: int) -> int:
        same = (y for y, other in enumerate(rows) if (rows[x] & other).bit_count() == lambda1)
        return sum(1 << y for y in same) | 1 << x

    for x in range(len(rows)):
        for y in bits(mates(x)):
            if beyond := mates(y) & ~mates(x):
                return NotDDG(
                    f"vertices {{0}} and {{1}} have {counted(lambda2, 'common neighbour')}, "
                    f"but each has {lambda1} with vertex {{2}}, which would put them in one class",
                    (x, next(bits(beyond)), y),
                )
    return None
