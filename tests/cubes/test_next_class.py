"""Where the unplaced classes are interchangeable, only some of them may come next."""

import random

import pytest
from in_process import found_graphs
from known_cubes import children_of, classes_reached, prefix, shuffled, with_richest_triple_first

from ddgsat import catalogue
from ddgsat.cubes.keys import canonical_key, to_node
from ddgsat.cubes.precedence import starts_at_richest_triple
from ddgsat.cubes.split import Splitter
from ddgsat.quotients.case import Case


def some_graphs(p, count):
    """Some whose classes are all alike, each with its case, and with its richest triple first."""
    [entry] = catalogue.entries(p)
    rng, graphs = random.Random(p), (listed.graph() for listed in entry.listed[:50])
    alike = [g for g in graphs if starts_at_richest_triple(Case(g.parameters, g.quotient))]
    for graph in rng.choices(alike, k=count):
        whole = with_richest_triple_first(shuffled(graph, rng))
        yield Case(graph.parameters, whole.matrix), whole


@pytest.mark.parametrize("p", ["48,24,8,12,12,4", "40,9,0,2,10,4"])
def test_some_class_of_a_known_graph_always_comes_next(p):
    left_out = 0
    for case, whole in some_graphs(p, 6):
        for depth in range(case.parameters.m - 6, case.parameters.m - 1):
            splitter = Splitter(case, prefix(whole, depth * whole.n))
            reached = classes_reached(splitter, whole)
            assert reached
            left_out += len(classes_reached(splitter, whole, probe=False)) - len(reached)
    assert left_out > 0


@pytest.mark.parametrize("p", ["40,9,0,2,10,4", "48,24,8,12,12,4"])
def test_the_richest_triple_is_not_shut_out(p):
    for case, whole in some_graphs(p, 6):
        for depth in 1, 2:
            children = children_of(Splitter(case, prefix(whole, depth * whole.n)))
            assert to_node(canonical_key(prefix(whole, (depth + 1) * whole.n))) in children


@pytest.mark.parametrize("engine", ["gram", "sat"])
def test_a_certified_list_that_needs_both_rules_in_their_order(engine):
    [entry] = catalogue.entries("40,9,0,2,10,4")
    assert entry.certified
    assert {graph.graph6 for graph in found_graphs("40,9,0,2,10,4", engine)} == set(entry.by_graph6)
