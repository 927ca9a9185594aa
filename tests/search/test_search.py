import json
import os
import pty
import signal
import subprocess
import sys
import threading

import networkx
import pytest
from toy_search import CASES, P, Toy, alive, nodes

from ddgsat.errors import CheckFailed, DdgsatError, Incomplete, InputError
from ddgsat.search import api, pool


@pytest.fixture
def toy(tmp_path, monkeypatch):
    return Toy(tmp_path, monkeypatch)


def test_the_icosahedron_is_the_one_graph_of_its_parameters():
    [graph] = api.enumerate("(12, 5, 0, 2, 6, 2)", encoding="edges", jobs=1)
    assert networkx.is_isomorphic(graph.to_networkx(), networkx.icosahedral_graph())


def test_output_does_not_depend_on_the_jobs(ddgsat_command):
    one, three = (
        ddgsat_command("classify", "4-24", "--engine", "gram", "--json", "--jobs", n)
        for n in (1, 3)
    )
    assert one.returncode == three.returncode == 0
    assert one.stdout == three.stdout
    rows = [json.loads(line) for line in one.stdout.splitlines()]
    assert [row["parameters"] for row in rows] == sorted(row["parameters"] for row in rows)
    assert all(row["complete"] for row in rows) and any(row["count"] for row in rows)


@pytest.mark.parametrize("jobs", [1, 3])
def test_each_node_is_run_once_and_each_graph_given_once(toy, jobs):
    toy.plan(size=10)
    [result] = api.classify(P, jobs=jobs)
    assert result.complete and nodes(result) == CASES * 2**10
    codes = [graph.graph6 for graph in result.graphs]
    assert codes == sorted(set(codes)) and len(codes) == 3
    assert not any(map(alive, toy.workers()))


def test_a_worker_that_holds_too_much_memory_is_replaced_and_nothing_is_lost(monkeypatch):
    expected, started = list(api.enumerate("20,7,3,2,4,5", engine="gram", jobs=1)), []

    class Counted(pool.WorkerProcess):
        def __init__(self):
            super().__init__()
            started.append(self._process)

    monkeypatch.setattr(pool, "WorkerProcess", Counted)
    monkeypatch.setattr(pool, "_SECONDS_A_LOOK", 0)
    monkeypatch.setattr(pool, "MOST_IDLE_BYTES", 0)
    assert list(api.enumerate("20,7,3,2,4,5", engine="gram", jobs=1)) == expected != []
    assert len(started) > 2 and all(process.poll() is not None for process in started)


def test_connected_filters(toy):
    assert list(api.enumerate(P, connected=True, jobs=1)) == []


def test_an_infeasible_set_has_no_graphs_and_a_reason(ddgsat_command):
    run = ddgsat_command("enumerate", 15, 7, 0, 3, 5, 3)
    assert (run.returncode, run.stdout) == (0, "")
    assert "walk_count" in run.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["enumerate", "12,5,0,2,6"],
        ["enumerate", "12,5,0,2,6,3"],
        ["enumerate", "4-12"],
        ["enumerate", "130,5,0,2,65,2"],
        ["enumerate", "8,4,0,2,4,2", "--json", "--format", "gap"],
        ["classify", "12-4"],
        ["classify", "8", "--jobs", "0"],
        ["classify", "8", "--time-limit", "nan"],
        ["classify", "8", "--shard", "2/2"],
        ["classify", "8", "--solver", "kissat"],
        ["classify", "8", "--scheduler", "nowhere"],
    ],
)
def test_bad_input_gets_one_line(ddgsat_command, arguments):
    run = ddgsat_command(*arguments)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)


@pytest.mark.parametrize(
    "options",
    [{"engine": "x"}, {"jobs": 1.5}, {"time_limit": -1}, {"shard": (3, 2)}, {"store": "."}],
)
def test_arguments_are_checked_at_the_call(options):
    for search in (api.classify, api.enumerate):
        with pytest.raises(InputError):
            search("8,4,0,2,4,2", **options)


def test_sets_that_were_not_reached_are_incomplete(ddgsat_command):
    run = ddgsat_command("classify", "4-12", "--json", "--time-limit", 0)
    rows = [json.loads(line) for line in run.stdout.splitlines()]
    assert run.returncode == 3 and len(rows) > 4
    assert not any(row["complete"] for row in rows)
    count = ddgsat_command("enumerate", "8,4,0,2,4,2", "--count", "--time-limit", 0)
    assert (count.returncode, count.stdout) == (3, "?\n")


def test_a_time_limit_ends_a_call_that_holds_the_interpreter(toy):
    toy.plan(at=[], fault="hang")
    with pytest.raises(Incomplete):
        list(api.enumerate(P, jobs=1, time_limit=2))
    assert not any(map(alive, toy.workers()))


def test_ctrl_c_prints_a_graph_of_a_node_that_is_still_running(toy):
    toy.plan(size=2, at=[0], fault="hang")
    process = toy.start("enumerate", P, "--count", "--jobs", 1, process_group=0)
    toy.wait_for_fault()
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=30)
    assert process.returncode == 130 and out == "2+\n"
    assert "incomplete" in err and "Traceback" not in err
    assert not any(map(alive, toy.workers()))


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the solver call must return first")
def test_workers_do_not_outlive_a_killed_parent(toy):
    toy.plan(at=[0], fault="hang")
    with toy.start("enumerate", P, "--jobs", 2) as process:
        toy.wait_for_fault()
        process.kill()
    toy.wait_for_no_workers()


def test_closing_the_generator_ends_the_workers(toy):
    toy.plan(stall_at_v=12)  # Otherwise the whole search may end before its first result is due.
    results = api.classify("8-12", jobs=2)
    while not toy.workers():
        next(results)
    assert any(map(alive, toy.workers()))
    results.close()
    assert not any(map(alive, toy.workers()))


def test_a_long_node_holds_up_nothing_else_and_other_spectra_are_settled(toy):
    toy.plan(size=8, at=[0, 1], fault="slow")
    stop = threading.Event()

    def progress(state):
        if state.nodes_done > CASES * 2**8 - 1 and state.nodes_pending == 1:
            stop.set()

    [result] = api.classify(P, jobs=2, stop=stop, progress=progress, time_limit=60)
    assert not result.complete and nodes(result) == CASES * 2**8 - 1
    [row] = result.rows()
    assert len(row.graphs) == 3 and not row.complete
    assert result.settled and row.spectrum not in result.settled


def test_the_work_of_a_dead_worker_is_run_again(toy, caplog):
    toy.plan(at=[1, 2], fault="die once")
    [result] = api.classify(P, jobs=2)
    assert result.complete and len(result.graphs) == 3 and nodes(result) == CASES * 2**6
    assert "a worker died" in caplog.text


def test_a_node_that_kills_every_worker_leaves_the_set_incomplete(toy, ddgsat_command):
    toy.plan(at=[0], fault="die")
    run = ddgsat_command("enumerate", P, "--jobs", 1)
    assert run.returncode == 3 and "left open" in run.stderr


@pytest.mark.parametrize(("fault", "error"), [("raise", DdgsatError), ("wrong graph", CheckFailed)])
def test_a_fault_in_a_step_is_loud(toy, fault, error):
    toy.plan(at=[1], fault=fault)
    with pytest.raises(error, match="a fault in ddgsat"):
        list(api.classify(P, jobs=1))


def test_a_script_needs_no_main_guard_and_may_search_in_a_thread(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import threading\nfrom ddgsat.search.api import classify\n"
        "results = classify('8-12', engine='gram', jobs=1)\n"
        "thread = threading.Thread(target=next, args=[results])\nthread.start()\nthread.join()\n"
        "print(all(result.complete for result in results))\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert (run.stdout, run.stderr) == ("True\n", "")


def test_a_terminal_shows_progress(toy):
    toy.plan(at=[], fault="slow")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "ddgsat", "enumerate", P, "--jobs", "1"]
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    with subprocess.Popen(command, stderr=theirs, env=environment) as process:
        os.close(theirs)
        shown = b""
        while b"nodes done" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(ours, 1000)
    os.close(ours)
    assert process.returncode == 130
    assert b"\r\x1b[Kddgsat: interrupted" in shown or b"\r\x1b[K(" in shown, "the line is erased"
