import json
import pickle
from contextlib import closing

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st
from toy_search import P, Toy

from ddgsat.cli.commands.enumerate import command
from ddgsat.errors import Incomplete, InputError
from ddgsat.results import listing
from ddgsat.results.filters import filtered
from ddgsat.results.listing import GraphList, kind_of
from ddgsat.results.result import Result
from ddgsat.search import api

SIX = "32,6,2,0,2,16"
EIGHT = "24,8,4,2,4,6"
GRAM = {"engine": "gram", "jobs": 1}


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    """A store, and what an unsorted search wrote to it."""
    path = tmp_path_factory.mktemp("streaming") / "store"
    return path, list(api.enumerate(EIGHT, unsorted=True, store=path, **GRAM))


def run(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)))


def test_unsorted_gives_each_graph_once_and_again_from_the_store(store):
    path, found = store
    [result] = api.classify(EIGHT, store=path, **GRAM)
    assert sorted(found, key=lambda graph: graph.graph6) == list(result.graphs) and len(found) == 8
    assert list(api.enumerate(EIGHT, unsorted=True, store=path, **GRAM)) == found


def test_a_graph_comes_while_its_node_still_runs(tmp_path, monkeypatch):
    toy = Toy(tmp_path, monkeypatch)
    toy.plan(size=2, at=[0], fault="hang")
    with closing(api.enumerate(P, unsorted=True, jobs=1)) as graphs:
        assert next(graphs) != next(graphs)
    toy.wait_for_no_workers()


def test_a_limit_ends_a_search_that_would_not_end(tmp_path, monkeypatch):
    Toy(tmp_path, monkeypatch).plan(size=2, at=[0], fault="hang")
    [result] = api.classify(P, limit=1, jobs=1)
    assert len(result.graphs) == 1 and result.cut_short


@pytest.mark.parametrize("unsorted", [False, True])
def test_a_limited_list_is_incomplete_unless_it_is_everything(store, unsorted):
    options, some = {"store": store[0], "unsorted": unsorted, **GRAM}, []
    with pytest.raises(Incomplete):
        some.extend(api.enumerate(EIGHT, limit=7, **options))
    assert len(set(some)) == 7 and len(list(api.enumerate(EIGHT, limit=8, **options))) == 8
    flags = ["--store", store[0], "--engine", "gram", *["--unsorted"] * unsorted, "--format", "gap"]
    assert "incomplete" in run(EIGHT, "--limit", 7, *flags).stdout
    whole = run(EIGHT, "--limit", 8, *flags)
    assert whole.exit_code == 0 and "incomplete" not in whole.stdout


@pytest.mark.parametrize(("selection", "limit"), [(EIGHT, 0), (EIGHT, 1.5), ("4-12", 1)])
def test_a_bad_limit_is_refused(selection, limit):
    with pytest.raises(InputError):
        api.classify(selection, limit=limit)


def test_graphs_come_from_a_store_without_its_options(store):
    path, found = store
    before = path.read_bytes()
    assert run(EIGHT, "--from", path).stdout.split() == sorted(graph.graph6 for graph in found)
    counted = json.loads(run(EIGHT, "--from", path, "--count", "--json", "--limit", 3).stdout)
    assert (counted["count"], counted["complete"]) == (3, False)
    assert "holds no search" in str(run(SIX, "--from", path).exception)
    assert "takes no --engine" in run(EIGHT, "--from", path, "--engine", "sat").stderr
    assert path.read_bytes() == before


@pytest.fixture(scope="module")
def known():
    """Graphs with several spectra, of which some are disconnected."""
    [result] = api.classify(SIX, **GRAM)
    return result


@given(st.lists(st.integers(0, 5), max_size=9), st.slices(9))
def test_a_list_on_disk_acts_as_a_tuple(known, picks, part):
    p, graphs = known.parameters, tuple(known.graphs[i] for i in picks)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "_CHUNK", 2)
        patch.setattr(listing, "LONGEST_TUPLE", 0)
        listed = GraphList.of(p, [(graph.graph6, kind_of(graph)) for graph in graphs])
        assert (
            listed == graphs == pickle.loads(pickle.dumps(listed)) and listed[part] == graphs[part]
        )
        assert (known.graphs[0] in listed) == (0 in picks) and graphs + listed == graphs * 2
        short, long = Result(p, graphs, False), Result(p, listed, False)
        assert long.rows() == short.rows() and hash(long) == hash(short)
        assert filtered(long, connected=True, limit=3) == filtered(short, connected=True, limit=3)
