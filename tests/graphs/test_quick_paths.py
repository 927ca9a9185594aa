"""The quick paths for whole graphs, against NetworkX and the definition in Python."""

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ddgsat import _native, catalogue
from ddgsat.errors import CheckFailed
from ddgsat.graphs.ddg import is_ddg, verify
from ddgsat.graphs.definition import classes_of
from ddgsat.graphs.graph import Graph, bits

KNOWN = [entry.listed[0] for entry in catalogue.entries("4-64") if entry.listed]


@given(st.sampled_from([0, 1, 2, 5, 31, 62, 63, 64, 65, 70]), st.integers(0, 99))
def test_graph6_is_that_of_networkx(v, seed):
    theirs = networkx.gnp_random_graph(v, 0.4, seed)
    text = networkx.to_graph6_bytes(theirs, header=False).decode().strip()
    ours = Graph.from_edges(v, theirs.edges)
    assert ours.graph6 == text and Graph.from_graph6(text) == ours


@given(st.sampled_from(KNOWN), st.randoms(use_true_random=False))
def test_the_native_test_is_the_definition(listed, rng):
    p = listed.parameters
    graph = listed.graph().induced(rng.sample(range(p.v), p.v))
    assert verify(graph, p).classes == tuple(tuple(bits(mask)) for mask in classes_of(graph, p))
    for _ in range(20):
        rows, (a, b, c, d) = list(graph.rows), rng.sample(range(p.v), 4)
        for x, y in rng.choice([[(a, a)], [(a, b)], [(a, b), (b, c), (c, d), (d, a)]]):
            rows[x] ^= 1 << y
            rows[y] ^= (x != y and rng.random() < 0.95) << x
        changed = Graph(tuple(rows))
        if is_ddg(changed, p):
            assert classes_of(changed, p)
        else:
            with pytest.raises(CheckFailed):
                verify(changed, p)


@given(st.sampled_from([0, 1, 7, 33, 63, 64]), st.randoms(use_true_random=False))
def test_the_native_relabelling_is_the_induced_graph(v, rng):
    graph = Graph.from_edges(v, networkx.gnp_random_graph(v, 0.5, rng.randrange(99)).edges)
    order = rng.sample(range(v), rng.choice([v, v // 2]))
    assert tuple(_native.relabelled(graph.rows, order)) == graph.induced(order).rows


@pytest.mark.parametrize("stray", [1 << 8, 1 << 63, 1 << 64, -1 << 8])
def test_a_row_with_a_bit_past_the_last_vertex_is_no_ddg(stray):
    graph = KNOWN[0].graph()
    assert graph.v == 8
    assert not is_ddg(Graph((graph.rows[0] | stray, *graph.rows[1:])), graph.parameters)


def test_the_generators_of_a_graph_generate_its_group():
    graph = catalogue.named("12-5-0-2-6-2.1").graph()
    group = [tuple(range(12))]
    for g in group:
        group += {tuple(h[x] for x in g) for h in graph.generators}.difference(group)
    assert all(graph.induced(g).rows == graph.rows for g in group)
    assert len(group) == graph.group_order == 120
