"""Run one command under a time limit and a memory limit."""

import json
import math
import os
import select
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ddgsat.errors import DdgsatError, InputError
from ddgsat.stopping import checkpoint

OUTPUT_LIMIT = 2**30
"""The most bytes in the folder of a run's output, so that a solver cannot fill the disk."""

_SUPERVISOR = Path(__file__).with_name("supervisor.py")


@dataclass(frozen=True)
class Limits:
    """What one run may use, with all the processes that it starts. A megabyte is 2²⁰ bytes."""

    seconds: float
    megabytes: int

    def __post_init__(self) -> None:
        for what, value in (("time", self.seconds), ("memory", self.megabytes)):
            if not 0 < value < math.inf:
                raise InputError(f"the {what} limit must be a positive number, not {value}")


class Usage(NamedTuple):
    """How a run ended. `status` is the exit status, or minus the signal that ended it."""

    exceeded: str | None
    """The limit that it passed: "time", "memory" or "output"."""
    status: int
    seconds: float
    wall_seconds: float
    megabytes: float


def run_limited(command: Sequence[str], limits: Limits, output: Path, errors: Path) -> Usage:
    """Run `command` without a shell, with its two output streams going to the two files.

    No process of the run outlives this call, however the call or the calling process ends.
    """
    if os.name != "posix":
        raise InputError("bench needs process groups, so it runs on Linux and macOS only")
    order = {
        "command": list(command),
        "streams": [str(output), str(errors)],
        "seconds": limits.seconds,
        "megabytes": limits.megabytes,
        "printed": OUTPUT_LIMIT,
    }
    # Its own process group keeps Ctrl-C away from the supervisor: it stops when its input closes.
    supervisor = subprocess.Popen(
        [sys.executable, "-P", str(_SUPERVISOR), json.dumps(order)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        process_group=0,
    )
    assert supervisor.stdin and supervisor.stdout
    try:
        while not select.select([supervisor.stdout], [], [], 0.2)[0]:
            checkpoint()
        report = supervisor.stdout.read()
        # SLURM signals every process, and a solver that was ended so has not failed.
        checkpoint()
    finally:
        supervisor.stdin.close()
        supervisor.wait()
        supervisor.stdout.close()
    if not report:
        raise DdgsatError(f"the supervisor of {command[0]} was stopped from outside")
    if number := (fields := json.loads(report)).get("errno"):
        raise OSError(number, os.strerror(number), str(output))
    return Usage(**fields)
