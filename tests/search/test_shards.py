import json
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st
from store_edits import rebase, resealed
from toy_search import CASES, P, Toy, nodes

from ddgsat.errors import CheckFailed, InputError
from ddgsat.parameters.parsing import as_parameters
from ddgsat.results.shards import Shard
from ddgsat.search import api
from ddgsat.store import read_results
from ddgsat.store.merging import merge

SIZE = 9


@pytest.fixture(scope="module")
def shards(tmp_path_factory):
    """Three finished shards, of which one had more workers and one was resumed before its split."""
    folder = tmp_path_factory.mktemp("shards")
    paths = [folder / f"{residue}.db" for residue in range(3)]
    with pytest.MonkeyPatch.context() as monkeypatch:
        toy = Toy(folder, monkeypatch)
        toy.plan(size=SIZE, steps_a_depth=4, at=[3, 4], fault="die")
        list(api.classify(P, jobs=1, shard=(2, 3), store=paths[2]))
        shutil.copy(paths[2], folder / "unfinished.db")
        toy.plan(size=SIZE, steps_a_depth=4)
        for residue, path in enumerate(paths):
            list(api.classify(P, jobs=1 + residue % 2, shard=(residue, 3), store=path))
    return paths


@given(st.binary(), st.integers(1, 50))
def test_each_node_has_one_owner(key, modulus):
    assert sum(Shard(residue, modulus).owns(key) for residue in range(modulus)) == 1


def test_a_shard_does_only_a_part_and_is_not_complete(shards):
    for path in shards:
        [result] = read_results(path)
        assert result.shard_finished and not result.complete and nodes(result) < CASES * 2**SIZE
        assert not any(row.complete for row in result.rows())


def test_the_union_is_the_whole_and_is_a_store(shards, tmp_path):
    merged = merge([*shards, shards[0]], tmp_path / "all.db")
    [result] = merged.results
    assert result.complete and len(result.graphs) == 3
    assert merged.missing == merged.unfinished == []
    assert nodes(result) == sum(nodes(read_results(path)[0]) for path in shards)
    assert list(api.classify(P, store=tmp_path / "all.db", time_limit=0)) == [result]


def test_merge_names_missing_and_unfinished_shards(shards, ddgsat_command):
    run = ddgsat_command("merge", shards[0], shards[0].with_name("unfinished.db"), "--json")
    assert run.returncode == 3
    assert "missing shards of 3: 1; unfinished shards of 3: 2" in run.stderr
    assert json.loads(run.stdout.splitlines()[0])["complete"] is False


def test_copies_of_one_shard_do_not_stand_for_the_others(shards, tmp_path):
    merged = merge([shards[0], shutil.copy(shards[0], tmp_path), shards[1]])
    assert merged.missing == [2] and not merged.results[0].complete


def test_shards_that_split_at_other_nodes_are_not_joined(shards, tmp_path):
    other = shutil.copy(shards[2], tmp_path)
    with resealed(other) as store:
        for case in store.sets[as_parameters(P)].cases.values():
            case.split = case.split and "other"
    with pytest.raises(CheckFailed):
        merge([*shards[:2], other], tmp_path / "all.db")
    assert not (tmp_path / "all.db").exists()


@pytest.mark.parametrize("options", [{"shard": "2/4"}, {"shard": "2/3", "encoding": "edges"}])
def test_shards_of_different_searches_are_not_joined(shards, tmp_path, options):
    list(api.classify(P, store=tmp_path / "other.db", time_limit=0, **options))
    with pytest.raises(InputError, match="not parts of one search"):
        merge([*shards[:2], tmp_path / "other.db"], tmp_path / "all.db")
    assert not (tmp_path / "all.db").exists()


def test_shares_of_different_revisions_never_add_up(shards, tmp_path, monkeypatch):
    old = [shutil.copy(path, tmp_path) for path in shards]
    for path in old:
        rebase(path, revision=0)
    assert merge(old).results[0].complete
    mixed = merge([*shards[:2], old[2]])
    assert not mixed.results[0].complete and mixed.unfinished == [2]
    Toy(tmp_path, monkeypatch).plan(size=SIZE, steps_a_depth=4)
    list(api.classify(P, jobs=1, shard=(2, 3), store=old[2]))
    assert merge([*shards[:2], old[2]]).results[0].complete and merge(old).results[0].complete


def test_merge_overwrites_nothing(shards):
    before = shards[0].read_bytes()
    with pytest.raises(InputError, match="exists"):
        merge(shards, shards[0])
    assert shards[0].read_bytes() == before


def test_shards_of_a_real_search_give_its_table(tmp_path, ddgsat_command):
    search = "classify", "28,13,4,6,7,4", "--engine", "gram", "--jobs", 1, "--json"
    paths = [tmp_path / f"{residue}.db" for residue in range(2)]
    for residue, path in enumerate(paths):
        run = ddgsat_command(*search, "--shard", f"{residue}/2", "--store", path)
        assert run.returncode == 0 and "only a part" in run.stderr
        assert '"complete": true' not in run.stdout
    merged = ddgsat_command("merge", *paths, "--json")
    assert (merged.returncode, merged.stdout) == (0, ddgsat_command(*search).stdout)
