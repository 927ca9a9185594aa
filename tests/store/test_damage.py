"""A damaged store gives the right answer or a one-line refusal, never a wrong answer.

The searches run the toy tree in this process, one node a batch, so that each trial is cheap and
the stores are the same every time.
"""

import random
import sqlite3
from contextlib import closing
from threading import Event
from types import SimpleNamespace

import pytest
from places import FROZEN
from toy_search import ROOK, SHRIKHANDE, P, union

from ddgsat.errors import DdgsatError
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.parameters.parsing import as_parameters
from ddgsat.results.listing import kind_of
from ddgsat.search import api, run
from ddgsat.search.batch import Report
from ddgsat.store import read_results
from ddgsat.store.merging import merge

PAGE = 4096
LEAVES = 30
MATRICES = {((6, 0), (0, 6)), ((0, 6), (6, 0))}
HALVES = [(ROOK, ROOK), (ROOK, SHRIKHANDE), (SHRIKHANDE, SHRIKHANDE)]
GRAPHS = [verify(canonical(union(*halves)), as_parameters(P)) for halves in HALVES]


class InlinePool:
    """Each case is a root with long-keyed children, and each of those has one child. The graphs
    come only if every leaf is run, and the last at the very end, so any loss shows.
    """

    size, slice_seconds = 1, 1.0

    def __init__(self, leaves):
        self.leaves, self.waiting = leaves, []

    def submit(self, batch):
        (depth, key), report = batch.nodes[0], Report(batch.number, done=1, final=True)
        report.returned = len(batch.nodes) - 1
        if not batch.matrix:
            report.matrices = MATRICES
        elif depth == 0:
            report.children = {(1, bytes([x]) * 200) for x in range(LEAVES)}
        elif depth == 1:
            report.children = {(2, key)}
        else:
            self.leaves.add((batch.matrix, key))
            graph = GRAPHS[key[0] * 3 // LEAVES]
            report.graphs = [(graph.graph6, kind_of(graph), 0)] * (key[0] % 10 == 9)
        self.waiting.append(report)

    def reports(self, timeout):
        reports, self.waiting = self.waiting, []
        return reports

    def close(self):
        return []


def search(path, nodes=None):
    """The result, and the leaves that were run for it."""
    stop, leaves = Event(), set()

    def progress(state):
        if state.nodes_done + 1 == nodes:
            stop.set()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "LocalPool", lambda size: InlinePool(leaves))
        [result] = api.classify(P, store=path, stop=stop, progress=progress)
    return result, leaves


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """One store at several moments, with the leaves run by then. The last is finished."""
    path, moments, done = tmp_path_factory.mktemp("history") / "store", [], set()
    for nodes in (25, 25, 25, 25, None):
        result, leaves = search(path, nodes)
        done = done | leaves
        moments.append(SimpleNamespace(data=path.read_bytes(), result=result, done=done))
    assert [moment.result.complete for moment in moments] == [False] * 4 + [True]
    assert len(done) == 2 * LEAVES and len(result.graphs) == 3
    return moments


def flipped(data, rng):
    """Half of the flips are in the header of a page, and the others in a byte that is not zero."""
    place = rng.randrange(0, len(data), PAGE) + rng.randrange(12)
    if rng.random() < 0.5:
        while not data[place := rng.randrange(len(data))]:
            pass
    return data[:place] + bytes([data[place] ^ 1 << rng.randrange(8)]) + data[place + 1 :]


def stale(data, older, rng):
    pages = range(0, min(len(data), len(older)), PAGE)
    changed = [at for at in pages if data[at : at + PAGE] != older[at : at + PAGE]]
    mixed = bytearray(data)
    for at in rng.sample(changed, min(len(changed), rng.choice([1, 1, 1, 2, 3]))):
        mixed[at : at + PAGE] = older[at : at + PAGE]
    return bytes(mixed)


def answer(use):
    try:
        return use()
    except DdgsatError as error:
        assert "\n" not in str(error)
        return None


@pytest.mark.parametrize("trials", [150, pytest.param(6000, marks=pytest.mark.slow)])
def test_flipped_bits_and_stale_pages(history, tmp_path, trials):
    rng, path, refused = random.Random(trials), tmp_path / "store", 0
    for trial in range(trials):
        when = rng.randrange(1, len(history))
        moment, older = history[when], rng.choice(history[:when])
        data = flipped(moment.data, rng) if trial % 2 else stale(moment.data, older.data, rng)
        path.write_bytes(data)
        truths = [[moment.result]] + [[older.result]] * (trial % 2 == 0)
        assert answer(lambda: read_results(path)) in (None, *truths)
        assert answer(lambda: merge([path]).results) in (None, *truths)
        assert path.read_bytes() == data
        if resumed := answer(lambda: search(path)):
            assert resumed[0] == history[-1].result
            assert resumed[1] | moment.done == history[-1].done
        refused += not resumed
    assert trials / 4 < refused < trials


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM pending WHERE serial = (SELECT max(serial) FROM pending)",
        "UPDATE pending SET key = x'00' WHERE serial = (SELECT max(serial) FROM pending)",
        "INSERT OR IGNORE INTO nodes SELECT case_id, 2, key FROM pending",
        "DELETE FROM graphs WHERE id = 1",
        "UPDATE graphs SET kind = kind + 1",
        "UPDATE cases SET finished = 1",
        "DELETE FROM cases WHERE NOT finished",
        "DELETE FROM sets",
        "UPDATE search SET knows_range = 0",
        "UPDATE sets SET revision = revision + 1",
    ],
)
def test_changed_content_in_a_sound_database_is_refused(history, tmp_path, statement):
    (path := tmp_path / "store").write_bytes(history[2].data)
    with closing(sqlite3.connect(path)) as connection, connection:
        assert connection.execute(statement).rowcount
    with pytest.raises(DdgsatError, match="is damaged"):
        search(path)


@pytest.mark.parametrize("name", ["store_format_1.sql", "store_format_1_unfinished.sql"])
@pytest.mark.parametrize("trials", [40, pytest.param(2000, marks=pytest.mark.slow)])
def test_flipped_bits_in_format_1(tmp_path, name, trials):
    rng, path = random.Random(trials), tmp_path / "store"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((FROZEN / name).read_text())
    data, truth = path.read_bytes(), read_results(path)
    for _ in range(trials):
        path.write_bytes(flipped(data, rng))
        for found, true in zip(answer(lambda: read_results(path)) or truth, truth, strict=True):
            assert (found.graphs, found.complete) == (true.graphs, true.complete)
