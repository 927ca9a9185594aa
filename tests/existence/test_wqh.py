"""WQH switching, against the reflection of the adjacency matrix itself."""

from itertools import combinations

import numpy
import pytest

from ddgsat import catalogue
from ddgsat.existence.wqh import wqh_switchings
from ddgsat.graphs.canonical import canonical


def matrix_of(graph):
    return numpy.array([[row >> y & 1 for y in range(graph.v)] for row in graph.rows])


def reflections(graph, size):
    """Each other graph QAQ, where u has so many entries 1, and is an eigenvector on its support."""
    a, found = matrix_of(graph), set()
    by_classes = {}
    class_of = {x: c for c, members in enumerate(graph.classes) for x in members}
    for side in combinations(range(graph.v), size):
        by_classes.setdefault(tuple(sorted(map(class_of.get, side))), []).append(list(side))
    for first, second in (pair for sides in by_classes.values() for pair in combinations(sides, 2)):
        u = numpy.zeros(graph.v, int)
        u[first], u[second] = 1, -1
        if not {*first} & {*second} and len({*(a @ u * u)[first + second]}) == 1:
            q = size * numpy.eye(graph.v, dtype=int) - numpy.outer(u, u)
            b = q @ a @ q
            if {*b.flat} <= {0, size**2} and (b != size**2 * a).any():
                found.add((b // size**2).tobytes())
    return found


@pytest.mark.parametrize(
    ("parameters", "sizes"), [("24,10,2,4,12,2", [4]), ("12,6,2,3,3,4", [2, 4])]
)
def test_the_switchings_are_all_the_reflections(parameters, sizes):
    [entry] = catalogue.entries(parameters)
    for graph in entry.graphs[:1]:
        expected = set().union(*(reflections(graph, size) for size in sizes))
        found = {matrix_of(one).tobytes() for one in wqh_switchings(graph)}
        assert found == expected != set()


@pytest.mark.parametrize("parameters", ["32,15,6,7,4,8", "40,18,2,8,20,2"])
def test_they_give_other_graphs_of_the_complete_list(parameters):
    [entry] = catalogue.entries(parameters)
    some = entry.graphs[:3]
    found = {canonical(one).graph6 for graph in some for one in wqh_switchings(graph)}
    assert {graph.graph6 for graph in some} < found | {graph.graph6 for graph in some}
    assert found <= entry.by_graph6.keys()
