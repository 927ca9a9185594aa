import json
import random
import re
import subprocess
import sys
from dataclasses import replace

import networkx
import pytest
from click.testing import CliRunner
from places import FROZEN

from ddgsat.catalogue import entries, name_of, named
from ddgsat.catalogue.build.evidence import Finding, weigh
from ddgsat.catalogue.entry import Run
from ddgsat.catalogue.file import catalogue_text, read_catalogue, replace_file
from ddgsat.cli.commands.catalogue import command
from ddgsat.constructions import explain
from ddgsat.errors import CheckFailed, InputError
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.reports.table import TABLE_FORMATS
from ddgsat.search.api import classify

SIXTY = "28,15,6,8,7,4"


def shuffled(graph):
    return graph.induced(random.Random(1).sample(range(graph.v), graph.v))


def finding(engine, result, revision=1):
    return Finding(Run(engine, (revision,), engine), result)


def build(*arguments):
    command = [sys.executable, "-m", "ddgsat.catalogue.build", "--jobs", "1", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def whole():
    return entries(SIXTY)[0].result()


def test_every_feasible_set_is_listed_and_those_of_the_paper_are_complete():
    everything = entries()
    orders = range(4, everything[-1].parameters.v + 1)
    assert [e.parameters for e in everything] == list(feasible_parameters(orders))
    assert all(entry.status == "complete" and entry.engines for entry in entries("4-39"))


def test_the_catalogue_is_what_a_search_finds():
    for entry, result in zip(entries("4-28"), classify("4-28", engine="gram", jobs=1), strict=True):
        assert entry.graphs == result.graphs


def test_listed_properties_are_those_of_the_graphs():
    for entry in entries():
        assert [listed.number for listed in entry.listed] == list(range(1, len(entry.listed) + 1))
        for listed in entry.listed[:: 1 + len(entry.listed) // 4]:
            graph = listed.graph()
            assert (listed.spectrum, listed.walk_regular) == (graph.spectrum, graph.walk_regular)


def test_group_orders_agree_with_networkx():
    for entry in entries("4-15"):
        for listed in entry.listed:
            graph = listed.graph().to_networkx()
            matcher = networkx.isomorphism.GraphMatcher(graph, graph)
            assert listed.group_order == sum(1 for _ in matcher.isomorphisms_iter())


def test_names_do_not_depend_on_the_labelling():
    assert name_of(Graph.from_edges(12, networkx.icosahedral_graph().edges)) == "12-5-0-2-6-2.1"
    assert name_of(Graph.from_edges(10, networkx.petersen_graph().edges)) is None
    for listed in entries(SIXTY)[0].listed:
        assert name_of(shuffled(listed.graph())) == listed.name and named(listed.name) == listed


def test_graphs_are_chosen_by_their_properties():
    def count(**properties):
        return sum(len(entry.graphs) for entry in entries(SIXTY, **properties))

    assert count(walk_regular=True) == count(multiplicities=(7, 14, 6, 0)) == 56
    assert count(walk_regular=False) == 4
    assert 0 < count(min_group_order=9) == 60 - count(max_group_order=8) < 60
    assert count(status="open") == 0


@pytest.mark.parametrize("asked", ["4-500", "14,3,1,0,2,7", "12-5-0-2-6-2.2"])
def test_what_is_not_covered_is_not_taken_for_no_graphs(asked, ddgsat_command):
    run = ddgsat_command("catalogue", asked)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)


def test_the_command_lists_sets_and_graphs(ddgsat_command):
    [entry] = map(json.loads, ddgsat_command("catalogue", SIXTY, "--json").stdout.splitlines())
    assert (entry["status"], entry["count"], len(entry["graphs"])) == ("complete", 60, 60)
    run = ddgsat_command("catalogue", "12-5-0-2-6-2.1", "--format", "graph6")
    graph = networkx.from_graph6_bytes(run.stdout.strip().encode())
    assert networkx.is_isomorphic(graph, networkx.icosahedral_graph())
    run = ddgsat_command("catalogue", SIXTY, "--graphs", "--not-walk-regular")
    assert run.stdout.count("not walk-regular") == run.stdout.count("28-15") == 4


def test_a_finished_search_that_lacks_a_graph_is_a_disagreement(whole):
    p, short = whole.parameters, replace(whole, graphs=whole.graphs[1:])
    settled = replace(short, complete=False, settled=frozenset({whole.graphs[0].spectrum}))
    for ours, theirs in ((whole, short), (replace(whole, complete=False), short), (whole, settled)):
        with pytest.raises(CheckFailed, match=r"a has .*, but b has not"):
            weigh(p, [finding("a", ours), finding("b", theirs)], None)
    with pytest.raises(CheckFailed, match="the catalogue has"):
        weigh(p, [finding("b", short)], entries(p)[0])


def test_graphs_keep_their_names_as_a_set_is_completed_under_another_canonical_form(whole):
    p = whole.parameters
    assert weigh(p, [], None).status == "open"
    part = weigh(p, [finding("a", replace(whole, graphs=whole.graphs[::7], complete=False))], None)
    assert (part.status, part.engines, part.result().complete) == ("at least", (), False)
    relabelled = tuple(old._replace(graph6=shuffled(old.graph()).graph6) for old in part.listed)
    final = weigh(p, [finding("b", whole)], replace(part, listed=relabelled, form="other"))
    assert (final.status, final.engines, set(final.costs)) == ("complete", ("b",), {"a", "b"})
    assert final.listed[: len(part.listed)] == part.listed and final.graphs == whole.graphs


def test_an_unfinished_set_lists_some_graphs_and_counts_the_rest(whole, monkeypatch):
    monkeypatch.setattr("ddgsat.catalogue.build.shipping.SAMPLE", 10)
    p = whole.parameters
    part = weigh(p, [finding("a", replace(whole, complete=False))], None)
    assert (len(part.listed), part.unlisted) == (10, 50)
    assert weigh(p, [], part) == part
    final = weigh(p, [finding("b", whole)], part)
    assert (final.graphs, final.unlisted) == (whole.graphs, 0)


@pytest.mark.parametrize(("spent", "seconds", "at_least"), [(90, 100, False), (150, 150, True)])
def test_more_search_can_refute_an_earlier_estimate(whole, spent, seconds, at_least):
    p, figures = whole.parameters, {"engine": "a", "seconds": 100, "at_least": False}
    earlier = replace(weigh(p, [], None), estimate=figures)
    entry = weigh(p, [finding("a", replace(whole, complete=False, seconds=spent))], earlier)
    assert entry.estimate == {"engine": "a", "seconds": seconds, "at_least": at_least}


def test_theory_completes_a_set_unless_a_graph_refutes_it(whole):
    entry = weigh(p := Parameters(18, 10, 6, 5, 3, 6), [], None)
    assert (entry.exists, entry.engines, entry.confirmed_by) == (False, (), {"bose-connor": []})
    with pytest.raises(CheckFailed, match="although by the Bose-Connor"):
        weigh(p, [finding("a", replace(whole, complete=False))], None)


def test_a_file_is_read_back_and_a_cut_one_is_refused(tmp_path):
    path = tmp_path / "catalogue.jsonl"
    replace_file(catalogue_text(entries("4-20")), path)
    assert read_catalogue(path) == entries("4-20")
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError):
        read_catalogue(path)


def test_one_command_makes_a_catalogue_and_refuses_a_disagreement(tmp_path):
    out = tmp_path / "catalogue.jsonl"
    common = 8, "--stores", tmp_path / "stores", "--out", out
    assert build(*common, "--engines", "gram", "--time-limit", 0, "--estimate", 60).returncode == 0
    assert read_catalogue(out)[1].status == "open" and read_catalogue(out)[1].estimate["nodes"]
    assert build(*common, "--engines", "gram,sat/edges").returncode == 0
    none, one = read_catalogue(out)
    assert (none.graphs, len(one.graphs), one.estimate) == ((), 1, None)
    assert one.engines == ("gram", "sat/edges")

    replace_file(catalogue_text([none, replace(one, listed=())]), out)
    before = out.read_bytes()
    run = build(*common, "--no-search")
    assert run.returncode == 1 and "the catalogue has not" in run.stderr
    assert out.read_bytes() == before


def test_the_graphs_of_an_unfinished_set_say_how_many_are_left_out(ddgsat_command):
    entry = next(entry for entry in entries(status="at least") if entry.unlisted)
    run = ddgsat_command("catalogue", entry.parameters, "--format", "graph6")
    assert len(run.stdout.split()) == len(entry.listed)
    assert f"not shipped: {entry.unlisted}." in run.stderr and run.returncode == 3


def test_format_1_still_opens():
    none, excluded, two, unknown, many = read_catalogue(FROZEN / "catalogue_format_1.jsonl")
    assert (none.status, none.graphs, len(none.engines)) == ("complete", (), 5)
    assert "Bose-Connor" in excluded.reason and unknown.estimate["seconds"] > 86400
    assert [graph.name for graph in two.listed] == ["20-9-0-4-10-2.1", "20-9-0-4-10-2.2"]
    assert two.graphs == entries(two.parameters)[0].graphs
    assert (many.status, len(many.graphs), many.unlisted) == ("at least", 2, 24_000)


def test_format_2_still_opens():
    none, two, part = read_catalogue(FROZEN / "catalogue_format_2.jsonl")
    assert (none.exists, none.argument, none.certified) == (False, "parity", True)
    assert none.confirmed_by == {"parity": [1], "rows": [1], "certificate": []}
    assert two.graphs == entries(two.parameters)[0].graphs and len(two.constructions) == 2
    assert (part.status, part.known, len(part.graphs)) == ("complete", 60, 2)
    assert sorted(part.counts().values()) == [4, 56] and part.origins == {1: "a note"}


def test_format_3_still_opens():
    one, some, unknown = read_catalogue(FROZEN / "catalogue_format_3.jsonl")
    assert one.graphs == entries(one.parameters)[0].graphs and one.certified
    assert (some.status, len(some.graphs), some.bound.actions) == ("at least", 5, 517)
    assert some.bound.graphs == {"construction": 1, "seidel": 1, "wqh": 1, "subgroups": 2}
    assert unknown.exists is None and unknown.tried and unknown.costs["exists"]


def test_stored_constructions_are_true():
    for entry in entries("4-27"):
        assert len(entry.constructions) == len(entry.listed)
        for listed in entry.listed:
            assert entry.constructions[listed.number] == explain(listed.graph())


def test_every_name_that_is_printed_is_taken_back():
    headings, *lines = shown(12, "--graphs").splitlines()
    names = [line.split()[0] for line in lines]
    assert headings.startswith("name") and shown(*names).splitlines()[1:] == lines
    headings, *lines = shown(12).splitlines()
    assert [shown(line.split()[0]) for line in lines] == [f"{headings}\n{x}\n" for x in lines]
    assert shown(names[0].partition(".")[0]).splitlines()[1] == lines[0]
    assert shown(40, "--status", "at least") == shown(40, "--status", "at-least")


def test_the_open_sets_are_listed():
    records = [json.loads(line) for line in shown("--status", "open", "--json").splitlines()]
    assert {record["exists"] for record in records} == {None}
    assert len(records) == sum(entry.exists is None for entry in entries())


def test_every_empty_set_has_its_reason():
    for entry in entries():
        assert bool(entry.reason) == (entry.status == "complete" and not entry.listed)


def shown(*arguments):
    return CliRunner().invoke(command, [*map(str, arguments)], catch_exceptions=False).stdout


@pytest.mark.parametrize("form", ["text", "json", "matrix", "gap", "magma", "sage"])
def test_the_command_marks_partial_and_filtered_lists(form):
    part = next(entry for entry in entries(status="at least") if entry.unlisted)
    for entry in part, entries(status="open")[0]:
        assert "incomplete" in shown(entry.parameters, "--graphs", "--format", form)
    text = shown(part.parameters, "--min-group-order", 10**30, "--format", form)
    assert "incomplete" in text and "automorphisms" in text
    assert "walk-regular graphs" in shown(SIXTY, "--walk-regular", "--format", form)
    assert not re.search("incomplete|only", shown(SIXTY, "--graphs", "--format", form))


@pytest.mark.parametrize("form", TABLE_FORMATS)
def test_the_command_gives_the_known_bound_and_its_filter(form):
    part = next(entry for entry in entries(status="at least") if entry.unlisted > 1000)
    bound = max(part.counts().values())
    assert form == "json" or str(bound) in shown(part.parameters, "--format", form)
    assert "whose status is" in shown(8, "--status", "complete", "--format", form)
