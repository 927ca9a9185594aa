import resource
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from toy_search import CASES, P, Toy, nodes, wait_for

from ddgsat.errors import CheckFailed, InputError
from ddgsat.graphs.graph import Graph
from ddgsat.search import api
from ddgsat.search.shards import WHOLE
from ddgsat.store import read_results
from ddgsat.store.file import connect
from ddgsat.store.merging import merge
from ddgsat.store.writer import Store


@pytest.fixture
def toy(tmp_path, monkeypatch):
    return Toy(tmp_path, monkeypatch)


@pytest.fixture
def store(tmp_path):
    return tmp_path / "a store?#%.db"


def sql(path, statement, *values):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement, values).fetchall()


def committed(store):
    try:
        return sum(map(nodes, read_results(store)))
    except InputError:
        return 0


def stop_midway(toy, store):
    toy.plan(at=[0], fault="die")
    [result] = api.classify(P, jobs=1, store=store)
    assert result.graphs and not result.complete
    toy.plan()
    return result


def test_a_finished_store_answers_without_a_search_and_knows_where_graphs_came_from(toy, store):
    [first] = api.classify(P, jobs=1, store=store)
    toy.plan(at=[], fault="raise")
    [again] = api.classify(P, jobs=1, store=store)
    assert first.complete and first == again and [first] == read_results(store)
    assert (nodes(again), again.seconds) == (nodes(first), first.seconds)
    origins = sql(store, "SELECT depth FROM graphs JOIN nodes USING (case_id, depth, key)")
    assert sorted(origins) == [(1,), (5,), (6,)]
    assert [path.name for path in store.parent.glob("a store*")] == [store.name]


def test_after_kill_9_nothing_is_lost_or_counted_twice(toy, store):
    toy.plan(size=11, sleep=0.005)
    done = 0
    for _ in range(3):
        with toy.start("enumerate", P, "--store", store, "--jobs", 2) as process:
            wait_for(lambda before=done: committed(store) > before)
            done = committed(store)
            process.kill()
        [result] = read_results(store)
        assert not result.complete and nodes(result) >= done
        done = nodes(result)
    toy.wait_for_no_workers()
    toy.plan(size=11)
    [final] = api.classify(P, jobs=1, store=store)
    assert final.complete and len(final.graphs) == 3 and nodes(final) == CASES * 2**11
    assert final.seconds > result.seconds > 0 and final.wall_seconds > result.wall_seconds > 0


def test_a_store_killed_in_the_middle_of_a_write_is_rolled_back(toy, store, tmp_path):
    before = stop_midway(toy, store)
    with closing(sqlite3.connect(store)) as connection:
        connection.execute("PRAGMA cache_size = 1")
        connection.execute("UPDATE cases SET finished = 1")
        connection.execute("INSERT INTO nodes VALUES (9, 9, zeroblob(1000000))")
        for suffix in ("", "-journal"):
            shutil.copy(f"{store}{suffix}", tmp_path / f"torn{suffix}")
    assert (tmp_path / "torn").stat().st_size > store.stat().st_size
    assert read_results(tmp_path / "torn") == [before]


def test_a_full_disk_stops_the_search_and_it_can_be_resumed(toy, store, ddgsat_command):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    toy.plan(size=10, padding=200, sleep=0.001)
    run = ddgsat_command("enumerate", P, "--store", store, "--jobs", 1, preexec_fn=limit)
    assert run.returncode == 3 and "cannot write" in run.stderr and "Traceback" not in run.stderr
    assert not any(result.complete for result in read_results(store))
    toy.plan(size=10, padding=200)
    [result] = api.classify(P, jobs=1, store=store)
    assert result.complete and len(result.graphs) == 3 and nodes(result) == CASES * 2**10


def test_a_second_writer_is_refused_and_a_reader_is_not(toy, store, ddgsat_command):
    toy.plan(at=[0], fault="slow")
    with toy.start("enumerate", P, "--store", store, "--jobs", 1) as process:
        wait_for(lambda: committed(store))
        second = ddgsat_command("enumerate", P, "--store", store, timeout=60)
        assert process.poll() is None
        process.kill()
    assert second.returncode == 2 and "in use" in second.stderr


def test_a_second_writer_in_the_same_process_leaves_the_lock_alone(toy, store, ddgsat_command):
    with closing(api.classify("8-12", jobs=1, store=store)) as results:
        next(results)
        with pytest.raises(InputError, match="in use"):
            api.classify(8, store=store)
        assert "in use" in ddgsat_command("classify", 8, "--store", store).stderr
    assert read_results(store)[0].complete


def test_a_writer_that_slips_in_between_two_transactions_is_noticed(store):
    def intrude(statement):
        if statement == "BEGIN IMMEDIATE":
            sql(store, "INSERT INTO runs VALUES (NULL, '', '', '')")

    with connect(store, create=True) as connection:
        writer = Store(connection, store, {}, WHOLE)
        connection.set_trace_callback(intrude)
        with pytest.raises(InputError, match="in use"):
            writer.commit()


@pytest.mark.parametrize("kind", ["text", "database", "later format", "cut off"])
def test_any_other_file_is_left_untouched(store, kind):
    if kind == "text":
        store.write_text("x")
    elif kind == "database":
        sql(store, "CREATE TABLE sets (x)")
    else:
        api.classify(8, store=store)
        sql(store, f"PRAGMA user_version = {1 + (kind == 'later format')}")
        if kind == "cut off":
            store.write_bytes(store.read_bytes()[:6000])
    before = store.read_bytes()
    for use in (lambda: api.classify(8, store=store), lambda: read_results(store)):
        with pytest.raises(InputError):
            use()
    assert store.read_bytes() == before and list(store.parent.iterdir()) == [store]


def test_reading_makes_no_file(store):
    with pytest.raises(InputError, match="No such file"):
        read_results(store)
    assert not store.exists()


@pytest.mark.parametrize(
    "other",
    [
        {"engine": "gram"},
        {"encoding": "edges"},
        {"solver": "glucose4"},
        {"symmetry_breaking": False},
        {"shard": "0/2"},
    ],
)
def test_other_settings_are_refused(store, other):
    api.classify(8, store=store)
    with pytest.raises(InputError, match="holds a search with --engine sat --encoding columns,"):
        api.classify(8, store=store, **other)


@pytest.mark.parametrize("change", ["revision = 0", "form = 'x'", "solver = 'x'"])
def test_unfinished_work_of_another_version_is_refused_until_merged(toy, store, tmp_path, change):
    before = stop_midway(toy, store)
    sql(store, f"UPDATE sets SET {change}")
    with pytest.raises(InputError, match="unfinished work"):
        api.classify(P, store=store)
    assert merge([store], tmp_path / "new").results == [before]
    [result] = api.classify(P, jobs=1, store=tmp_path / "new")
    assert result.complete and len(result.graphs) == 3


def test_finished_work_of_another_version_is_given_in_todays_form(toy, store):
    [result] = api.classify(P, jobs=1, store=store)
    sql(store, "UPDATE sets SET revision = 0, form = 'x'")
    for graph in result.graphs:
        other = graph.induced([5 * x % 32 for x in range(32)]).graph6
        sql(store, "UPDATE graphs SET graph6 = ? WHERE graph6 = ?", other, graph.graph6)
    assert read_results(store) == list(api.classify(P, store=store)) == [result]


def test_stored_graphs_are_verified_again(toy, store):
    list(api.classify(P, jobs=1, store=store))
    sql(store, "UPDATE graphs SET graph6 = ? WHERE rowid = 1", Graph((0,) * 32).graph6)
    with pytest.raises(CheckFailed):
        read_results(store)


def test_a_store_of_format_1_opens(store):
    with closing(sqlite3.connect(store)) as connection:
        connection.executescript((Path(__file__).parent / "store_format_1.sql").read_text())
    for results in (read_results(store), list(api.classify(8, encoding="edges", store=store))):
        assert [(len(result.graphs), result.complete) for result in results] == [
            (0, True),
            (1, True),
        ]
