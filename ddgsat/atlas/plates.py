"""What the atlas shows of each graph, and in which order."""

from typing import NamedTuple

from ddgsat.catalogue import name_of
from ddgsat.explanations.explain import explain
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.ddg import DDG
from ddgsat.quotients.symmetry import layered
from ddgsat.results.result import Result


class Plate(NamedTuple):
    """A graph whose classes are in the order of its canonical quotient matrix."""

    graph: DDG
    name: str | None
    group_order: int
    constructions: list[str]


def _with_canonical_quotient(graph: DDG) -> DDG:
    order = Coloured(*layered(graph.quotient)).canonical_order()[: graph.parameters.m]
    quotient = tuple(tuple(graph.quotient[i][j] for j in order) for i in order)
    return DDG(graph.rows, graph.parameters, tuple(graph.classes[i] for i in order), quotient)


def plates(result: Result) -> list[Plate]:
    """The graphs by spectrum, then by quotient matrix, then by falling group order."""
    made = [
        Plate(
            _with_canonical_quotient(graph),
            name_of(graph),
            Coloured.plain(graph).group_order(),
            explain(graph),
        )
        for graph in result.graphs
    ]
    return sorted(made, key=lambda x: (x.graph.spectrum, x.graph.quotient, -x.group_order))
