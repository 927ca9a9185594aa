import json
from math import comb
from statistics import median

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy_search import CASES, P, Toy, alive

from ddgsat.errors import Incomplete, InputError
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
    assert found.exact == (width >= branching**height)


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


def test_there_is_no_estimate_if_no_path_ends_in_time(toy):
    toy.plan(at=[], fault="hang")
    with pytest.raises(Incomplete, match="no estimate"):
        estimate(P, jobs=1, time_limit=2)
    assert not any(map(alive, toy.workers()))


def test_a_bad_width_is_refused():
    with pytest.raises(InputError):
        estimate(P, width=0)
