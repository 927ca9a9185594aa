"""A replayed step loses no solution, whatever the floating point proposes."""

import importlib.util
import random
import shutil
import subprocess
import sysconfig
from itertools import combinations, product

import numpy
import pytest
from places import HELPERS, ROOT

from ddgsat import catalogue, quotient_matrices
from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.parameters.parsing import as_parameters
from ddgsat.proofs.checker import replays
from ddgsat.proofs.checker.certificate import check_proof
from ddgsat.proofs.checker.problems import traces
from ddgsat.proofs.checker.replays import OPEN, Cubes, Rows, flat, permuted
from ddgsat.proofs.prover import replays as growing
from ddgsat.proofs.prover.certificate import prove
from ddgsat.proofs.prover.replays import grow_replay
from ddgsat.proofs.prover.tactics import Taken, size_of
from ddgsat.proofs.prover.tree import Representatives, TooLarge
from ddgsat.quotients.symmetry import canonical_matrix

NATIVE = ROOT / "ddgsat" / "proofs" / "checker" / "native"


def largest(v):
    """At the limits: v/2 classes or classes of v/2, with θ = 0, and with a large ρ."""
    pairs, h = list(combinations(range(v), 2)), v // 2
    for p, adjacent in [
        ((v, h, h, 0, 2, h), lambda x, y: x // h != y // h),
        ((v, h - 1, h - 2, 0, 2, h), lambda x, y: x // h == y // h),
        ((v, v - 2, v - 2, v - 4, h, 2), lambda x, y: x // 2 != y // 2),
    ]:
        yield verify(Graph.from_edges(v, [e for e in pairs if adjacent(*e)]), Parameters(*p))


def lattice(n):
    """The n × 4 rook's graph, a (4n, n + 2, n − 2, 2, 4, n)."""
    edges = [(x, y) for x, y in combinations(range(4 * n), 2) if x // n == y // n or x % n == y % n]
    return verify(Graph.from_edges(4 * n, edges), Parameters(4 * n, n + 2, n - 2, 2, 4, n))


def known_graphs(orders):
    chance = random.Random(1)
    return [
        chance.choice(entry.listed).graph() for entry in catalogue.entries(orders) if entry.listed
    ]


def cube_of(graph, order):
    class_of = {x: c for c, members in enumerate(graph.classes) for x in members}
    return bytes(class_of[x] if x == y else graph.rows[x] >> y & 1 for x in order for y in order)


def assert_survives(graph, chance, missing):
    """With any vertices of any classes taken away, the graph is found again."""
    v = graph.v
    order = chance.sample(range(v), v)
    size = max(0, v - missing)

    def columns(cube):
        return sorted((cube[x * v + x], cube[x * v : x * v + size]) for x in range(size, v))

    replay = Cubes(graph.parameters, graph.quotient)
    found = replay.survivors(cube_of(graph, order[:size]), v, 0, [])
    assert columns(cube_of(graph, order)) in map(columns, found), graph.parameters
    for cube in found:
        solution = replay.solution(cube)
        verify(Graph.from_matrix(solution[x * v : x * v + v] for x in range(v)), graph.parameters)


def assert_quotient_survives(graph, chance):
    p, m = graph.parameters, graph.parameters.m
    whole = permuted(flat(graph.quotient), bytes(chance.sample(range(m), m)))
    known = chance.sample(range(m), max(0, m - 4))
    node = bytes(
        whole[x * m + y] if x in known or y in known else OPEN
        for x, y in product(range(m), repeat=2)
    )
    for kind, probe in [("plain", 0), ("rank", 10**8)]:
        found = Rows(p, sum(whole[:: m + 1])).survivors(node, m, probe, [], kind)
        forms = [canonical_matrix([r[x * m : x * m + m] for x in range(m)]) for r in found]
        assert canonical_matrix(graph.quotient) in forms, (p, kind)


def test_known_graphs_and_their_quotient_matrices_survive():
    chance = random.Random(2)
    for graph in [*known_graphs("4-50"), *largest(64)]:
        for missing in (1, 4, 7):
            assert_survives(graph, chance, missing)
        assert_quotient_survives(graph, chance)


@pytest.mark.parametrize("orders", ["66-68", pytest.param("69-100", marks=pytest.mark.slow)])
def test_graphs_above_64_vertices_survive(orders):
    """In a random order, the first vertices of a large graph can leave too many columns."""
    chance, refused = random.Random(4), []
    graphs = [*known_graphs(orders), *largest(128), lattice(32)]
    for graph in graphs:
        assert_quotient_survives(graph, chance)
        try:
            assert_survives(graph, chance, 3)
        except CheckFailed as error:
            assert "too many columns" in str(error)
            refused.append(graph.parameters)
    assert len(refused) < len(graphs) / 3, refused


def test_the_wide_module_gives_the_same_lists(tmp_path, monkeypatch):
    monkeypatch.setattr(replays, "_replay", replays._replay_wide)
    for entry in catalogue.entries("4-24"):
        folder = tmp_path / str(entry.parameters)
        assert prove(entry.parameters, folder, method="replay", jobs=1).graphs == entry.graphs


def test_a_certificate_above_64_vertices(tmp_path):
    graph = lattice(17)
    assert prove(graph.parameters, tmp_path, jobs=1).graph6 == (canonical(graph).graph6,)
    assert check_proof(tmp_path, jobs=1).graphs[0].parameters == graph.parameters


def assert_lists_the_quotient_matrices(p):
    """They are those of the search that pass Lemma 4."""
    found = Representatives(None)
    for trace in traces(p):
        grow_replay(Rows(p, trace), found, 1)
    expected = [
        case.matrix
        for case in quotient_matrices(p)
        if all(
            row[i] < p.n
            and row[i] * p.n % 2 == (p.lambda1 * row[i] + p.lambda2 * (p.k - row[i])) % 2 == 0
            for i, row in enumerate(case.matrix)
        )
    ]
    assert sorted(map(canonical_matrix, found.matrices)) == sorted(expected), p


@pytest.mark.parametrize(
    "orders", [range(13, 29), pytest.param(range(29, 40), marks=pytest.mark.slow)]
)
@pytest.mark.parametrize(
    ("kind", "probe"), [("plain", 10**4), ("sieve", 100), ("sieve", 10**6), ("rank", 10**9)]
)
def test_each_kind_of_step_lists_the_quotient_matrices(monkeypatch, orders, kind, probe):
    def take_step(replay, node, group):
        own = "plain" if kind == "rank" and replay.least_rank - size_of(node) > 3 else kind
        work = probe if own == kind else 0
        return Taken(own, 1, work, replay.survivors(node, 1, work, group, own))

    monkeypatch.setattr(growing, "take_step", take_step)
    for p in [*feasible_parameters(range(4, 13), trivial=True), *feasible_parameters(orders)]:
        assert_lists_the_quotient_matrices(p)


@pytest.mark.parametrize(
    "p",
    ["52,15,6,4,13,4", "63,40,30,25,21,3", "66,20,4,6,11,6", "72,21,4,6,18,4"]
    + [
        pytest.param(p, marks=pytest.mark.slow)
        for p in ("40,16,12,6,20,2", "56,19,10,6,14,4", "60,35,25,20,20,3", "90,24,8,6,9,10")
    ],
)
def test_the_kinds_together_list_the_matrices_of_large_sets(p):
    assert_lists_the_quotient_matrices(as_parameters(p))


def test_each_component_of_a_known_graph_has_the_ranks_of_its_eigenspaces():
    split = 0
    for graph in known_graphs("4-64"):
        p, replay = graph.parameters, Cubes(graph.parameters, graph.quotient)
        split += len(replay.components) > 1
        for part in map(sorted, replay.components):
            members = [x for c in part for x in graph.classes[c]]
            block = numpy.array([[graph.rows[x] >> y & 1 for y in members] for x in members])
            centre = numpy.kron(numpy.eye(len(part)), numpy.eye(p.n) - 1 / p.n)
            values = numpy.linalg.eigvalsh(centre @ block @ centre)
            assert replay._spectrum_on(part)[2:] == (sum(values > 0.5), sum(values < -0.5))
    assert split > 5


def test_a_tree_is_refused_once_its_waiting_nodes_alone_would_overfill_the_file(monkeypatch):
    (graph,) = known_graphs("24,8,4,2,4,6")
    replay = Cubes(graph.parameters, graph.quotient)
    steps = []

    def take_step(replay, node, group):
        steps.append(node)
        return Taken("plain", 20, 0, [cube_of(graph, range(20))])

    monkeypatch.setattr(growing, "take_step", take_step)
    monkeypatch.setattr(growing, "MAX_BYTES", 2 * 20**2)
    with pytest.raises(TooLarge, match="too many nodes"):
        grow_replay(replay, Representatives(None), 1)
    assert steps == [replay.root]


def test_a_step_cannot_settle_a_complete_node():
    (graph,) = known_graphs(8)
    with pytest.raises(CheckFailed, match="wrong size"):
        Cubes(graph.parameters, graph.quotient).survivors(cube_of(graph, range(8)), 1, 0, [])
    for kind in Rows.kinds:
        with pytest.raises(CheckFailed, match="must add a row"):
            Rows(graph.parameters, 4).survivors(flat(graph.quotient), 1, 0, [], kind)


def test_the_native_part_includes_nothing_from_outside_and_keeps_floating_point_apart():
    for file in NATIVE.iterdir():
        lines = file.read_text(encoding="utf-8").splitlines()
        for included in (line.split('"')[1] for line in lines if line.startswith('#include "')):
            assert (NATIVE / included).is_file() and "/" not in included
        code = " ".join(line.split("//")[0] for line in lines)
        assert ("double" in code or "float" in code) == (file.name == "proposer.hpp")


def test_false_proposals_lose_nothing(tmp_path, monkeypatch):
    compiler = shutil.which("c++") or pytest.skip("there is no C++ compiler")
    source, library = tmp_path / "native", tmp_path / "_replay.so"
    shutil.copytree(NATIVE, source)
    (source / "proposer.hpp").rename(source / "honest.hpp")
    shutil.copy(HELPERS / "false_proposer.hpp", source / "proposer.hpp")
    flags = ["-std=c++20", "-shared", "-fPIC", "-fvisibility=hidden", "-ftrapv"]
    flags += ["-undefined", "dynamic_lookup"] * ("macosx" in sysconfig.get_platform())
    include = "-I" + sysconfig.get_path("include")
    subprocess.run([compiler, *flags, include, source / "module.cpp", "-o", library], check=True)
    spec = importlib.util.spec_from_file_location("_replay", library)
    monkeypatch.setattr(replays, "_replay", importlib.util.module_from_spec(spec))

    chance = random.Random(3)
    for graph in known_graphs("4-28"):
        for _ in range(3):
            assert_survives(graph, chance, 4)
            assert_quotient_survives(graph, chance)
    for entry in catalogue.entries("4-18"):
        folder = tmp_path / str(entry.parameters)
        assert prove(entry.parameters, folder, method="replay", jobs=1).graphs == entry.graphs
