"""The row-by-row engine, against the paper's table, brute force and the Gram search."""

import random
import shutil
import subprocess
import sys
from collections import Counter
from math import factorial

import pytest

from ddgsat.engines import dispatch, rows
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import Coloured, canonical
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.graphs.recognise import recognise
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import select
from ddgsat.published import published_rows
from ddgsat.quotients.case import Case
from ddgsat.quotients.search import cases
from ddgsat.quotients.symmetry import layered
from ddgsat.tree import ROOT, Node, Tally

ROWS = Settings("rows")


def labelled(case, settings=ROWS, start=ROOT):
    pending, seen = [start], set()
    while pending:
        for item in dispatch.step(case, pending.pop(), settings, Tally()):
            if not isinstance(item, Node):
                yield verify(item, case.parameters)
            elif item not in seen:
                seen.add(item)
                pending.append(item)


def graphs(p, settings=ROWS):
    forms = {canonical(graph) for case in cases(p) for graph in labelled(case, settings)}
    return {verify(form, p) for form in forms}


@pytest.mark.parametrize("orders", ["4-27", "28"])
def test_the_papers_counts(orders):
    sets = select(orders)
    found = Counter((p, graph.spectrum) for p in sets for graph in graphs(p))
    rows = [row for row in published_rows() if row.parameters in sets]
    assert found == {(row.parameters, row.spectrum): row.count for row in rows}


@pytest.mark.parametrize("v", range(4, 11))
def test_every_ddg_among_the_regular_graphs(v):
    if not (geng := shutil.which("geng") or shutil.which("nauty-geng")):
        pytest.skip("nauty's geng is not installed")
    expected = set()
    for k in range(1, v - 1):
        if v * k % 2 == 0:
            text = subprocess.check_output([geng, "-q", f"-d{k}", f"-D{k}", str(v)], text=True)
            found = (recognise(canonical(Graph.from_graph6(line))) for line in text.split())
            expected |= {graph for graph in found if isinstance(graph, DDG)}
    assert {graph for p in select(v, trivial=True) for graph in graphs(p)} == expected


def test_trivial_sets_equal_the_gram_search():
    for p in select("11-21", trivial=True):
        assert graphs(p) == graphs(p, Settings("gram")), p


@pytest.mark.parametrize(
    ("p", "count"),
    [((30, 7, 3, 0, 2, 15), 4), ((32, 6, 2, 0, 2, 16), 3 + 3), ((64, 32, 32, 0, 2, 32), 1)],
)
def test_larger_trivial_sets(p, count):
    """On 32 vertices: the three biplanes, and the three unions of two (16,6,2)-graphs."""
    assert len(graphs(Parameters(*p))) == count


@pytest.mark.parametrize("p", select("8-12"), ids=str)
def test_without_symmetry_breaking_each_labelling_comes_once(p):
    """Orbit and stabiliser: no rule may lose even one labelled copy of a graph."""
    for case in cases(p):
        found = Counter(map(canonical, labelled(case, Settings("rows", symmetry_breaking=False))))
        group = Coloured(*layered(case.matrix)).group_order() * factorial(p.n) ** p.m
        assert found == {g: group // Coloured.plain(g).group_order() for g in found}
        assert found.keys() == set(map(canonical, labelled(case)))


@pytest.mark.parametrize("patience", [0, 10**5])
def test_graphs_do_not_depend_on_where_isomorphs_are_rejected(monkeypatch, patience):
    monkeypatch.setattr(rows, "PATIENCE", patience)
    assert len(graphs(Parameters(24, 8, 4, 2, 4, 6))) == 1 + 1 + 6
    assert len(graphs(Parameters(24, 10, 2, 4, 12, 2))) == 5


@pytest.mark.parametrize("p", [(28, 13, 0, 6, 14, 2), (36, 17, 0, 8, 18, 2)])
def test_many_classes_that_can_be_swapped(p):
    assert graphs(Parameters(*p)) == graphs(Parameters(*p), Settings("gram")) != set()


def shuffled(graph, known, chance):
    """The partial matrix with the rows of `known`, in a random numbering."""
    classes = chance.sample(range(len(graph.classes)), len(graph.classes))
    order = [x for c in classes for x in chance.sample(graph.classes[c], graph.parameters.n)]
    open = sum(1 << place for place, x in enumerate(order) if x not in known)
    entries = [r & ~open if open >> x & 1 else r for x, r in enumerate(graph.induced(order).rows)]
    return rows.Partial([[graph.quotient[i][j] for j in classes] for i in classes], open, entries)


@pytest.mark.parametrize("p", [(24, 8, 4, 2, 4, 6), (24, 10, 3, 4, 8, 3), (20, 9, 0, 4, 10, 2)])
def test_equivalent_partial_matrices_share_a_key_and_keep_their_graph(p):
    p, chance = Parameters(*p), random.Random(1)
    for graph in sorted(graphs(p)):
        known = set(chance.sample(range(p.v), chance.randrange(4, 12)))
        (node,) = {rows._canonical(p, [shuffled(graph, known, chance)])[0].node() for _ in range(4)}
        completions = labelled(Case(p, graph.quotient), start=node)
        assert graph.rows in (canonical(completion).rows for completion in completions)


def test_it_imports_no_other_search():
    code = "import sys, ddgsat.engines.rows; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "ddgsat.engines.rows" in modules
    assert not [name for name in modules if name.startswith(("ddgsat.cubes", "ddgsat.encodings"))]
