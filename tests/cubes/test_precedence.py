import random
from itertools import combinations

import pytest
from known_cubes import prefix, shuffled

from ddgsat import catalogue
from ddgsat.cubes.keys import key_of, to_node
from ddgsat.engines.dispatch import in_order
from ddgsat.engines.settings import Settings
from ddgsat.quotients.case import Case


def triangles_across(cube):
    return sum(
        len({x // cube.n for x in triple}) == 3
        and all(cube.rows[x] >> y & 1 for x, y in combinations(triple, 2))
        for triple in combinations(range(len(cube.rows)), 3)
    )


def some_cubes(p, classes):
    """A case, and nodes for some cubes of one of its graphs, each with its triangles."""
    [entry] = catalogue.entries(p)
    graph, rng = entry.listed[0].graph(), random.Random(classes)
    cubes = [prefix(shuffled(graph, rng), classes * graph.parameters.n) for _ in range(20)]
    nodes = {to_node(key_of(cube)): triangles_across(cube) for cube in cubes}
    assert len(set(nodes.values())) > 1
    return Case(graph.parameters, cubes[0].matrix), nodes


@pytest.mark.parametrize("engine", ["gram", "sat"])
@pytest.mark.parametrize("classes", [3, 4, 6])
def test_rich_cubes_go_first_where_classes_are_alike(engine, classes):
    case, nodes = some_cubes("48,24,8,12,12,4", classes)
    expected = sorted(nodes, key=lambda node: (-nodes[node], node))
    assert in_order(case, set(nodes), Settings(engine)) == expected


@pytest.mark.parametrize(("p", "engine"), [("48,24,8,12,12,4", "rows"), ("27,18,9,12,9,3", "gram")])
def test_other_searches_go_by_key(p, engine):
    case, nodes = some_cubes(p, 3)
    assert in_order(case, set(nodes), Settings(engine)) == sorted(nodes)
