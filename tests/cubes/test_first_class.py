"""The first class, begun at its busiest vertex, against the known numbers of regular graphs."""

import pytest

from ddgsat.cubes import split
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import from_node, key_of, to_node
from ddgsat.parameters.core import Parameters
from ddgsat.quotients.case import Case
from ddgsat.tree import ROOT, Tally, explore


def first_classes(n, degree, probe):
    """The graphs on one class, with their repeats, in a made-up case that is too loose to prune."""
    m = 60 // n
    matrix = tuple(tuple(degree if i == j else n // 2 for j in range(m)) for i in range(m))
    case = Case(Parameters(60, 30, 5, 15, m, n), matrix)
    tally = Tally()

    def step(node):
        key, part = from_node(case, to_node(key_of(Cube(n, matrix))) if node == ROOT else node)
        for child in split.Splitter(case, key).split(tally, part, probe=probe):
            yield child.key if child.key[0] == n else child

    found = list(explore(step))
    return set(found), tally.counts["cubes", "extensions"] or len(found)


# The numbers of regular graphs, connected or not, are OEIS A005638 and A033301.
@pytest.mark.parametrize(
    ("n", "degree", "count"), [(10, 3, 21), (10, 6, 21), (10, 4, 60), (12, 8, 94)]
)
@pytest.mark.parametrize("tail", [0, 8])
def test_every_regular_graph_is_met_but_less_often(monkeypatch, n, degree, count, tail):
    monkeypatch.setattr(split, "_ranks", lambda case: (60, 60))
    monkeypatch.setattr(split, "FIRST_TAIL", tail)
    monkeypatch.setattr(split, "PROBE", 1)
    (plain, often), (found, seldom) = (first_classes(n, degree, probe) for probe in (False, True))
    assert len(plain) == count and found == plain
    assert seldom < often
