"""Short runs over many sets, and the certificates."""

import shutil
from threading import Event

import pytest

import ddgsat
from ddgsat.catalogue import entries
from ddgsat.catalogue.build.certificates import TABLE, certified_counts, read_table
from ddgsat.catalogue.build.evidence import Finding, weigh
from ddgsat.catalogue.entry import Run
from ddgsat.catalogue.file import SHIPPED, catalogue_text
from ddgsat.engines.settings import REVISION
from ddgsat.errors import CheckFailed, Incomplete, InputError
from ddgsat.parameters.core import Parameters
from ddgsat.results.result import Result

NONE, ONE = Parameters(8, 3, 0, 1, 4, 2), Parameters(8, 4, 0, 2, 4, 2)


def test_only_the_sets_that_need_it_are_searched(tmp_path, build):
    def run(*arguments):
        return build(8, "--stores", tmp_path / "stores", *arguments, search=True)

    made = run("--only", "open", "--engines", "exists", "--time-limit", 0)
    assert made[ONE].exists is None and not made[NONE].costs
    made = run("--only", "open", "--engines", "exists")
    assert (made[ONE].status, made[ONE].tried) == ("at least", None) and made[ONE].origins
    assert run("--only", "open", "--engines", "gram")[ONE].status == "at least"
    made = run("--only", "unfinished", "--engines", "gram")
    assert (made[ONE].engines, made[NONE].engines) == (("gram",), ())
    assert run("--only", "unfinished", "--engines", "rows")[ONE].engines == ("gram",)


def test_an_open_set_keeps_the_report_of_its_longest_run():
    def run(seconds):
        result = Result(ONE, (), False, seconds=seconds)
        return Finding(Run("exists", (1,)), result, tried=f"for {seconds} s")

    entry = weigh(ONE, [run(5), run(3)], None)
    assert entry.tried == weigh(ONE, [run(4)], entry).tried == "for 5 s"
    assert weigh(ONE, [run(6)], entry).tried == "for 6 s"


def test_a_store_of_exists_is_entered_with_what_it_tried(tmp_path, build):
    empty, hard = Parameters(27, 16, 12, 9, 9, 3), Parameters(99, 10, 0, 1, 11, 9)
    list(ddgsat.exists(empty, jobs=1, store=(store := tmp_path / "answers.db")))
    entry = build(empty, "--stores", store)[empty]
    assert (entry.exists, entry.confirmed_by) == (False, {"quotients": [REVISION]})
    stop = Event()
    list(
        ddgsat.exists(
            hard, jobs=1, store=store, stop=stop, progress=lambda at: at.nodes_done and stop.set()
        )
    )
    entry = build(hard, "--stores", store)[hard]
    assert entry.exists is None and "tried" in entry.tried


def test_a_set_that_fails_does_not_stop_the_others(tmp_path, build, monkeypatch):
    def classify(p, **options):
        if p == NONE:
            raise Incomplete("out of memory")
        return ddgsat.classify(p, **options)

    monkeypatch.setattr("ddgsat.catalogue.build.searches.classify", classify)
    made = build(8, "--stores", tmp_path / "stores", "--engines", "gram", search=True)
    assert (made[NONE].engines, made[ONE].engines) == ((), ("gram",))


def test_what_another_build_entered_meanwhile_is_not_overwritten(tmp_path, build, monkeypatch):
    out, theirs = tmp_path / "out", catalogue_text(entries(12))
    monkeypatch.setattr("ddgsat.catalogue.build.cli.search", lambda *_: out.write_text(theirs))
    with pytest.raises(Incomplete, match="was changed during this build"):
        build(8, "--stores", tmp_path, search=True)
    assert out.read_text() == theirs


def test_certified_follows_what_was_checked(tmp_path, build):
    (tmp_path / "out").write_text(catalogue_text(entries(8)))
    table, kept = tmp_path / TABLE, tmp_path / "kept"
    made = build(ONE, "--certify", 0)
    assert (made[NONE].certified, made[ONE].certified, made[ONE].status) == (
        True,
        False,
        "complete",
    )
    assert read_table(table)[ONE]["obstacle"].startswith("time")
    assert build(8, "--certify", 60, "--keep", kept, jobs=2)[ONE].certified
    assert certified_counts(read_table(table)) == {NONE: 0, ONE: 1}

    # Another set's certificate goes unseen by a run that resumes, but not by one that starts anew.
    shutil.rmtree(kept / "8-4-0-2-4-2")
    shutil.copytree(kept / "8-3-0-1-4-2", kept / "8-4-0-2-4-2")
    before = table.read_bytes()
    assert build(8, "--certify", 60, "--keep", kept)[ONE].certified and table.read_bytes() == before
    table.unlink()
    with pytest.raises(CheckFailed, match="does not list just the catalogue's graphs"):
        build(8, "--certify", 60, "--keep", kept)
    assert list(read_table(table)) == [NONE]


def test_a_table_that_a_spreadsheet_saved_is_read(tmp_path):
    (table := tmp_path / TABLE).write_text(f"Parameters; Graphs;bytes\r\n{ONE};1;2,397\r\n;;\r\n")
    assert certified_counts(read_table(table)) == {ONE: 1}


def test_the_shipped_table_has_just_the_certified_sets():
    counts = certified_counts(read_table(SHIPPED.with_name(TABLE)))
    assert counts == {entry.parameters: entry.known for entry in entries() if entry.certified}


@pytest.mark.parametrize("arguments", [["--two-classes"], ["--keep", "kept"]])
def test_an_option_that_does_not_apply_is_refused(arguments, build):
    with pytest.raises(InputError):
        build(ONE, *arguments)
