"""Limits and clean-up, on mock solvers."""

import signal
import subprocess
import sys
import time

import psutil
import pytest
from places import HELPERS

from ddgsat.bench import process
from ddgsat.bench.process import Limits, run_limited
from ddgsat.errors import InputError

MOCK = [sys.executable, "-S", str(HELPERS / "mock_solver.py")]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux adopts orphans")


def run(tmp_path, *arguments, seconds=20, megabytes=1000):
    command = [*MOCK, *map(str, arguments)]
    return run_limited(command, Limits(seconds, megabytes), tmp_path / "out", tmp_path / "err")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def survivors(pids):
    family = [int(word) for word in pids.read_text().split()]
    assert len(family) == 3
    return [pid for pid in family if psutil.pid_exists(pid)]


def test_words_reach_the_solver_without_a_shell(tmp_path):
    usage = run(tmp_path, "say", "$HOME; `id` *")
    assert (usage.exceeded, usage.status) == (None, 0)
    assert (tmp_path / "out").read_text() == "$HOME; `id` *\n"


def test_a_crash_gives_its_signal(tmp_path):
    assert run(tmp_path, "crash")[:2] == (None, -signal.SIGSEGV)


def test_a_hang_ends_at_the_time_limit(tmp_path):
    assert run(tmp_path, "hang", seconds=0.3).exceeded == "time"


def test_the_time_of_children_counts(tmp_path):
    usage = run(tmp_path, "spin", seconds=0.3)
    assert usage.exceeded == "time"
    assert usage.seconds > 0.2


def test_the_memory_of_all_processes_is_added(tmp_path):
    usage = run(tmp_path, "eat", megabytes=100)
    assert usage.exceeded == "memory"
    assert usage.megabytes > 100


def test_output_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(process, "OUTPUT_LIMIT", 100_000)
    assert run(tmp_path, "flood").exceeded == "output"


def test_a_program_that_cannot_start_says_why(tmp_path):
    program = tmp_path / "text"
    program.write_text("no program")
    program.chmod(0o755)
    usage = run_limited([str(program)], Limits(5, 100), tmp_path / "out", tmp_path / "err")
    assert usage.status != 0
    assert "cannot start" in (tmp_path / "err").read_text()


@linux_only
@pytest.mark.parametrize("manner", ["family", "family-and-hang"])
def test_no_process_outlives_a_run(tmp_path, manner):
    run(tmp_path, manner, tmp_path / "pids", seconds=1)
    assert not survivors(tmp_path / "pids")


@linux_only
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_process_outlives_the_caller(tmp_path, ending):
    pids = tmp_path / "pids"
    script = (
        "import signal, sys; from ddgsat.bench.process import *;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        "run_limited(sys.argv[1:], Limits(90, 1000), Path('out'), Path('err'))"
    )
    command = [sys.executable, "-c", script, *MOCK, "family-and-hang", pids]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as caller:
        wait_until(pids.exists)
        assert len(survivors(pids)) == 3
        caller.send_signal(ending)
    wait_until(lambda: not survivors(pids))


@pytest.mark.parametrize("limits", [(0, 1), (-1, 1), (float("nan"), 1), (float("inf"), 1), (1, 0)])
def test_limits_must_be_positive_numbers(limits):
    with pytest.raises(InputError, match="positive number"):
        Limits(*limits)
