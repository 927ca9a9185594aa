"""`exists` with a store: nothing is lost, and nothing is done twice."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from random import Random
from threading import Event

import pytest
from places import FROZEN

from ddgsat import Incomplete, InputError, classify, exists, read_results
from ddgsat.existence import inquiry, symmetric
from ddgsat.groups.action import relabelled, some_twists, twisted
from ddgsat.groups.automorphisms import invariant_of_action
from ddgsat.groups.names import named_group
from ddgsat.groups.partitions import with_classes
from ddgsat.store import basis, file

EMPTY = "32,6,0,1,16,2"
"""A set with no graph that theory does not exclude."""


@pytest.fixture
def store(tmp_path):
    return tmp_path / "store"


def after(nodes):
    """The options that stop a run after so many nodes."""
    stop = Event()
    return {"stop": stop, "progress": lambda now: now.nodes_done >= nodes and stop.set()}


def test_a_killed_run_loses_no_answer(store):
    command = [sys.executable, "-m", "ddgsat", "exists", "36", "--json", "--unsorted"]
    command += ["--jobs", "1", "--store", store]
    printed = []
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while sum(line["exists"] for line in printed) < 2:
            printed.append(json.loads(process.stdout.readline()))
        process.kill()
    kept = [answer.as_json() for answer in exists(36, store=store, time_limit=0)]
    assert all(line in kept for line in printed)
    assert printed != kept[: len(printed)]


def test_a_limit_of_zero_prints_a_store_however_long_its_check_takes(store, monkeypatch):
    answers = list(exists("4-24", store=store, jobs=1))
    monkeypatch.setattr(file, "_GRACE_SECONDS", -1)
    assert list(exists("4-24", store=store, time_limit=0)) == answers
    with pytest.raises(Incomplete, match="while checking"):
        list(exists("4-24", store=store, time_limit=1e-9))


@pytest.mark.parametrize(
    ("method", "step", "nodes"),
    [("group", "tabu_step", 60), ("group-search", "exhaustive_step", 8)],
)
def test_a_later_run_repeats_no_action_and_never_says_no(
    only, store, monkeypatch, method, step, nodes
):
    only(method)
    steps, original = [], getattr(inquiry, step)

    def recorded(p, matrices, node, tally):
        steps.append((node.depth, node.key[:16]))
        return original(p, matrices, node, tally)

    monkeypatch.setattr(inquiry, step, recorded)
    monkeypatch.setattr(symmetric, "_FIRST_WORK", 10_000)
    # A batch that is under way at a stop is run again, so let each run end between two batches.
    monkeypatch.setattr("ddgsat.existence.api.SECONDS_EACH", 0.05)
    actions = []
    while len(steps) < 3 * nodes or len(actions) < 3:
        [answer] = exists(EMPTY, store=store)
        [attempt] = answer.tried
        actions.append(attempt.actions)
    assert answer.exists is None and f"under {actions[-1]} group actions" in answer.reason
    assert actions == sorted(actions) and len(set(steps)) == len(steps)
    first = 1 if method == "group" else 0
    assert actions[-1] == sum(depth == first and len(key) == 16 for depth, key in steps)


def test_a_refutation_goes_on_and_outlasts_a_release(only, store, monkeypatch):
    only("quotients", "search")
    [begun] = exists(EMPTY, store=store, **after(1))
    assert begun.exists is None and begun.tried
    monkeypatch.setattr(basis, "REVISION", basis.REVISION + 1)
    [answer] = exists(EMPTY, store=store)
    assert (answer.exists, answer.method) == (False, "search")
    monkeypatch.setattr(basis, "REVISION", basis.REVISION + 1)
    assert list(exists(EMPTY, store=store, time_limit=0)) == [answer]


def test_a_set_without_room_for_its_matrices_stays_open(only, monkeypatch):
    only("quotients", "search")
    monkeypatch.setattr(inquiry, "_MOST_ENTRIES", -1)
    [answer] = exists(EMPTY)
    assert answer.exists is None and "not all known" in answer.reason


def test_the_two_kinds_of_store_are_not_mixed(store, tmp_path):
    list(exists(8, store=store, time_limit=0))
    for use in (lambda: classify(8, engine="gram", store=store), lambda: read_results(store)):
        with pytest.raises(InputError, match="holds the answers of `exists`"):
            use()
    list(classify(8, engine="gram", store=tmp_path / "other", time_limit=0))
    with pytest.raises(InputError, match="holds a search for all graphs"):
        exists(8, store=tmp_path / "other")


def test_a_frozen_store_opens_and_an_edited_answer_is_noticed(store):
    with closing(sqlite3.connect(store)) as connection:
        connection.executescript((FROZEN / "store_format_3_exists.sql").read_text())
        answers = exists(8, store=store, time_limit=0)
        assert [answer.method for answer in answers] == ["parity", "construction"]
        connection.executescript("UPDATE answers SET has_graph = 0")
    with pytest.raises(InputError, match="damaged"):
        list(exists(8, store=store))


@pytest.mark.parametrize("name", ["C4xC2", "D8", "A4"])
def test_the_invariant_of_an_action_forgets_just_its_labelling(name):
    group, random = named_group(name), Random(0)
    actions = list(with_classes(group.regular(), 2))
    assert len({invariant_of_action(group, one, 2) for one in actions}) == len(actions)
    for action in actions:
        classes = random.sample(range(0, group.order, 2), group.order // 2)
        order = [x for first in classes for x in random.sample([first, first + 1], 2)]
        for twist in some_twists(action):
            other = relabelled(twisted(action, twist), order)
            assert invariant_of_action(group, other, 2) == invariant_of_action(group, action, 2)
