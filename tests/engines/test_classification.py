"""The results, against brute force, the paper's table and graphs derived from public files."""

import shutil
import subprocess
from collections import defaultdict
from itertools import combinations, product

import networkx
import numpy
import pytest
import sympy
from in_process import found_graphs

import ddgsat
from ddgsat.graphs.canonical import Coloured, canonical
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.parsing import select
from ddgsat.published import published_rows
from ddgsat.solvers.options import CARDINALITY_ENCODINGS, NATIVE, SAT_SOLVERS
from ddgsat.tree import Tally

METHODS = [
    ("sat", "columns"),
    ("sat", "edges"),
    ("cpsat", "columns"),
    ("cpsat", "edges"),
    ("gram", "columns"),
    ("rows", "columns"),
]
DISPUTED = [
    (32, 15, 6, 7, 4, 8),
    (32, 17, 8, 9, 4, 8),
    (35, 12, 3, 4, 7, 5),
    (36, 24, 15, 16, 4, 9),
]


def proper_parameters(a):
    """Each way in which the regular graph with this adjacency matrix is a proper DDG."""
    v, square = len(a), a @ a
    values = set(square[~numpy.eye(v, dtype=bool)].tolist())
    for lambda1 in values if len(values) == 2 else ():
        same = ((square == lambda1) | numpy.eye(v, dtype=bool)).astype(int)
        n = int(same[0].sum())
        if (same @ same == n * same).all():
            yield v, int(square[0, 0]), lambda1, sum(values) - lambda1, v // n, n


def canonical_of(graph):
    return canonical(Graph.from_matrix(networkx.to_numpy_array(graph, dtype=int)))


@pytest.fixture(scope="module")
def brute_force():
    geng = shutil.which("nauty-geng") or shutil.which("geng") or pytest.skip("geng is missing")
    found = defaultdict(set)
    for v in range(4, 13):
        for k in (k for k in range(1, v - 1) if v * k % 2 == 0):
            for line in subprocess.check_output([geng, "-q", f"-d{k}", f"-D{k}", str(v)]).split():
                graph = networkx.from_graph6_bytes(line)
                for p in proper_parameters(networkx.to_numpy_array(graph, dtype=int)):
                    found[p].add(canonical_of(graph))
    assert len(found) > 20
    return found


@pytest.fixture(scope="module")
def classification():
    return {result.parameters: result for result in ddgsat.classify("4-39")}


def plain(graphs):
    return {Graph(graph.rows) for graph in graphs}


@pytest.mark.parametrize(("engine", "encoding"), METHODS)
def test_every_ddg_on_at_most_12_vertices(engine, encoding, brute_force):
    results = list(ddgsat.classify("4-12", trivial=True, engine=engine, encoding=encoding))
    assert all(result.complete for result in results)
    assert {r.parameters: plain(r.graphs) for r in results if r.graphs} == brute_force


def test_the_undisputed_rows_of_the_paper_and_no_others(classification):
    assert len(classification) == 99 and all(r.complete for r in classification.values())
    rows = [row for result in classification.values() for row in result.rows() if row.graphs]
    ours = {(row.parameters, row.spectrum): (len(row.graphs), row.walk_regular) for row in rows}
    printed = {(r.parameters, r.spectrum): (r.count, r.walk_regular) for r in published_rows()}
    assert ours.keys() <= printed.keys()
    undisputed = {key: row for key, row in printed.items() if key[0] not in DISPUTED}
    assert len(undisputed) == 50
    assert {key: ours.get(key) for key in undisputed} == undisputed


def test_the_solver_and_the_gram_search_agree_graph_for_graph(classification):
    for result in ddgsat.classify("4-39", engine="gram"):
        assert result.complete and result.graphs == classification[result.parameters].graphs


def test_the_catalogue_is_current(classification):
    for entry in ddgsat.catalogue.entries("4-39"):
        assert entry.graphs == classification[entry.parameters].graphs


def test_each_graph_of_the_default_engine_is_a_model(classification):
    for result in classification.values():
        assert result.tally.counts["solver", "models"] >= len(result.graphs)


def spreads(cliques, uncovered):
    if not uncovered:
        yield []
        return
    first = min(uncovered)
    for clique in (clique for clique in cliques if first in clique):
        apart = [other for other in cliques if not other & clique]
        yield from ([clique, *rest] for rest in spreads(apart, uncovered - clique))


def cliques_of_size(graph, size):
    return [frozenset(c) for c in networkx.find_cliques(graph) if len(c) == size]


def test_the_35_graphs_come_from_spreads(public_data, classification):
    derived, with_spread = set(), 0
    for graph in networkx.read_graph6(public_data / "sr351668.g6"):
        found = list(spreads(cliques_of_size(graph, 5), frozenset(graph)))
        with_spread += bool(found)
        for spread in found:
            removed = [edge for clique in spread for edge in combinations(clique, 2)]
            derived.add(canonical_of(networkx.restricted_view(graph, [], removed)))
    graphs = classification[35, 12, 3, 4, 7, 5].graphs
    assert (with_spread, len(derived)) == (22, 35)
    assert derived == plain(graph for graph in graphs if graph.spectrum.f1 == 14)


def test_the_87_graphs_come_from_deleting_a_clique(public_data, classification):
    derived = {
        canonical_of(networkx.complement(graph.subgraph(set(graph) - clique)))
        for graph in networkx.read_graph6(public_data / "sr401224.g6")
        for clique in cliques_of_size(graph, 4)
    }
    assert len(derived) == 87
    assert derived == plain(classification[36, 24, 15, 16, 4, 9].graphs)


def halves(matrix, eigenvalue):
    """The eigenvectors with entries ±1, up to sign. Their free entries are tried in every way."""
    v = len(matrix)
    basis = numpy.array(sympy.Matrix(matrix - eigenvalue * numpy.eye(v, dtype=int)).nullspace())
    basis = basis.reshape(-1, v).astype(float)
    first, second = (
        numpy.array(list(product((1, -1), repeat=len(rows)))) @ rows
        for rows in numpy.array_split(basis[1:], 2)
    )
    for start in first + basis[0]:
        vectors = second
        for x in range(v):
            vectors = vectors[abs(abs(vectors[:, x] + start[x]) - 1) < 1e-6]
        yield from (vectors + start > 0)


def one_of_each_orbit(vectors, generators):
    seen = set()
    for vector in vectors:
        orbit = [vector]
        for member in orbit:
            if (key := (member ^ member[0]).tobytes()) not in seen:
                seen.add(key)
                orbit += [member[generator] for generator in generators]
                if member is vector:
                    yield vector


@pytest.mark.slow
def test_the_graphs_on_two_classes_of_20_come_from_equitable_halves(public_data):
    """Each is a (40,12,2,4)-graph with both halves complemented. The catalogue has the search's."""
    derived = set()
    for graph in networkx.read_graph6(public_data / "sr401224.g6"):
        matrix = networkx.to_numpy_array(graph, dtype=int)
        generators = Coloured.plain(Graph.from_matrix(matrix)).generators()
        for half in one_of_each_orbit(halves(matrix, 2), numpy.array(generators)):
            within = (half[:, None] == half) ^ numpy.eye(40, dtype=bool)
            derived.add(canonical(Graph.from_matrix(matrix ^ within)))
    [entry] = ddgsat.catalogue.entries("40,17,8,6,2,20")
    assert entry.status == "complete" and derived == plain(entry.graphs)


@pytest.mark.slow
def test_the_graphs_with_3_to_the_20_come_from_hoffman_colourings(public_data):
    """Each is a (45,32,22,24)-graph less a spread of cliques. The catalogue has the search's."""
    derived = set()
    for graph in map(networkx.complement, networkx.read_graph6(public_data / "sr451233.g6")):
        for spread in spreads(cliques_of_size(graph, 9), frozenset(graph)):
            removed = [edge for clique in spread for edge in combinations(clique, 2)]
            derived.add(canonical_of(networkx.restricted_view(graph, [], removed)))
    [entry] = ddgsat.catalogue.entries("45,24,15,12,5,9")
    found = plain(graph for graph in entry.graphs if graph.spectrum.f1 == 20)
    assert entry.status == "complete" and found == derived


@pytest.mark.parametrize("engine", ["sat", "gram"])
def test_symmetry_breaking_changes_no_result(engine, classification):
    for p in select("4-27"):
        assert found_graphs(p, engine, symmetry_breaking=False) == plain(classification[p].graphs)


@pytest.mark.parametrize(
    "options",
    [{"solver": solver} for solver in SAT_SOLVERS]
    + [{"solver": "glucose4", "cardinality": c} for c in CARDINALITY_ENCODINGS if c != NATIVE]
    + [{"engine": "cpsat"}],
    ids=lambda options: "-".join(options.values()),
)
def test_every_solver_completes_the_cubes(options, classification):
    for p in [(24, 8, 4, 2, 4, 6), (24, 10, 3, 4, 8, 3)]:
        tally = Tally()
        assert found_graphs(p, tally=tally, **options) == plain(classification[p].graphs)
        assert tally.counts["solver", "models"]


@pytest.mark.parametrize("engine", ["sat", "gram"])
@pytest.mark.parametrize(
    ("p", "connected", "disconnected"),
    [
        ("14,3,1,0,2,7", 1, 0),  # the Fano plane
        ("30,7,3,0,2,15", 4, 0),  # five designs, two of them each other's duals
        ("32,6,2,0,2,16", 3, 3),  # three biplanes; the unions of two of the (16,6,2)-graphs
        ("64,32,32,0,2,32", 1, 0),
        ("64,3,2,0,16,4", 0, 9),  # from 0 to 8 copies of the 3-cube, and the rest copies of K4
    ],
)
def test_trivial_sets_by_name(p, connected, disconnected, engine):
    graphs = [graph.to_networkx() for graph in ddgsat.enumerate(p, engine=engine, time_limit=300)]
    assert sum(map(networkx.is_connected, graphs)) == connected
    assert len(graphs) == connected + disconnected


@pytest.mark.slow
def test_cpsat_completes_the_classification(classification):
    for result in ddgsat.classify("4-39", engine="cpsat"):
        assert result.complete and result.graphs == classification[result.parameters].graphs
