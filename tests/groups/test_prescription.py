"""What `--group` and `--cayley` take, what they say of it, and what a faulty GAP does to them."""

import logging
import math
import os
from hashlib import sha256
from random import Random

import pytest
from symmetric_search import needs_gap
from sympy.combinatorics import Permutation, PermutationGroup
from toy_search import alive, wait_for

from ddgsat.errors import InputError
from ddgsat.groups import families, gap, identification, library, names, prescription
from ddgsat.groups.chain import Chain, orbit_lengths
from ddgsat.groups.partitions import with_classes
from ddgsat.groups.prescription import prepare, prescribe
from ddgsat.parameters.core import Parameters
from ddgsat.search import api

P12 = Parameters(12, 5, 1, 2, 4, 3)


@pytest.fixture
def said(caplog):
    caplog.set_level(logging.INFO, "ddgsat")
    return caplog


@pytest.fixture
def false_gap(without_gap, tmp_path):
    def install(script):
        (tmp_path / "gap").write_text(f"#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n")
        (tmp_path / "gap").chmod(0o755)

    return install


@pytest.mark.parametrize(
    ("v", "group", "words"),
    [
        (24, "D6", "D6 = SmallGroup(6,1), of order 6, with 2 generators and orbit lengths 6 (4 t"),
        (12, "(1,2,3)(4,5,6)", "of order 3, with 1 generator and orbit lengths 3 (2 times), 1 (6"),
        (12, "Group((1,2,3), (1,3,2), (4,5))", "SmallGroup(6,2), of order 6, with 2 generators"),
        (7, "S3@3", "2 actions, with 2 generators and orbit lengths 3, 2 (2 times); or 3 (2"),
        (24, "C2 x (C3 : C4)", "C2xC3:C4 = SmallGroup(24,7)"),
        (12, '"C2 x C2"', "C2xC2 = SmallGroup(4,2)"),
        (16, "QD16", "QD16 = SmallGroup(16,8)"),
        (16, "C8 : C2", "C8:C2 = SmallGroup(16,6)"),
        (24, "C3 : Q8", "C3:Q8 = SmallGroup(24,4)"),
        (36, "C2 x ((C3 x C3) : C2)", "C2x((C3xC3):C2) = SmallGroup(36,13)"),
        (12, "12.3", "taking SmallGroup(12,3), of order 12"),
    ],
)
def test_it_says_what_was_taken(without_gap, v, group, words):
    found = prepare(v, group, False)
    assert words in found.taken and not found.warning
    if "given" not in found.only:
        assert prepare(v, found.groups[0].name, False) == found


def test_a_name_that_fits_two_groups_gives_a_warning(ddgsat_command):
    arguments = "enumerate", "20,9,0,4,10,2", "--jobs", 1, "--count", "--group", "C5 : C4@2", "-q"
    done = ddgsat_command(*arguments)
    assert done.stdout.split()[0] == "1"
    assert "SmallGroup(20,3), but GAP gives that name to SmallGroup(20,1)" in done.stderr


def check_descriptions(orders):
    for known in identification.known_groups():
        if known.order in orders:
            try:
                group = names.named_group(known.description)
            except InputError as error:
                assert str(known) in str(error), known
            else:
                assert known in [identification.identified(group), *names.namesakes(group)]


def test_gaps_name_gives_its_group_or_points_to_it(without_gap):
    check_descriptions(range(25))
    counts = [known.order for known in identification.known_groups()]
    assert all(counts.count(order) == families.NUMBER_OF_GROUPS[order] for order in range(1, 128))


def test_a_product_with_an_ambiguous_factor_points_to_groups_of_its_own_order():
    with pytest.raises(InputError, match=r"to SmallGroup\(32,22\), SmallGroup\(32,48\);"):
        names.named_group("C2 x ((C4 x C2) : C2)")


@pytest.mark.slow
@needs_gap
def test_the_table_of_small_groups_is_gaps():
    check_descriptions(range(64))
    made = identification.table_from_gap()
    assert [row[:3] for row in made] == [row[:3] for row in identification.known_groups()]


def test_a_file_goes_before_the_newer_kinds_of_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "12.3", "C3":
        (tmp_path / name).write_text("(1,2)")
    assert "of order 2" in prepare(12, "12.3", False).only
    assert "C3 acts" in prepare(12, "C3", False).only


@needs_gap
def test_transitive_groups_come_from_gap_without_the_users_files(tmp_path, monkeypatch):
    for folder, name in ("gap", "workspace"), (".gap", "gaprc"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / name).write_text("Error();")
    monkeypatch.setenv("HOME", str(tmp_path))
    found = prepare(12, "TransitiveGroup(12,5)", False)
    assert "TransitiveGroup(12,5) = SmallGroup(12,1)" in found.taken
    assert found.taken.endswith("orbit lengths 12")


def test_a_broken_gap_is_reported(false_gap, said):
    false_gap("echo 'answer [12, 1, []]'; echo 'Error, no memory' >&2; exit 7")
    assert prescribe(P12, cayley=True).only == "Cayley graphs"
    [warning] = [record.message for record in said.records if record.levelname == "WARNING"]
    assert "exit status 7" in warning and "Error, no memory" in warning
    with pytest.raises(InputError, match="Error, no memory"):
        prescribe(P12, "SmallGroup(12,1)")


def test_missing_groups_give_a_warning(without_gap, monkeypatch, caplog):
    monkeypatch.setattr(library, "built_in", lambda order: families.built_in(order)[1:])
    assert prescribe(P12, cayley=True).only == "Cayley graphs of 4 of the 5 groups of order 12"
    assert "only 4 of the 5 groups of order 12 are searched" in caplog.text


def test_a_gap_that_hangs_is_ended(false_gap, tmp_path, monkeypatch):
    false_gap(f"sleep 100 & echo $! > {tmp_path}/pid; wait")
    [result] = api.classify(P12, cayley=True, time_limit=0, store=tmp_path / "store")
    assert not result.complete and result.only == "Cayley graphs"
    monkeypatch.setattr(gap, "SILENT_SECONDS", 0.3)
    with pytest.raises(InputError, match="printed nothing"):
        prescribe(P12, "SmallGroup(12,1)")
    monkeypatch.setenv("PATH", os.defpath)
    wait_for(lambda: not alive((tmp_path / "pid").read_text().strip()))


@pytest.mark.parametrize("options", [{"cayley": True}, {"group": "C3"}])
def test_a_resumed_search_prepares_nothing(without_gap, tmp_path, monkeypatch, said, options):
    [begun] = api.classify(P12, time_limit=0, store=tmp_path / "store", **options)
    monkeypatch.delattr(prescription, "prepare")
    monkeypatch.delattr(prescription, "require_partition")
    [result] = api.classify(P12, jobs=1, store=tmp_path / "store", **options)
    assert (len(result.graphs), result.complete, result.only) == (1, True, begun.only)
    assert said.text.count("taking") == 2


RELEASED = {
    "S4": "66a4ad9b85e4",
    "A4@3": "8d280827384e",
    "C2^2@9": "e09805762de1",
    "D8": "39a69d913c79",
    "C2xS3": "eca64e4b34f4",
    (bytes(x ^ 1 for x in range(24)),) * 2
    + (bytes((x + 8) % 24 for x in range(24)),): "08937ec08486",
}
"""What the second release gave. Its stores and its instances depend on these."""


@pytest.mark.parametrize("group", RELEASED, ids=range(len(RELEASED)))
def test_words_and_labellings_are_as_released(group):
    found = prescribe(Parameters(24, 8, 4, 2, 4, 6), group)
    actions = [list(with_classes(one.generators, 6)) for one in found.groups]
    text = repr((found.only, found.digest, actions))
    assert sha256(text.encode()).hexdigest()[:12] == RELEASED[group]


def test_orders_and_orbits_agree_with_sympy():
    random = Random(0)
    for _ in range(60):
        chain, generators = Chain(9), []
        for _ in range(random.randint(1, 3)):
            moved, images = random.sample(range(9), random.randint(2, 7)), list(range(9))
            for x, y in zip(moved, random.sample(moved, len(moved)), strict=True):
                images[x] = y
            generators.append(bytes(images))
            chain.add(generators[-1])
        group = PermutationGroup([Permutation(list(g)) for g in generators])
        assert chain.order == group.order()
        assert sorted(orbit_lengths(generators)) == sorted(map(len, group.orbits()))
    symmetric = [[*range(1, 30), 0], [1, 0, *range(2, 30)]]
    assert f"order {math.factorial(30)} " in prepare(30, symmetric, False).only
