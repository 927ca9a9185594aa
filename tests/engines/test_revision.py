"""A stored search is resumed from its node keys, so they may change only with REVISION."""

from hashlib import sha256

import pytest

from ddgsat.cubes import parities, split
from ddgsat.engines import dispatch, orbit_columns
from ddgsat.engines.settings import REVISION, Settings
from ddgsat.groups.prescription import prescribe
from ddgsat.parameters.parsing import as_parameters
from ddgsat.quotients import search as quotients
from ddgsat.store.basis import fingerprint
from ddgsat.tree import ROOT, Node, Tally, explore

FORM = "fa6501e47946f61c"
DIGESTS = {22: "033897765abd15e5"}
"""If the test fails, raise REVISION and enter the new digest under it."""

SAMPLES = ["20,9,0,4,10,2", "24,8,4,2,4,6", "24,10,3,4,8,3", "26,4,1,0,2,13", "27,18,9,12,9,3"]
LARGE_CLASSES = ["40,12,8,2,4,10", "40,23,14,12,2,20"]

# The quotient stage finishes those in a step or two. These have nodes that cost more than its
# efforts allow, so which children are finished, and in which way, depends on every budget.
QUOTIENT_SAMPLES = ["42,19,15,8,14,3", "72,42,30,24,18,4", "78,21,12,5,13,6", "92,30,26,9,23,4"]
QUOTIENT_STEPS = 8

GROUP_SAMPLES = [("36,24,15,16,4,9", "S3"), ("35,12,3,4,7,5", "C3@13"), ("32,15,6,7,4,8", "C4")]


def family_trees(p, settings):
    """Each node with its children, for the quotient stage and every case."""
    families = []

    def recorded(step, subject):
        def run(node):
            found = list(step(subject, node, settings, Tally()))
            families.append((node, sorted(item for item in found if isinstance(item, Node))))
            return found

        return list(explore(run))

    for case in sorted(set(recorded(dispatch.quotient_step, p))):
        recorded(dispatch.step, case)
    return sorted(families)


def first_quotient_steps(p):
    """The first nodes of the quotient stage, depth first, each with its children and its cases.

    The counted work comes too: a changed budget shows there, even where these children survive it.
    """
    steps, pending, tally = [], [ROOT], Tally()
    while pending and len(steps) < QUOTIENT_STEPS:
        found = list(quotients.step(p, pending.pop(), tally))
        children = sorted(item for item in found if isinstance(item, Node))
        steps.append((children, sorted(set(found) - set(children))))
        pending += children
    return steps, sorted(tally.counts.items())


def group_tree(p, group):
    """Each node of a search under a group, with its children."""
    p, settings, families = as_parameters(p), Settings().with_group(True), []
    prescription = prescribe(p, group)

    def run(node):
        found = dispatch.group_step(p, prescription, node, settings, Tally())
        families.append((node, sorted(item for item in found if isinstance(item, Node))))
        return families[-1][1]

    list(explore(run))
    return sorted(families)


@pytest.fixture(scope="module")
def quotient_steps():
    samples = [as_parameters(p, quotients.MOST_VERTICES) for p in QUOTIENT_SAMPLES]
    return {p: first_quotient_steps(p) for p in samples}


@pytest.mark.skipif(fingerprint() != FORM, reason="this nauty has another canonical form")
def test_node_keys_change_only_with_the_revision(monkeypatch, quotient_steps):
    samples = [as_parameters(p) for p in SAMPLES]
    trees = [family_trees(p, Settings(e)) for e in ("sat", "gram", "rows") for p in samples]
    trees += [family_trees(as_parameters(p), Settings("gram")) for p in LARGE_CLASSES]
    monkeypatch.setattr(parities, "LEAST_RANK", 0)
    monkeypatch.setattr(parities, "BUDGET", 0)
    # Parts are numbered choices, so these change with any change to the order of the search.
    monkeypatch.setattr(split, "BUDGET", 0)
    monkeypatch.setattr(split, "VERTEX_COLUMNS", 2)
    trees += [family_trees(p, Settings("gram")) for p in samples]
    trees += quotient_steps.values()
    monkeypatch.setattr(orbit_columns, "BUDGET", orbit_columns.BUDGET // 1000)
    trees += [group_tree(*sample) for sample in GROUP_SAMPLES]
    digest = sha256(repr(trees).encode()).hexdigest()[:16]
    assert digest == DIGESTS.get(REVISION), f"the digest is now {digest}"


@pytest.mark.parametrize("effort", ["_PATIENCE", "_BY_RANK", "_BY_LISTS"])
def test_a_small_change_to_the_quotient_step_changes_the_digest(
    monkeypatch, quotient_steps, effort
):
    monkeypatch.setattr(quotients, effort, getattr(quotients, effort) * 11 // 10)
    assert any(first_quotient_steps(p) != steps for p, steps in quotient_steps.items())
