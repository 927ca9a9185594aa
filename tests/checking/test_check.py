"""`check`, against the definition and eigenvalues in NumPy and automorphisms in NetworkX."""

import gzip
import io
import json
import subprocess
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ddgsat.checking.judge import check
from ddgsat.checking.sieve import Sieve, survivors
from ddgsat.checking.verdicts import whole_spectrum, write_verdicts
from ddgsat.errors import InputError
from ddgsat.graphs.graph import Graph


def by_definition(a):
    """The parameters for which A² = kI + λ1(K − I) + λ2(J − K), K being m blocks of ones."""
    v, square = len(a), a @ a
    off = ~np.eye(v, dtype=bool)
    values = set(square[off].tolist())
    if len(set(square.diagonal())) > 1 or len(values) > 2:
        return None
    if len(values) < 2:
        return (v, square[0, 0], max(values, default=0), max(values, default=0), 1, v)
    for lambda1 in values:
        same = ((square == lambda1) | ~off).astype(int)
        n = same[0].sum()
        if np.array_equal(same @ same, n * same):
            return (v, square[0, 0], lambda1, *(values - {lambda1}), v // n, n)
    return None


def assert_right(verdict, a):
    assert verdict.parameters == by_definition(a)
    assert verdict.ddg == (verdict.parameters is not None)
    if not verdict.ddg:
        x, y = verdict.witness
        fact = f"degrees {a[x].sum()} and {a[y].sum()}" if "degree" in verdict.reason else None
        assert verdict.reason.startswith(f"vertices {x} and {y} have {fact or a[x] @ a[y]}")
        return
    for i, members in enumerate(verdict.classes):
        for j, others in enumerate(verdict.classes):
            assert set(a[np.ix_(members, others)].sum(axis=1)) == {verdict.quotient[i][j]}
    exact = [
        np.sign(number := int(text.replace("√", ""))) * abs(number) ** (0.5 if "√" in text else 1)
        for text, times in whole_spectrum(verdict.parameters, verdict.spectrum)
        for _ in range(times)
    ]
    assert np.allclose(exact, np.linalg.eigvalsh(a)[::-1])
    powers = (np.linalg.matrix_power(a, length) for length in range(2, 6))
    assert verdict.walk_regular == all(len(set(power.diagonal())) == 1 for power in powers)


def test_every_graph_on_up_to_seven_vertices():
    for graph in nx.graph_atlas_g()[1:]:
        a = nx.to_numpy_array(graph, dtype=int)
        [verdict] = check(a)
        assert_right(verdict, a)
        if verdict.ddg and len(a) < 7:
            maps = list(nx.vf2pp_all_isomorphisms(graph, graph))
            assert verdict.group_order == len(maps)
            assert set(verdict.orbits) == {tuple(sorted({f[x] for f in maps})) for x in graph}


@given(st.integers(4, 14), st.sets(st.integers(1, 7), min_size=1), st.randoms())
def test_circulants_in_any_vertex_order(v, steps, random):
    graph = nx.circulant_graph(v, [step for step in steps if step < v])
    a = nx.to_numpy_array(graph, random.sample(range(v), v), dtype=int)
    assert_right(next(check(a)), a)


PUBLIC = {
    "brec_dr.g6": {"proper": 38, "no": 2},
    "gq2.4minusspread1.s6": {"no": 1},
    "gq2.4minusspread2.s6": {"no": 1},
    "icosahedron.s6": {"proper": 1},
    "klein.s6": {"proper": 1},
    "sr16622.g6": {"improper": 2},
    "sr261034.g6": {"no": 10},
    "sr271015.g6": {"no": 1},
    "sr281264.g6": {"no": 4},
    "sr351668.g6": {"no": 3854},
    "sr361446.g6": {"no": 180},
    "sr401224.g6": {"no": 28},
}


@pytest.mark.parametrize("name", PUBLIC)
def test_public_files(public_data, name):
    decode = nx.from_sparse6_bytes if name.endswith("s6") else nx.from_graph6_bytes
    lines = (public_data / name).read_bytes().split()
    kinds = Counter()
    for line, verdict in zip(lines, check(public_data / name), strict=True):
        a = nx.to_numpy_array(decode(line), dtype=int)
        assert_right(verdict, a)
        kinds["proper" if verdict.proper else "improper" if verdict.ddg else "no"] += 1
        if name.startswith("gq"):
            assert verdict.complement == (27, 18, 9, 12, 9, 3)
    assert kinds == PUBLIC[name]


def test_graphs_of_every_kind():
    graph = nx.icosahedral_graph()
    a = nx.to_numpy_array(graph)
    kinds = [graph, a, a.astype(bool), a.tolist(), list(a), np.array([a]), Graph.from_matrix(a)]
    verdicts = list(check(iter(kinds)))
    assert [verdict.parameters for verdict in verdicts] == [(12, 5, 0, 2, 6, 2)] * len(kinds)


def test_vertices_keep_their_names():
    [verdict] = check(nx.cycle_graph("abcd"))
    assert verdict.classes == (("a", "c"), ("b", "d"))
    assert next(check(nx.path_graph("abc"))).witness == ("a", "b")


@pytest.mark.parametrize(
    "bad",
    [
        nx.DiGraph([(0, 1)]),
        nx.MultiGraph([(0, 1), (0, 1)]),
        nx.Graph([(0, 0)]),
        nx.empty_graph(513),
        np.array([[0, 1], [0, 0]]),
        np.array([[0, 0.5], [0.5, 0]]),
        np.zeros((2, 3)),
        [0, 1, 1],
        Graph((2, 0)),
        None,
    ],
)
def test_what_is_no_simple_graph_is_refused(bad):
    with pytest.raises(InputError):
        list(check(bad))


def test_command(ddgsat_command):
    run = ddgsat_command("check", "-", "--json", input="Cl\nC~\nCh\n")
    square, complete, path = map(json.loads, run.stdout.splitlines())
    assert run.returncode == 1
    assert (square["ddg"], square["parameters"]) == (True, [4, 2, 2, 0, 2, 2])
    assert (complete["ddg"], complete["proper"], complete["group_order"]) == (True, False, 24)
    assert (path["ddg"], path["witness"], path["line"]) == (False, [0, 1], 3)

    run = ddgsat_command("check", "-", input="Cl\nC~\n")
    assert run.returncode == 0
    assert "DDG (4,2,2,0,2,2)" in run.stdout and "(4,3,2)-graph" in run.stdout


def test_compressed_standard_input():
    command = [sys.executable, "-m", "ddgsat", "check", "-"]
    run = subprocess.run(command, input=gzip.compress(b"1 2\n2 3\n3 4\n4 1\n"), capture_output=True)
    assert b"{1,3} {2,4}" in run.stdout


@pytest.mark.parametrize(
    ("file", "text"), [("-", ""), ("-", "Cl\nC!\n"), ("absent", ""), (".", "")]
)
def test_bad_input_gets_one_line(ddgsat_command, file, text):
    run = ddgsat_command("check", file, input=text)
    assert (run.returncode, len(run.stderr.splitlines())) == (2, 1)


def test_names_and_constructions_do_not_depend_on_the_vertex_order():
    graph = nx.icosahedral_graph()
    for order in (range(12), [5 * x % 12 for x in range(12)]):
        [verdict] = check(nx.to_numpy_array(graph, order))
        assert verdict.name == "12-5-0-2-6-2.1"
        assert "c6" in verdict.constructions
    assert next(check(nx.cycle_graph(4))).name is None


def test_text_may_be_graph6_or_a_name():
    given = ["Cl", b">>graph6<<Cl\n", ":Cda", "12-5-0-2-6-2.1"]
    assert [verdict.graph.v for verdict in check(given)] == [4, 4, 4, 12]
    assert next(check(given[-1])).name == given[-1]
    with pytest.raises(InputError, match="no graph named"):
        next(check("12-5-0-2-6-2.2"))


def test_a_complement_may_be_improper():
    [verdict] = check(nx.complement(nx.cartesian_product(*[nx.complete_graph(4)] * 2)))
    assert (verdict.complement, verdict.improper_complement) == (None, (16, 6, 2))


def test_the_sieve_keeps_just_the_proper_ddgs(tmp_path, monkeypatch):
    monkeypatch.setattr("ddgsat.files.text._PIECE", 256)
    circulants = [
        nx.circulant_graph(12, [step for step in range(1, 7) if steps >> step - 1 & 1])
        for steps in range(64)
    ]
    for graphs in (circulants, [graph for graph in nx.graph_atlas_g() if len(graph) == 6]):
        codes = [nx.to_graph6_bytes(graph, header=False).decode().strip() for graph in graphs]
        sets = [by_definition(nx.to_numpy_array(graph, dtype=int)) for graph in graphs]
        assert {i for i, p in enumerate(sets) if p} <= set(survivors(codes)) < set(range(len(sets)))
        # All pieces of the file but the first are sifted.
        many = codes + [codes[sets.index(None)]] * 400 + codes
        (path := tmp_path / "many.g6").write_text("\n".join(many))
        proper = [code for code, p in zip(codes, sets, strict=True) if p and p[4] > 1]
        sieve = Sieve(str(path))
        assert [graph.graph6 for graph in sieve] == proper * 2
        assert (sieve.graphs, sieve.proper) == (len(many), 2 * len(proper))
    path.write_text("\n".join([*many[:300], many[0][:-1] + "!", *many]))
    with pytest.raises(InputError, match="line 301"):
        list(Sieve(str(path)))


def test_the_command_as_a_filter(ddgsat_command):
    run = ddgsat_command("check", "-", "--format", "graph6", input="Cl\nC~\nCh\n")
    assert (run.returncode, run.stdout) == (0, "Cl\n")
    assert "read as graph6" in run.stderr and "3 graphs: 1 proper DDG" in run.stderr


@pytest.mark.parametrize("graph", ["32-15-6-7-4-8.1", "IheA@GUAo"])
def test_a_terminal_gets_whole_words(monkeypatch, graph):
    monkeypatch.setenv("COLUMNS", "80")
    terminal, pipe = io.StringIO(), io.StringIO()
    terminal.isatty = lambda: True
    for out in (terminal, pipe):
        write_verdicts(check(graph), out, as_json=False)
    shown, piped = terminal.getvalue(), pipe.getvalue()
    assert shown.replace(",", " ").split() == piped.replace(",", " ").split()
    assert max(map(len, shown.splitlines())) <= 80 < max(map(len, piped.splitlines()))
