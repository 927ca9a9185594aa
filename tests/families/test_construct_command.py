"""`ddgsat construct`, as a user runs it."""

import json
import re

import pytest

from ddgsat.constructions import construction_9, explain, named_graph, named_matrix
from ddgsat.errors import InputError
from ddgsat.families.ingredients.names import GRAPHS, MATRICES
from ddgsat.families.recipes import RECIPES, run


def test_the_list_names_every_construction_and_ingredient(ddgsat_command):
    listing = ddgsat_command("construct").stdout
    for name, recipe in RECIPES.items():
        usage = f"{name} {recipe.arguments}".strip()
        assert f"\n  {usage} " in listing
    for name in GRAPHS | MATRICES:
        assert re.search(f"\n  {name}[: ]", listing)


def test_claim(ddgsat_command):
    text = ddgsat_command("construct", "15", "--claim").stdout
    assert "The paper prints 2μ for rμ" in text
    assert text.endswith("ddgsat construct c15 halved-cube:6\n")


def test_one_construction_feeds_another(ddgsat_command):
    first = ddgsat_command("construct", "c13", 6, "--format", "matrix")
    second = ddgsat_command("construct", "c14", "-", "-q", "--format", "json", input=first.stdout)
    assert (second.returncode, second.stderr) == (0, "")
    found = [json.loads(line)["parameters"] for line in second.stdout.splitlines()]
    assert found == [[24, 16, 12, 10, 4, 6]] * 4


def test_unexplained(ddgsat_command):
    done = ddgsat_command("construct", "--unexplained", 38)
    assert (done.returncode, len(done.stdout.split())) == (0, 2)
    assert done.stderr.startswith("(38,9,0,2,19,2)")


@pytest.mark.parametrize("arguments", ["c12 5", "--unexplained 200", "c11 5 --unexplained 24"])
def test_bad_input_is_one_line_and_status_2(ddgsat_command, arguments):
    done = ddgsat_command("construct", *arguments.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ("c24", "no construction is called 'c24'"),
        ("DSS(c24)", "no construction is called"),
        ("Cayley", "--cayley"),
        ("PC(c11) 5", "m is not 2"),
        ("c8 regular-hadamard:2", "write: ddgsat construct c8 MATRIX N"),
        ("c22 1", "write: ddgsat construct c22"),
        ("c11 five", "expected an integer"),
        ("c11 5,6", "expected one integer"),
        ("c6 taylor", "write taylor:Q"),
        ("c6 taylor:21", "21 is not a prime power"),
        ("c6 hadamard:4", "names no graph"),
        ("c9 klein", "names no matrix"),
        ("c6 kline", "neither a file nor a name"),
    ],
)
def test_bad_arguments(arguments, fault):
    name, *texts = arguments.split()
    with pytest.raises(InputError, match=re.escape(fault)):
        list(run(name, texts, print))


def test_matrix_from_a_file(tmp_path):
    (path := tmp_path / "h.txt").write_text("+---\n-+--\n--+-\n---+\n")
    with pytest.raises(InputError, match=r"h\.txt, line 1: H has diagonal \+1"):
        list(run("c9", [str(path)], print))
    expected = construction_9(named_matrix("regular-hadamard:2"))
    assert list(run("c9", [f"complement:{path}"], print)) == [expected]


def test_each_graph_of_a_file_is_tried(tmp_path):
    names = ["klein", "petersen", "icosahedron", "taylor:5"]
    (path := tmp_path / "graphs.g6").write_text(
        "".join(named_graph(x).graph6 + "\n" for x in names)
    )
    notes = []
    assert [graph.v for graph in run("c6", [str(path)], notes.append)] == [24, 12]
    assert notes[0].startswith("1 of 4 ingredients") and "line 2" in notes[0]
    with pytest.raises(InputError, match="4 of 4 ingredients"):
        list(run("c15", [str(path)], print))
    path.write_text("")
    with pytest.raises(InputError, match="holds no graph"):
        list(run("c6", [str(path)], print))


@pytest.mark.parametrize(
    ("label", "arguments"),
    [
        ("c14.11", ["5"]),
        ("c14.13", ["6"]),
        ("GK", ["symplectic:4,2"]),
        ("DSS(c6)", ["johnson:6,3"]),
        ("PC(c6)", ["klein"]),
        ("Taylor graph", ["13"]),
        *((name, []) for name in ("icosahedron", "L(Petersen)", "J(6,3)", "Klein graph")),
    ],
)
def test_labels_are_accepted_back(label, arguments):
    assert any(label in explain(graph) for graph in run(label, arguments, print))


def test_a_name_in_the_catalogue_is_a_graph(ddgsat_command):
    done = ddgsat_command("construct", "pc", "24-7-0-2-8-3.1")
    assert done.stdout.split() == [graph.graph6 for graph in run("pc", ["klein"], print)]


def test_c7_takes_the_complement_where_only_that_fits():
    graphs = list(run("c7", ["symplectic:4,2"], print))
    assert list(run("c7", ["complement:symplectic:4,2"], print)) == graphs != []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "parameters"),
    [("sr401224.g6", (40, 17, 8, 6, 2, 20)), ("sr451233.g6", (45, 24, 15, 12, 5, 9))],
)
def test_c7_finishes_on_whole_collections(public_data, name, parameters):
    graphs = run("c7", [str(public_data / name)], print)
    assert parameters in {graph.parameters for graph in graphs}
