import json
from math import comb
from statistics import median

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy_search import CASES, P, Toy, alive

from ddgsat.errors import InputError
from ddgsat.search.estimate import estimate
from ddgsat.search.sampling import Outcome, sampled_estimate


@pytest.fixture
def toy(tmp_path, monkeypatch):
    return Toy(tmp_path, monkeypatch)


def one_case(children):
    """A search with one case, whose nodes take a second each."""

    def run(matrix, sample):
        for depth, key in sample:
            if matrix:
                yield Outcome({(depth + 1, child) for child in children(key)}, set(), 1.0)
            else:
                yield Outcome(matrices={((0,),)})

    return run


@given(st.integers(1, 6), st.integers(0, 8), st.integers(1, 10), st.integers())
def test_a_regular_tree_is_estimated_without_error(branching, height, width, seed):
    run = one_case(lambda key: [key + bytes([i]) for i in range(branching) if len(key) < height])
    found = sampled_estimate(run, width, seed)
    size = sum(branching**depth for depth in range(height + 1))
    assert (found.nodes, found.seconds) == (1 + size, pytest.approx(size))
    assert found.exact or width < branching**height


def test_nodes_with_many_parents_are_not_counted_once_a_path():
    """There are 20 times as many paths to the subsets of up to 4 points as there are subsets."""

    def supersets(key):
        return [bytes(sorted({*key, x})) for x in range(20) if x not in key and len(key) < 4]

    run = one_case(supersets)
    size = sum(comb(20, k) for k in range(5))
    ratios = [sampled_estimate(run, 60, seed).nodes / size for seed in range(7)]
    assert 0.7 < median(ratios) < 1.3 and len(set(ratios)) > 1


def test_a_small_search_is_measured(toy, ddgsat_command):
    found = json.loads(ddgsat_command("estimate", P, "--json", "--jobs", 1).stdout)
    assert found["exact"] and found["all_cases"] and found["cases"] == CASES
    assert CASES * 2**6 < found["nodes"] < CASES * 2**6 + 10


def test_a_seed_and_a_width_fix_the_estimate(toy):
    toy.plan(size=10)
    one, two = (estimate(P, jobs=jobs, width=5, seed=3, time_limit=None) for jobs in (1, 2))
    assert one.nodes == two.nodes and one.width == 5 and not one.exact


def test_there_is_only_a_bound_if_no_sample_ends_in_time(toy, ddgsat_command):
    toy.plan(at=[], fault="hang")
    run = ddgsat_command("estimate", P, "--jobs", 1, "--time-limit", 2)
    assert run.returncode == 3 and "at least" in run.stdout
    assert not any(map(alive, toy.workers()))


def test_nodes_that_die_at_once_do_not_end_the_sample():
    def children(key):
        fertile = len(key) < 3 and not any(key)
        return [key + bytes([i]) for i in range(200 if len(key) == 2 else 10) if fertile]

    assert all(sampled_estimate(one_case(children), 1, seed).nodes > 200 for seed in range(10))


def test_an_estimate_is_never_below_the_work_that_was_met(toy, monkeypatch):
    def far_too_low(run, width, seed):
        return sampled_estimate(run, 100, seed)._replace(nodes=5, exact=False)

    monkeypatch.setattr("ddgsat.search.estimate.sampled_estimate", far_too_low)
    found = estimate(P, jobs=1, width=1, time_limit=None)
    assert found.at_least and found.nodes > CASES * 2**6


def test_a_bad_width_is_refused():
    with pytest.raises(InputError):
        estimate(P, width=0)
