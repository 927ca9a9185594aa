"""`explain` undoes constructions. Here they are run forwards, and both meet the enumeration."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from places import ROOT

import ddgsat.constructions as c
from ddgsat.catalogue import entries
from ddgsat.constructions import explain, named_graph, unexplained
from ddgsat.errors import Incomplete, InputError
from ddgsat.explanations.cayley import is_cayley
from ddgsat.families.limits import Budget
from ddgsat.families.recipes import run
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.trivial import trivial_families
from ddgsat.search.api import classify

# The column "constructions" of the paper's Table 1, by parameters and f1. A label explains every
# graph of its row, unless the paper gives a number.
PRINTED = """
8,4,0,2,4,2 1 c8;c11
12,5,0,2,6,2 3 icosahedron;c6
12,5,1,2,4,3 2 c8;c11
12,6,2,3,3,4 3 L(octahedron)
12,7,3,4,4,3 2 c8;c14.11
15,4,0,1,5,3 5 L(Petersen);c6
18,9,6,4,6,3 6 c18
20,7,3,2,4,5 4 c8;c11
20,9,0,4,10,2 4 DSS(c6)
20,9,0,4,10,2 5 J(6,3);c6
20,13,9,8,4,5 4 c8;c14.11
24,6,2,1,3,8 9 c9
24,7,0,2,8,3 8 Klein graph;c6
24,8,4,2,4,6 5 c8;c11
24,8,4,2,4,6 7 c12
24,8,4,2,4,6 9 c13
24,10,2,4,12,2 6 c21
24,10,3,4,8,3 8 Cayley=1
24,10,6,3,3,8 8 c9
24,14,6,8,12,2 6 c10;c20
24,14,7,8,8,3 8 PC(c6)
24,16,12,10,4,6 5 c8;c14.11
24,16,12,10,4,6 7 c14.12
24,16,12,10,4,6 9 c14.13
27,8,4,2,9,3 7 c22
27,18,9,12,9,3 6 c16
28,6,2,1,7,4 9 c23
28,9,5,2,4,7 6 c8;c11
28,13,0,6,14,2 7 Taylor graph;c6
28,15,6,8,7,4 7 c16
28,15,6,8,7,4 8 DSS(c16)
28,19,15,12,4,7 6 c8;c14.11
32,10,2,3,8,4 12 p7
32,10,6,2,4,8 7 c8;c11
32,10,6,2,4,8 10 c12
32,10,6,2,4,8 13 c13
32,14,2,6,16,2 8 c21
32,15,6,7,4,8 12 Cayley=2
32,16,0,8,16,2 6 c15
32,18,6,10,16,2 8 c20
32,22,18,14,4,8 7 c8;c14.11
32,22,18,14,4,8 10 c14.12
32,22,18,14,4,8 13 c14.13
35,12,3,4,7,5 14 c7
36,9,3,2,12,3 12 c19=2
36,9,4,2,18,2 9 c17
36,11,7,2,4,9 8 c8;c11
36,17,0,8,18,2 9 Taylor graph;c6
36,24,15,16,4,9 12 Cayley=3
36,25,21,16,4,9 8 c8;c14.11
36,27,21,20,12,3 12 c18
"""

SIDES = [2, 3, *range(5, 13)]
RUNS = {
    "c6": [
        "icosahedron",
        "line-petersen",
        "johnson:6,3",
        "klein",
        "taylor:13",
        "taylor:17",
        "cube:3",
        "mathon:13,3",
        "symplectic-cover:3",
    ],
    "c7": ["symplectic:4,2", "projective-lines:2", "symplectic:4,3"],
    "c8": [f"regular-hadamard:{s} {n}" for s in (2, -2) for n in SIDES]
    + [f"regular-hadamard:{s} {n}" for s in (4, -4) for n in (2, 3)],
    "c9": ["regular-hadamard:2", "regular-hadamard:-2"],
    "c10": ["regular-hadamard:2 hadamard:2", "regular-hadamard:-2 hadamard:2"],
    "c11": [str(n) for n in SIDES],
    "c12": [str(n) for n in SIDES if n % 2 == 0],
    "c13": [str(n) for n in SIDES if n % 2 == 0],
    "c15": ["halved-cube:6"],
    "c16": ["schlafli", "triangular:8", "chang:1", "chang:2", "chang:3"],
    "c17": ["icosahedron"],
    "c18": ["net:3,1", "complement:net:3,2"],
    "c19": ["net:3,2"],
    "c20": ["weighing:3", "weighing:4", "weighing:5", "weighing:6"],
    "c21": ["weighing:3", "weighing:4", "weighing:5", "weighing:6"],
    "c22": [""],
    "c23": [""],
    "p7": [""],
    "GK": ["symplectic:4,2", "symplectic:4,3"],
}


@pytest.fixture(scope="module")
def built():
    """For each label, the graphs from every ingredient above."""
    graphs = {
        name: {graph for text in texts for graph in run(name, text.split(), print)}
        for name, texts in RUNS.items()
    }
    for i in (11, 12, 13):
        graphs[f"c14.{i}"] = {new for old in graphs[f"c{i}"] for new in c.construction_14(old)}
    return graphs


@pytest.fixture(scope="module")
def catalogued():
    return {graph: explain(graph) for entry in entries("4-39") for graph in entry.graphs}


@pytest.mark.parametrize("row", PRINTED.strip().splitlines())
def test_every_construction_in_the_papers_table_is_found(row, catalogued):
    parameters, f1, names = row.split(" ", 2)
    graphs = [g for g in entries(parameters)[0].graphs if g.spectrum.f1 == int(f1)]
    counts = Counter(label for graph in graphs for label in catalogued[graph])
    for name in names.split(";"):
        label, _, number = name.partition("=")
        assert counts[label] == int(number or len(graphs)) > 0


def test_constructed_graphs_are_in_the_catalogue_wherever_it_is_complete(built):
    complete = {
        entry.parameters: entry for entry in entries(status="complete") if not entry.unlisted
    }
    for graph in set().union(*built.values()):
        if graph.v <= 39 or graph.parameters in complete:
            assert graph in complete[graph.parameters].graphs


def test_constructed_graphs_are_found_by_a_live_search(built):
    found = {g for result in classify("4-27", engine="gram", jobs=1) for g in result.graphs}
    assert {graph for graphs in built.values() for graph in graphs if graph.v <= 27} <= found


def test_each_constructed_graph_gets_its_label(built):
    for label, graphs in built.items():
        assert all(label in explain(graph) for graph in graphs), label


def test_each_label_is_on_constructed_graphs_only(built, catalogued):
    labelled = defaultdict(set)
    for graph, labels in catalogued.items():
        for label in labels:
            labelled[label].add(graph)
    # For the next three, RUNS lacks some ingredients. They are taken out of the graphs instead.
    for graph in labelled.pop("c6") - built["c6"]:
        cover = graph.complement()
        assert len(nx.intersection_array(cover.to_networkx())[0]) == 3
        assert c.construction_6(cover) == graph
    for graph in labelled.pop("c7"):
        outside = nx.complement(nx.union_all(nx.complete_graph(part) for part in graph.classes))
        before = nx.symmetric_difference(graph.to_networkx(), outside)
        assert graph in c.construction_7(Graph.from_edges(graph.v, before.edges))
    for graph in labelled.pop("GK"):
        v, m = graph.v, graph.parameters.m
        blocks = list(combinations(range(v, v + m), m - 1))
        added = [(x, y) for i, part in enumerate(graph.classes) for x in part for y in blocks[i]]
        assert graph in c.delete_hoffman_coclique(Graph.from_edges(v + m, [*graph.edges(), *added]))
    for label in labelled.keys() & built.keys():
        assert labelled[label] <= built[label], label
    for name in ("c6", "c16"):
        for graph in labelled[f"DSS({name})"]:
            assert built[name].intersection(c.dual_seidel_switching(graph))
    assert labelled["PC(c6)"] == {c.partial_complement(named_graph("klein"))}


def test_trivial_families_are_the_first_five_constructions():
    """The paper's Propositions 1 to 4, on the graphs that a search finds."""
    met = set()
    for result in classify("4-20", trivial=True, engine="gram", jobs=1):
        v, k, lambda1, lambda2, _, _ = result.parameters
        for graph in result.graphs:
            labels = set(explain(graph))
            connected = nx.is_connected(graph.to_networkx())
            assert ("c1" in labels) == (lambda2 == 0 and connected)
            assert ("disjoint union" in labels) == (not connected)
            assert ("c2" in labels) == (lambda1 == k)
            assert ("c3" in labels) == (lambda2 == 2 * k - v)
            assert len(labels & {"c4", "c5"}) == (lambda1 == k - 1 and lambda2 > 0)
            met |= labels if trivial_families(result.parameters) else set()
    assert met >= {"c1", "c2", "c3", "c4", "c5", "disjoint union"}


@given(data=st.data())
def test_labels_do_not_depend_on_the_numbering(catalogued, data):
    kinds = {tuple(labels): graph for graph, labels in catalogued.items()}
    graph = data.draw(st.sampled_from(list(kinds.values())))
    assert explain(graph.induced(data.draw(st.permutations(range(graph.v))))) == catalogued[graph]


def test_look_alikes_get_no_label():
    # Covers with λ = μ + 2 and lattices both have R = J + (n − 2)I.
    assert "c15" not in explain(c.construction_11(5))
    # A switched union has the entries 1 and n − 1 of Construction 8.
    assert not any("c8" in explain(graph) for graph in c.construction_13(6))


@pytest.mark.parametrize(
    ("name", "expected"),
    [("petersen", False), ("line-petersen", False), ("icosahedron", True), ("shrikhande", True)],
)
def test_cayley_graphs(name, expected):
    assert is_cayley(named_graph(name), Budget()) == expected


def test_a_huge_group_ends_the_search_for_a_regular_subgroup():
    with pytest.raises(Incomplete):
        is_cayley(named_graph("complete:30"), Budget(1000))


def test_what_is_no_proper_ddg_is_refused():
    with pytest.raises(InputError, match="not a DDG"):
        explain(named_graph("petersen"))


def test_graphs_past_the_limit_get_no_label():
    assert explain(Graph.from_matrix(np.kron(1 - np.eye(2), np.ones((129, 129))))) == []


def test_the_docs_list_the_unexplained_graphs(catalogued):
    lines = []
    graphs = list(unexplained("4-39", note=lines.append))
    assert graphs == [graph for graph, labels in catalogued.items() if not labels]
    page = (ROOT / "docs" / "constructions.md").read_text(encoding="utf-8")
    shown = page.split("$ ddgsat construct --unexplained 4-39 > unexplained.g6\n")[1]
    assert shown.split("```")[0].splitlines() == lines
    assert f"{len(graphs)} of the {len(catalogued)} graphs" in page


def test_an_incomplete_catalogue_makes_the_list_incomplete(monkeypatch):
    partial = [replace(entry, status="at least") for entry in entries("38,9,0,2,19,2")]
    monkeypatch.setattr("ddgsat.catalogue.unexplained.entries", lambda selection: partial)
    lines = []
    with pytest.raises(Incomplete, match=r"incomplete for \(38,9,0,2,19,2\)"):
        list(unexplained(38, note=lines.append))
    assert "2 of 2+" in lines[0]
