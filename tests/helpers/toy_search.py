"""A toy engine whose tree is known, and which fails on request, for testing what runs the steps.

Its nodes are the subsets of a set, each reached from all its maximal subsets. Three nodes give
the disjoint unions of two of the (16,6,2,2) strongly regular graphs. `sitecustomize` puts it in
the place of every engine in each process that is started with the environment of `Toy`.
"""

import ctypes
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from ddgsat.graphs.graph import Graph
from ddgsat.tree import Node

P = "32,6,2,0,2,16"
CASES = 2
ROOK = {(0, 1), (0, 2), (0, 3), (1, 0), (2, 0), (3, 0)}
SHRIKHANDE = {(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)}


def union(*halves):
    edges = [
        (16 * half + x, 16 * half + y)
        for half, steps in enumerate(halves)
        for x in range(16)
        for y in range(16)
        if ((x // 4 - y // 4) % 4, (x - y) % 4) in steps
    ]
    return Graph.from_edges(32, edges)


def step(case, node, settings, tally):
    plan = json.loads(os.environ["TOY_PLAN"])
    size, folder = plan.get("size", 6), Path(plan["folder"])
    subset = set(node.key.rstrip(b"\xff"))
    disconnected = case.matrix == ((6, 0), (0, 6))
    (folder / f"{os.getpid()}.pid").touch()
    tally.add("toy", "nodes")
    time.sleep(100 if case.parameters.v == plan.get("stall_at_v") else plan.get("sleep", 0))
    if disconnected and subset == {0}:
        yield union(ROOK, ROOK)
    if disconnected and len(subset) == size - 1:
        yield union(ROOK, SHRIKHANDE) if 0 in subset else union(SHRIKHANDE, ROOK)
    if disconnected and subset == set(range(size)):
        yield union(SHRIKHANDE, SHRIKHANDE)
    if disconnected and sorted(subset) == plan.get("at"):
        yield from misbehave(plan["fault"], folder)
    for x in set(range(size)) - subset:
        depth = (len(subset) + 1) // plan.get("steps_a_depth", 1)
        yield Node(depth, bytes(sorted(subset | {x})) + b"\xff" * plan.get("padding", 0))


def misbehave(fault, folder):
    first = not (folder / "reached").exists()
    (folder / "reached").touch()
    if fault == "die" or (fault == "die once" and first):
        os.kill(os.getpid(), signal.SIGKILL)
    if fault == "hang" or (fault == "hang once" and first):
        ctypes.PyDLL(None).sleep(100)  # Like CaDiCaL, this holds the interpreter's lock.
    if fault == "slow":
        time.sleep(100)
    if fault == "raise":
        raise ZeroDivisionError("toy")
    if fault == "wrong graph":
        yield union(ROOK, {(0, 1), (0, 3)})


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return bool(state.strip()) and not state.strip().startswith("Z")


class Toy:
    """Sets up this process's environment so that its children run the toy engine."""

    def __init__(self, folder, monkeypatch):
        self.folder, self.monkeypatch = folder / "toy", monkeypatch
        self.folder.mkdir()
        (self.folder / "sitecustomize.py").write_text(
            "import toy_search, ddgsat.engines.dispatch as d\nd.step = toy_search.step\n"
        )
        places = [self.folder, Path(__file__).parent, os.environ.get("PYTHONPATH")]
        monkeypatch.setenv("PYTHONPATH", os.pathsep.join(str(place) for place in places if place))
        self.plan()

    def plan(self, **plan):
        self.monkeypatch.setenv("TOY_PLAN", json.dumps({"folder": str(self.folder), **plan}))

    def start(self, *arguments, **options):
        command = [sys.executable, "-m", "ddgsat", *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, text=True, **pipes, **options)

    def wait_for_fault(self):
        wait_for((self.folder / "reached").exists)

    def workers(self):
        return [path.stem for path in self.folder.glob("*.pid")]

    def wait_for_no_workers(self):
        assert self.workers()
        wait_for(lambda: not any(map(alive, self.workers())), 20)


def nodes(result):
    return result.tally.counts["toy", "nodes"]
