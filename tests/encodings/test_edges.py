"""The edges and plain encodings against brute force, the published counts and public graphs."""

import random
import subprocess
import sys
from itertools import combinations, permutations, product

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ddgsat.encodings.circuit import FALSE, TRUE, Circuit
from ddgsat.encodings.edges import encode_edges
from ddgsat.encodings.first_rows import free_choices
from ddgsat.encodings.formula import Formula
from ddgsat.encodings.partial import Partial
from ddgsat.encodings.plain import encode_plain
from ddgsat.encodings.relabelling import Relabellings
from ddgsat.engines.dispatch import step
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import as_parameters, select
from ddgsat.published import published_rows
from ddgsat.quotients.case import Case
from ddgsat.quotients.search import cases
from ddgsat.solvers.models import models
from ddgsat.tree import ROOT, Tally

OPTIONS = Settings(encoding="edges").solver_options


def labelled(encoding):
    return [encoding.graph(model) for model in models(encoding.formula, OPTIONS, Tally())]


def graphs(case, encode=encode_edges, **how):
    found = {canonical(graph) for graph in labelled(encode(case, **how))}
    assert all(verify(graph, case.parameters) for graph in found)
    return found


def all_cases(orders, trivial=True):
    return [case for p in select(orders, trivial=trivial) for case in cases(p)]


def brute_force(case):
    """Every labelled graph of the case: rows of the right degrees, kept if the definition holds."""
    p, matrix = case
    partials = [[]]
    for x in range(p.v):
        choices = [
            combinations([y for y in range(c * p.n, c * p.n + p.n) if y != x], degree)
            for c, degree in enumerate(matrix[x // p.n])
        ]
        rows = [set().union(*parts) for parts in product(*choices)]
        partials = [
            [*earlier, row]
            for earlier, row in product(partials, rows)
            if all(
                (y in row) == (x in other)
                and len(row & other) == (p.lambda1 if x // p.n == y // p.n else p.lambda2)
                for y, other in enumerate(earlier)
            )
        ]
    return sorted(Graph(tuple(sum(1 << y for y in row) for row in rows)) for rows in partials)


@pytest.mark.parametrize("encode", [encode_edges, encode_plain])
def test_models_are_the_labelled_graphs_of_brute_force(encode):
    for case in all_cases("4-10"):
        assert sorted(labelled(encode(case, symmetry_breaking=False))) == brute_force(case)


def test_symmetry_breaking_on_and_off_give_the_same_graphs():
    for case in all_cases("4-10") + all_cases("12", trivial=False):
        assert graphs(case) == graphs(case, symmetry_breaking=False), case


def test_edges_and_plain_give_the_same_graphs():
    for case in all_cases("4-13") + all_cases("14-16", trivial=False):
        assert graphs(case) == graphs(case, encode_plain), case


def test_auxiliary_variables_add_no_models():
    for case in all_cases("12-18", trivial=False):
        encoding = encode_edges(case)
        projected = labelled(encoding)
        encoding.formula.projection = range(1, encoding.formula.variables + 1)
        assert sorted(labelled(encoding)) == sorted(projected)


@pytest.mark.parametrize("engine", ["sat", "cpsat"])
@pytest.mark.parametrize(("p", "count"), [("14,3,1,0,2,7", 1), ("24,8,4,2,4,6", 8)])
def test_engine(engine, p, count):
    settings = Settings(engine, "edges")
    found = (g for case in cases(as_parameters(p)) for g in step(case, ROOT, settings, Tally()))
    assert len(set(map(canonical, found))) == count


def as_case(ddg, rng):
    """The graph relabelled at random, class by class, with the case that this gives."""
    order = rng.sample(range(len(ddg.classes)), len(ddg.classes))
    vertices = [x for c in order for x in rng.sample(ddg.classes[c], ddg.parameters.n)]
    matrix = tuple(tuple(ddg.quotient[i][j] for j in order) for i in order)
    return Case(ddg.parameters, matrix), ddg.induced(vertices)


def assert_survives(ddg, rng):
    """Relabel a graph as the proofs say, and have a solver confirm that it is then a model."""
    case, graph = as_case(ddg, rng)
    partial = Partial(case)
    assert partial.propagate()
    for x, y, value in free_choices(partial):
        options = map(graph.induced, Relabellings(partial).orbit(y, [x]).values())
        graph = next(option for option in options if option.rows[x] >> y & 1 == value)
        partial.fix(x, 1 << y, value)
        assert partial.propagate()
    encoding = encode_edges(case)
    order = [(x, y, partial.is_sparse(x, y)) for x, y in encoding.literals]
    symmetries = list(Relabellings(partial).transversals())

    def word(g):
        return [graph.rows[g[x]] >> g[y] & 1 == rare for x, y, rare in order]

    while word(best := max(symmetries, key=word, default=range(graph.v))) > word(range(graph.v)):
        graph = graph.induced(best)
    for (x, y), literal in encoding.literals.items():
        encoding.formula.clauses.append([literal if graph.rows[x] >> y & 1 else -literal])
    assert labelled(encoding) == [graph]


@pytest.mark.parametrize("orders", ["4-24", pytest.param("25-39", marks=pytest.mark.slow)])
def test_published_counts_and_their_graphs_survive_relabelling(orders):
    rng = random.Random(1)
    beyond_reach = {(28, 13), (28, 15), (32, 15), (35, 12), (36, 24)}
    for p in select(orders):
        if (p.v, p.k) in beyond_reach:
            continue
        counts = {}
        for case in cases(p):
            for graph in sorted(graphs(case)):
                counts[case.spectrum] = counts.get(case.spectrum, 0) + 1
                assert_survives(verify(graph, p), rng)
        rows = (row for row in published_rows() if row.parameters == p and row.count)
        assert counts == {row.spectrum: row.count for row in rows}, p


def test_public_graphs_survive_in_a_case_beyond_reach(public_data):
    """Deleting a 4-clique from a (40,12,2,4)-graph leaves the complement of a DDG."""
    rng = random.Random(2)
    sources = networkx.read_graph6(public_data / "sr401224.g6")
    cliques = [(g, c) for g in sources for c in networkx.find_cliques(g) if len(c) == 4]
    for graph, clique in rng.sample(cliques, 4):
        rest = Graph.from_edges(40, graph.edges).induced([x for x in graph if x not in clique])
        assert_survives(verify(rest.complement(), Parameters(36, 24, 15, 16, 4, 9)), rng)


@given(st.integers(0, 2**15 - 1), st.integers(0, 2**15 - 1))
def test_relabellings_are_those_of_brute_force(known, edges):
    """The transversals have the sizes of a stabiliser chain of the group."""
    case = Case(Parameters(6, 3, 3, 0, 2, 3), ((0, 3), (3, 0)))
    partial = Partial(case)
    pairs = list(combinations(range(6), 2))
    for i in bits(known & known >> 1 & known >> 2):
        partial.fix(pairs[i][0], 1 << pairs[i][1], bool(edges >> i & 1))

    def kind(x, y):
        return x // 3 == y // 3, partial.free[x] >> y & 1, partial.ones[x] >> y & 1

    group = {
        g for g in permutations(range(6)) if all(kind(x, y) == kind(g[x], g[y]) for x, y in pairs)
    }

    def first_move(g):
        return next(((x, y) for x, y in enumerate(g) if x != y), None)

    found = list(Relabellings(partial).transversals())
    assert set(map(tuple, found)) <= group
    assert list(map(first_move, found)) == sorted(set(map(first_move, group)) - {None})


terms = st.lists(st.sampled_from([TRUE, FALSE, 1, -1, 2, -2, 3, -3, 4, -4]), max_size=7)


@given(terms, st.integers(0, 4))
def test_counters_take_constant_repeated_and_opposite_literals(literals, count):
    def sums(model):
        return sum(x == TRUE or (abs(x) < TRUE and (abs(x) in model) == (x > 0)) for x in literals)

    subsets = [list(s) for size in range(5) for s in combinations(range(1, 5), size)]
    formula = Formula(4, projection=range(1, 5))
    Circuit(formula).exactly(literals, count)
    assert sorted(models(formula, OPTIONS, Tally())) == sorted(
        s for s in subsets if sums(s) == count
    )

    literals = [x for x in literals if abs(x) != TRUE]
    formula = Formula(4)
    outputs = Circuit(formula).unary(literals, count)
    formula.projection = range(1, formula.variables + 1)
    found = list(models(formula, OPTIONS, Tally()))
    assert len(found) == sum(sums(s) <= count for s in subsets)
    for model in found:
        values = [(abs(x) in model) == (x > 0) for x in outputs]
        assert values == [sums(model) > i for i in range(len(outputs))]


def test_the_encoding_needs_no_gram_code():
    """The native module is imported for its work on whole graphs, so its kernel is taken away."""
    script = """
import sys
from ddgsat import _native
del _native.CubeSearch, _native.orient, _native.canonical_cube
from ddgsat.engines.edges import Settings, Tally, step
from ddgsat.quotients.search import ROOT, quotient_matrices
[case] = quotient_matrices("12,6,2,3,3,4")
assert list(step(case, ROOT, Settings("sat", "edges"), Tally()))
print(*sys.modules)
"""
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "ddgsat.encodings.edges" in modules
    assert not [m for m in modules if m.startswith("ddgsat.cubes")]
