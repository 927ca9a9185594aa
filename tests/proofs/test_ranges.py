"""One command certifies a range, resumes it, and checks that no set is missing."""

import json
import shutil

import pytest

from ddgsat import catalogue
from ddgsat.errors import CheckFailed, Incomplete, InputError
from ddgsat.proofs.checker.ranges import check_range
from ddgsat.proofs.prover import replays
from ddgsat.proofs.prover.ranges import prove_range
from ddgsat.stopping import limited


def certify(orders, folder):
    return list(prove_range(orders, folder, method="replay", jobs=2))


def test_the_commands_give_the_lists_of_the_search(tmp_path, ddgsat_command):
    made = ddgsat_command("prove", "4-20", "--out", tmp_path, "--method", "replay")
    checked = ddgsat_command("check-proof", tmp_path, "--json", "--jobs", 1)
    theorems = [json.loads(line) for line in checked.stdout.splitlines()]
    assert (made.returncode, checked.returncode) == (0, 0)
    assert made.stdout.splitlines() == [theorem["statement"] for theorem in theorems]
    expected = [[graph.graph6 for graph in entry.graphs] for entry in catalogue.entries("4-20")]
    assert [theorem["graphs"] for theorem in theorems] == expected


def test_a_range_resumes_after_a_stop_or_a_kill(tmp_path):
    theorems = prove_range("8-12", tmp_path, method="replay")
    first = [next(theorems) for _ in range(3)]
    with limited(0), pytest.raises(Incomplete, match="the same command goes on"):
        next(theorems)
    (tmp_path / "8-4-0-2-4-2" / "manifest.json").unlink()
    with pytest.raises(CheckFailed, match=r"no certificate for 4 of the 6 sets: \(8,4,"):
        list(check_range(tmp_path))
    assert certify("8-12", tmp_path)[:3] == first
    assert len(list(check_range(tmp_path))) == 6


def test_other_files_and_other_ranges_are_left_alone(tmp_path):
    certify(8, tmp_path)
    with pytest.raises(InputError, match="not for the same range"):
        certify(12, tmp_path)
    member = tmp_path / "8-4-0-2-4-2"
    (member / "manifest.json").rename(member / "mine.json")
    before = set(member.iterdir())
    for orders, folder in [(8, tmp_path), (12, member)]:
        with pytest.raises(InputError, match="not an empty folder"):
            certify(orders, folder)
    assert set(member.iterdir()) == before


def test_a_certificate_in_the_place_of_another(tmp_path):
    certify(8, tmp_path)
    shutil.copytree(tmp_path / "8-3-0-1-4-2", tmp_path / "8-4-0-2-4-2", dirs_exist_ok=True)
    for attempt in (check_range(tmp_path), prove_range(8, tmp_path)):
        with pytest.raises(CheckFailed, match=r"8-4-0-2-4-2: this is the certificate of \(8,3,"):
            list(attempt)


def test_a_set_that_is_too_large_does_not_hold_up_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr(replays, "MAX_LINES", 5)
    with pytest.raises(Incomplete, match=r"too large to certify: \(12,5,0,2,6,2\)"):
        certify(12, tmp_path)
    assert (tmp_path / "12-5-1-2-4-3" / "manifest.json").exists()


@pytest.mark.parametrize("option", [{"jobs": 0}, {"method": "fast"}, {"checker": "x"}])
def test_a_bad_option_leaves_nothing(option, tmp_path):
    with pytest.raises(InputError, match=next(iter(option))):
        next(prove_range(8, tmp_path / "out", **option))
    assert not any(tmp_path.iterdir())
