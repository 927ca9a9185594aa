"""The reader, against text that NetworkX, NumPy and Python write."""

import bz2
import gzip
import io
import json
import lzma
import tracemalloc

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ddgsat.errors import InputError
from ddgsat.files import text
from ddgsat.files.graphs import read_found, read_graphs
from ddgsat.files.matrices import read_matrices


def matrix(graph):
    return nx.to_numpy_array(graph, nodelist=sorted(graph), dtype=int).tolist()


def rows(a, between, before="", after=""):
    return "".join(before + between.join(map(str, row)) + after + "\n" for row in a)


def saved(a):
    np.savetxt(out := io.StringIO(), a)
    return out.getvalue()


def nauty(encode, header):
    return lambda a: encode(nx.from_numpy_array(np.array(a)), header=header).decode()


def wrapped(line):
    return "\\\n".join(line[i : i + 37] for i in range(0, len(line), 37)) + "\n"


WRITERS = {
    "graph6": nauty(nx.to_graph6_bytes, False),
    "graph6 headers": nauty(nx.to_graph6_bytes, True),
    "sparse6": nauty(nx.to_sparse6_bytes, False),
    "sparse6 headers": nauty(nx.to_sparse6_bytes, True),
    "unspaced": lambda a: rows(a, ""),
    "titled": lambda a: (
        f"Graphs\nGraphC\nMatrix 10 (v = {len(a)}) [new]\n-----\n" + rows(a, "") + "\n"
    ),
    "numbered": lambda a: f"1\n{len(a)}\n" + rows(a, " "),
    "sized": lambda a: f"{len(a)} {len(a)}\n" + rows(a, " "),
    "parameters": lambda a: "(16,6,2,2)\n" + rows(a, ""),
    "tabs": lambda a: rows(a, "\t"),
    "commas": lambda a: rows(a, ", ", after=",,"),
    "semicolons": lambda a: rows(a, '";"', '"', '"'),
    "labelled": lambda a: rows([["", *range(len(a))], *([i, *r] for i, r in enumerate(a))], ","),
    "savetxt": saved,
    "python": lambda a: f"A = {a}\n",
    "tuples": lambda a: f"{tuple(map(tuple, a))}\n",
    "booleans": lambda a: f"{np.array(a, bool).tolist()}\n",
    "indented": lambda a: json.dumps(a, indent=1) + "\n",
    "numpy": lambda a: f"{np.array(a)}\n",
    "numpy floats": lambda a: f"{np.array(a, float)!r}\n",
    "sage": lambda a: rows(a, " ", "[", "]"),
    "sage call": lambda a: f"Graph(matrix(GF(2), {len(a)}, {a}))\n",
    "gap": lambda a: wrapped(f"A[1] := {a};;".replace("[[", "[ [ ")),
    "mathematica": lambda a: str(a).replace("[", "{").replace("]", "}") + "\n",
    "matlab": lambda a: "A = [" + "; ".join(" ".join(map(str, row)) for row in a) + "];\n",
}
SAMPLES = [matrix(nx.petersen_graph()), matrix(nx.icosahedral_graph()), matrix(nx.path_graph(8))]


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "input"

    def write(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def matrices(path):
    return [graph.to_numpy().tolist() for graph, _ in read_graphs(path)]


random_matrices = st.builds(
    nx.gnp_random_graph, st.integers(3, 17), st.floats(0, 1), st.integers(0, 999)
).map(matrix)


@settings(max_examples=20)
@given(st.lists(random_matrices, min_size=1, max_size=3))
def test_every_format_gives_back_its_graphs(save, graphs):
    for form, write in WRITERS.items():
        assert matrices(save("".join(map(write, graphs)))) == graphs, form


@pytest.mark.parametrize("v", [1, 2, 4, 62, 63, 64, 130])
def test_nauty_formats_at_the_sizes_where_they_change(save, v):
    a = matrix(nx.gnp_random_graph(v, 0.3, seed=v))
    assert matrices(save(WRITERS["graph6"](a) + WRITERS["sparse6"](a))) == [a, a]


SAVINGS = {
    "bom": lambda s: s.encode("utf-8-sig"),
    **{name: lambda s, name=name: s.encode(name) for name in ("utf-16", "utf-16-be", "utf-32")},
    "crlf": lambda s: s.replace("\n", "\r\n"),
    "cr": lambda s: s.replace("\n", "\r"),
    "blank lines": lambda s: "\n" + s.replace("\n", "\n \n"),
    "no last newline": str.rstrip,
    "code page": lambda s: ("# Schläfli\n" + s).encode("cp1252"),
    "gzip": lambda s: gzip.compress(s.encode("utf-16")),
    "bzip2": lambda s: bz2.compress(s.encode()),
    "xz": lambda s: lzma.compress(s.encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_how_a_file_is_saved_changes_nothing(save, saving):
    for form, write in WRITERS.items():
        assert matrices(save(SAVINGS[saving]("".join(map(write, SAMPLES))))) == SAMPLES, form


@pytest.mark.parametrize("form", ["graph6", "unspaced", "commas", "python", "sage", "gap", "numpy"])
def test_damage_never_gives_another_graph(save, form):
    """Cut the file, drop a line, or put a stray sign in, at every place."""
    graphs = [matrix(nx.cycle_graph(5)), matrix(nx.house_graph()), matrix(nx.bull_graph())]
    whole = "".join(map(WRITERS[form], graphs))
    lines = whole.splitlines(keepends=True)
    # The first two entries alone would be an edge list.
    damaged = [whole[:i] for i in range(7, len(whole))]
    damaged += ["".join(lines[:i] + lines[i + 1 :]) for i in range(len(lines))]
    strays = [whole[:i] + "!" + whole[i + 1 :] for i, sign in enumerate(whole) if sign != "\n"]
    for content in damaged + strays:
        found = []
        try:
            found.extend(graph.to_numpy().tolist() for graph, _ in read_graphs(save(content)))
        except InputError as error:
            assert ", line " in str(error)
        else:
            assert content not in strays or found == graphs, content
        assert all(a in graphs for a in found), content


@given(st.text(st.sampled_from('01 2,;\n\n[](){}:"e-.~?@B\\'), max_size=40))
def test_any_text_gives_graphs_or_an_input_error(save, content):
    try:
        found = matrices(save(content))
    except InputError:
        return
    assert all(np.array_equal(a, np.transpose(a)) for a in found)


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n2 3\n3 4\n4 1\n",
        "source,target\n1,2\n2,3\n3,4\n4,1\n",
        "c a square\np edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n",
        "4 4\n1 2\n2 3\n3 4\n4 1\n",
        "Graph 1\n4\n1 2 {}\n2 3 {}\n3 4 {}\n4 1 {}\n",
        "1 2\n2 1\n2 3\n3 2\n3 4\n4 3\n4 1\n1 4\n",
        "[(1, 2, None), (2, 3, None), (3, 4, None), (1, 4, None)]",
        "edges := [ [ 1, 2 ], [ 2, 3 ],\n [ 3, 4 ], [ 1, 4 ] ];",
    ],
)
def test_edge_lists_keep_their_names(save, content):
    [(graph, _, _, labels)] = read_found(save(content))
    assert graph.to_numpy().tolist() == matrix(nx.cycle_graph(4))
    assert list(labels) == [1, 2, 3, 4]


def test_announced_vertices_may_be_isolated(save):
    assert matrices(save("p edge 3 1\ne 1 2\n")) == [[[0, 1, 0], [1, 0, 0], [0, 0, 0]]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("011\n101\n100\n", "line 3: the matrix is not symmetric"),
        ("title\n0111\n1011\n1101\n", "line 4: the matrix from line 2 is cut off"),
        ("011\n101\n110\n110\n", "line 4: the matrix from line 4 is cut off"),
        ("0111\n101\n1101\n1110\n", "line 2: this row has 3 entries"),
        ("0 1 2\n1 0 1\n2 1 0\n", "line 1: the entry 2 is neither"),
        ("0,1,1\n1,,1\n1,1,0\n", "line 2"),
        ("0,0;1,0;1,0\n1,0;0,0;1,0\n1,0;1,0;0,0\n", "line 1"),
        ("011\n111\n110\n", "line 2: vertex 1 has a loop"),
        ("[[0,1,1],\n[1,0,1],\n", "line 2: the file is cut off"),
        ("[[0,1,1],[1,0,1]]", "is cut off"),
        ("[[0,1,1],[1,0,x],[1,1,0]]", "'x' is not an integer"),
        (str(np.zeros((40, 40), int)), r"printed with '\.\.\.'"),
        ("[[2,6],[1,3],[2,4],[3,5],[4,6],[1,5]]", "edges or lists of neighbours"),
        ("IheA@GUAo\nIheA@GU1o\n", "line 2: '1' in column 8 is not a graph6 character"),
        ("Ihe @GUAo\nIheA@GUAo\n", "line 1: ' ' in column 4"),
        ("Ihe @GUAo\n", "line 1"),
        ("IheA@GUA\n", "line 1: graph6 on 10 vertices has 9 characters, not 8"),
        ("IheA@GUAp\n", "padding"),
        ("011\n101\n110\nIheA@GUAo\n", "line 4: graph6 or sparse6 cannot stand"),
        (":B@\n", "loop"),
        (":Ab\n", "repeated"),
        (":Fa@x^~~\n", "damaged or cut off"),
        ("&DI?AO?\n", "digraph6"),
        ("0 1\n1 2\n2 x\n", "line 3: expected an edge"),
        ("from,to\nNaN,1\n1,2\n2,0\n", "line 2: expected an edge"),
        ("#N/A,1\n1,2\n2,0\n", "line 1: expected an edge"),
        (",1\n1,2\n2,0\n", "line 1: expected an edge"),
        ("x 1\n1 2\n2 0\n", "line 1: expected an edge"),
        ("0 1\n1 2\n\n0 1\n", "line 4: the edge 0 1 is repeated"),
        ("0 1\n1 0\n1 2\n", "line 3: the edge 1 2 is listed in one direction"),
        ("4 6\n0 1\n1 2\n2 3\n", "6 edges are announced, but 3 follow"),
        ("4 3\n1 2\n2 3\n1 4\n", "may be an edge or the numbers"),
        ('{"graph6": "Bw"}\n{"graph6": 5}\n', "line 2: expected a JSON object"),
        ("Dear colleague, here are the graphs.\n", "found no graph6"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04", "zip archive"),
        (gzip.compress(b"Bw\n" * 99, mtime=0)[:-9], "cut off"),
        (bz2.compress(b"Bw\n")[:12] + b"?" * 40, "damaged|cut off"),
        (":~~~~~~~~\n", "more than 512 vertices"),
        ("p edge 999999999 0\n", "more than 512 vertices"),
        ("01" * 257, "more than 512 entries"),
        ("[[" + "0," * 513, "more than 512 entries"),
        ("[" * 99 + "0,", "nest"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_faults_are_named(save, content, message):
    with pytest.raises(InputError, match=message):
        matrices(save(content))


def test_limits_hold_after_decompression(save, monkeypatch):
    monkeypatch.setattr(text, "MAX_LINE", 10_000)
    with pytest.raises(InputError, match="more than 10000 characters"):
        matrices(save(gzip.compress(b"0" * 10**5)))
    monkeypatch.setattr(text, "MAX_EXPANSION", 500)
    with pytest.raises(InputError, match="expands more than 500 times"):
        matrices(save(bz2.compress(b"\n" * 10**6)))
    with pytest.raises(InputError, match="10000 lines in a row are titles"):
        matrices(save("this is a title\n" * 10_001))
    monkeypatch.setattr(text, "MAX_BLANK_LINES", 50)
    with pytest.raises(InputError, match="line 52: over 50 lines in a row are blank"):
        matrices(save("Bw" + "\n" * 52))
    monkeypatch.setattr(text, "MAX_BYTES", 100)
    with pytest.raises(InputError, match="more than 100 bytes"):
        matrices(save(gzip.compress(b"Bw\n" * 50)))


@pytest.mark.parametrize("form", ["graph6", "unspaced", "python"])
def test_graphs_come_before_the_file_is_read(save, form):
    path = save(WRITERS[form](SAMPLES[0]) * 100_000)
    tracemalloc.start()
    first = next(read_graphs(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert first.graph.v == 10
    assert peak < path.stat().st_size / 4


def test_integer_matrices(save):
    hadamard = ((1, 1), (1, -1))
    content = "H\n++\n+-\n\n1 1\n1 −1\nW := [[1,1],[1,-1]];\n"
    assert list(read_matrices(save(content))) == [(hadamard, 2), (hadamard, 5), (hadamard, 7)]
    [(design, _)] = read_matrices(save("1100\n\n0011\n1010\n"), square=False)
    assert design == ((1, 1, 0, 0), (0, 0, 1, 1), (1, 0, 1, 0))
    with pytest.raises(InputError, match="line 2: this row has 4 entries"):
        list(read_matrices(save("110\n0011\n1010\n"), square=False))
    with pytest.raises(InputError, match="found no matrix"):
        list(read_matrices(save("nothing\n")))
