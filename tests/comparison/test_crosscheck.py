"""Cross-checks between engines, and against lists of graphs and tables of counts."""

import json
import random
from dataclasses import replace
from importlib.resources import files

import networkx
import pytest

from ddgsat.comparison.findings import Comparison, between_engines
from ddgsat.comparison.reference import GraphList, Scope
from ddgsat.comparison.run import crosscheck
from ddgsat.errors import InputError
from ddgsat.graphs.graph import Graph
from ddgsat.search.api import classify

P = (24, 10, 2, 4, 12, 2)
TABLE = files("ddgsat.published") / "table1.csv"
ICOSAHEDRON = Graph.from_edges(12, networkx.icosahedral_graph().edges).graph6
PATH = "Bg"


@pytest.fixture(scope="module")
def result():
    (found,) = classify(P, engine="gram", jobs=1)
    return found


def relabelled(graphs):
    chance = random.Random(0)
    return [graph.induced(chance.sample(range(graph.v), graph.v)).graph6 for graph in graphs]


def against(tmp_path, selection, lines, **options):
    (path := tmp_path / "theirs").write_text("".join(line + "\n" for line in lines))
    return list(crosscheck(selection, engines="gram", against=path, jobs=1, **options))


def compared(**results):
    return Comparison(P, results, tuple(between_engines(results)))


def test_all_methods_agree_on_small_sets():
    found = list(crosscheck("8-15", engines="sat,gram,rows,sat/edges", jobs=1))
    assert [comparison.verdict for comparison in found] == ["agree"] * 7
    assert list(found[0].results) == ["sat/columns", "gram", "rows", "sat/edges"]


def test_equal_counts_of_other_graphs_differ(result):
    graphs = result.graphs
    found = compared(a=replace(result, graphs=graphs[1:]), b=replace(result, graphs=graphs[:-1]))
    assert found.verdict == "differ"
    assert [(finding.message, finding.graph6) for finding in found.findings] == [
        ("found by b, but not by a", graphs[0].graph6),
        ("found by a, but not by b", graphs[-1].graph6),
    ]


def test_a_search_that_was_cut_short_never_agrees_but_can_differ(result):
    unfinished = replace(result, complete=False)
    assert compared(a=result, b=unfinished).verdict == "not compared"
    assert compared(a=result, b=replace(unfinished, graphs=())).verdict == "not compared"
    assert compared(a=replace(result, graphs=()), b=unfinished).verdict == "differ"


def test_a_relabelled_list_agrees(tmp_path, result):
    (found,) = against(tmp_path, P, relabelled(result.graphs))
    assert (found.verdict, found.findings) == ("agree", ())


def test_each_fault_of_a_list_is_named(tmp_path, result):
    graphs = result.graphs
    (found,) = against(
        tmp_path, P, [*relabelled([*graphs[1:], graphs[1]]), PATH, ICOSAHEDRON, "Bw"]
    )
    assert [(finding.kind, finding.line, finding.graph6) for finding in found.findings] == [
        ("duplicate", 5, graphs[1].graph6),
        ("invalid", 6, PATH),
        ("invalid", 7, ICOSAHEDRON),
        ("invalid", 8, "Bw"),
        ("missing", None, graphs[0].graph6),
    ]


def test_a_graph_that_we_lost_is_extra(tmp_path, result):
    (path := tmp_path / "theirs").write_text("\n".join(relabelled(result.graphs)))
    theirs, short = GraphList(path, Scope([P], None)), replace(result, graphs=result.graphs[1:])
    assert [(finding.kind, finding.line) for finding in theirs.findings(short)] == [("extra", 1)]
    assert list(theirs.findings(replace(short, complete=False))) == []


def test_a_range_skips_other_ddgs_but_not_other_graphs(tmp_path):
    assert [found.verdict for found in against(tmp_path, "9-11", [ICOSAHEDRON])] == ["skipped"]
    assert [found.verdict for found in against(tmp_path, "9-11", [PATH])] == ["differ"]


def test_counts_without_spectra_are_summed(tmp_path):
    header, row = "v;k;l1;l2;m;n;count", "20;9;0;4;10;2;1"
    for copies, verdict in enumerate(["differ", "differ", "agree", "differ"]):
        (found,) = against(tmp_path, "20,9,0,4,10,2", [header, *[row] * copies])
        assert found.verdict == verdict


def test_graphs_of_an_infeasible_set_are_invalid(tmp_path):
    (found,) = against(tmp_path, 9, ["count,v,k,l1,l2,m,n", "1,9,3,0,1,3,3"])
    assert found.verdict == "differ" and "handshake" in found.findings[0].message


@pytest.mark.parametrize(
    ("engines", "cause"),
    [
        ("gram", "nothing to compare"),
        ("", "at least one"),
        ("sat,sat/columns", "twice"),
        ("sat,fast", "unknown engine"),
        ("gram,sat/", "unknown encoding"),
        ("sat,rows/edges", "no encoding"),
    ],
)
def test_bad_engines_are_refused_at_the_call(engines, cause):
    with pytest.raises(InputError, match=cause):
        crosscheck(8, engines=engines)


def test_command_reads_our_own_table_from_a_pipe(ddgsat_command):
    table = ddgsat_command("classify", "8-20", "--format", "csv", "--jobs", 1).stdout
    command = ("crosscheck", "8-20", "--engines", "rows", "--against", "-", "--jobs", 1)
    assert ddgsat_command(*command, input=table).returncode == 0
    run = ddgsat_command(*command, input=table.replace("1,exact,8,", "2,exact,8,"))
    assert run.returncode == 1 and "has 2 graphs, but there is exactly 1" in run.stdout
    run = ddgsat_command(*command, input=table.replace("1,exact,8,", "x,exact,8,"))
    assert run.returncode == 2 and run.stderr.startswith("ddgsat: standard input, line 3:")


def test_command_does_not_compare_after_a_time_out(ddgsat_command):
    options = ("--engines", "rows,sat/edges", "--time-limit", 0.5, "--jobs", 1, "--json")
    run = ddgsat_command("crosscheck", "36,24,15,16,4,9", *options)
    assert (run.returncode, json.loads(run.stdout)["verdict"]) == (3, "not compared")


def test_the_papers_table_holds_up_to_27_vertices():
    *found, rest = crosscheck("4-27", engines="gram", against=TABLE, jobs=1)
    assert {comparison.verdict for comparison in found} == {"agree"}
    assert rest.verdict == "skipped"


@pytest.mark.slow
def test_the_papers_table_has_two_wrong_rows_and_three_open_ones():
    found = crosscheck("4-39", engines="gram", against=TABLE)
    assert [(one.parameters, finding.kind) for one in found for finding in one.findings] == [
        ((32, 15, 6, 7, 4, 8), "settled"),
        ((32, 17, 8, 9, 4, 8), "misprint"),
        ((32, 17, 8, 9, 4, 8), "settled"),
        ((35, 12, 3, 4, 7, 5), "count"),
        ((35, 12, 3, 4, 7, 5), "count"),
        ((36, 24, 15, 16, 4, 9), "settled"),
    ]


def test_the_input_format_reaches_the_reader(tmp_path):
    path = tmp_path / "theirs"
    path.write_text("G~`HW{\n")
    options = {"against": path, "engines": "gram", "jobs": 1}
    (found,) = crosscheck("8,4,0,2,4,2", input_format="graph6", **options)
    assert found.verdict == "agree"
    with pytest.raises(InputError):
        crosscheck("8,4,0,2,4,2", input_format="counts", **options)
    with pytest.raises(InputError, match="needs a file"):
        crosscheck(8, input_format="counts")
