"""How the models of a formula over pairs of vertices stand for graphs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ddgsat.encodings.formula import Formula
from ddgsat.graphs.graph import Graph

Pair = tuple[int, int]


@dataclass(frozen=True)
class EdgeEncoding:
    """A pair x < y is an edge if its literal is true. Without a literal, it is as in `known`."""

    formula: Formula
    literals: Mapping[Pair, int]
    known: Graph

    def graph(self, model: Iterable[int]) -> Graph:
        """The graph of a model, given as its true variables or as all its literals."""
        true = set(model)
        rows = list(self.known.rows)
        for (x, y), literal in self.literals.items():
            if (abs(literal) in true) == (literal > 0):
                rows[x] |= 1 << y
                rows[y] |= 1 << x
        return Graph(tuple(rows))
