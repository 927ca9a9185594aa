"""A real scheduler and two workers, all on the loopback interface."""

import json
import socket
import subprocess
import sys
import threading

import pytest
from toy_search import CASES, P, Toy, nodes, wait_for

from ddgsat.errors import Incomplete, InputError
from ddgsat.search import api

distributed = pytest.importorskip("distributed", reason="Dask distributed is an optional extra")


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []

    def _start(self, program, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *map(str, options)]
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        self.processes.append(subprocess.Popen(command + local, stderr=subprocess.DEVNULL))

    def start(self):
        file = self.folder / "scheduler.json"
        self._start("scheduler", "--port", 0, "--scheduler-file", file)
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for _ in range(2):
            options = "--nthreads", 1, "--no-nanny", "--local-directory", self.folder
            self._start("worker", address, *options)
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=60)
        return address


@pytest.fixture
def toy(tmp_path, monkeypatch):
    return Toy(tmp_path, monkeypatch)


@pytest.fixture
def cluster(tmp_path):
    cluster = Cluster(tmp_path)
    yield cluster
    for process in cluster.processes:
        process.kill()
        process.wait()


def test_a_worker_killed_in_mid_run_changes_nothing(toy, cluster):
    toy.plan(size=9, sleep=0.005)
    address = cluster.start()
    victim = cluster.processes[1]

    def progress(state):
        if state.nodes_done > 200:
            victim.kill()

    [result] = api.classify(P, scheduler=address, progress=progress, time_limit=120)
    assert victim.wait(5) == -9
    assert result.complete and len(result.graphs) == 3 and nodes(result) == CASES * 2**9
    toy.wait_for_no_workers()


def test_stopping_ends_a_solver_call_and_keeps_its_graphs(toy, cluster):
    toy.plan(size=2, at=[0], fault="hang")
    stop = threading.Event()

    def progress(state):
        if state.graphs >= 2 and (toy.folder / "reached").exists():
            stop.set()

    address = cluster.start()
    [result] = api.classify(P, scheduler=address, stop=stop, progress=progress, time_limit=120)
    assert stop.is_set() and not result.complete
    toy.wait_for_no_workers()

    with pytest.raises(Incomplete, match="scheduler has gone"):
        kill = cluster.processes[0].kill
        list(api.classify(P, scheduler=address, progress=lambda _: kill(), time_limit=120))


@pytest.mark.slow
def test_an_absent_scheduler_is_reported():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach"):
            list(api.classify(8, scheduler=f"127.0.0.1:{ours.getsockname()[1]}"))
