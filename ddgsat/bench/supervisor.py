"""The script that watches one run, and ends every process of it. See process.py for the caller.

It is a process of its own for three reasons. It sees its standard input close even when the
caller is killed outright. On Linux it adopts the run's orphans, so a process that leaves the
run's group is still found. And all its children belong to the run, so the kernel's account of
them is the run's exact processor time. It imports nothing of ddgsat, to start quickly.
"""

import ctypes
import json
import os
import resource
import select
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from time import monotonic
from typing import IO, NamedTuple

import psutil

_PR_SET_CHILD_SUBREAPER = 36
_LONGEST_PAUSE = 0.1
_LONGEST_TRUST = 1.0
_LONGEST_COPY = 10.0
_CANNOT_START = 127


class _Sample(NamedTuple):
    seconds: float
    megabytes: float
    runnable: bool


def _reaped() -> _Sample:
    """The total time and the largest size of the processes that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return _Sample(usage.ru_utime + usage.ru_stime, megabytes, False)


def _sample(family: list[psutil.Process]) -> _Sample:
    """The time of the run so far, and its present size."""
    seconds, megabytes, runnable = _reaped().seconds, 0.0, False
    for process in family:
        with suppress(psutil.Error), process.oneshot():
            seconds += sum(process.cpu_times()[:4])
            megabytes += process.memory_info().rss / 2**20
            runnable |= process.status() == psutil.STATUS_RUNNING
    return _Sample(seconds, megabytes, runnable)


def _size(folder: str) -> int:
    size = 0
    with suppress(OSError):
        for entry in os.scandir(folder):
            size += entry.stat().st_size
    return size


class _Copier(threading.Thread):
    """Copies a pipe to a file. A solver that reopened a file as /dev/stdout would overwrite it."""

    def __init__(self, pipe: IO[bytes], path: str) -> None:
        super().__init__(daemon=True)
        self._pipe, self._path = pipe, path
        self.errno: int | None = None

    def run(self) -> None:
        try:
            with open(self._path, "wb") as file:
                while data := os.read(self._pipe.fileno(), 2**16):
                    file.write(data)
                    file.flush()
        except OSError as error:
            self.errno = error.errno


def _end_all(leader: "subprocess.Popen[bytes]") -> None:
    """Kill and reap until none is left: a process may fork while its parent is being killed."""
    family = psutil.Process().children(recursive=True)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader.pid, signal.SIGKILL)
    while family:
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        leader.wait()
        with suppress(ChildProcessError):
            os.wait()
        family = psutil.Process().children(recursive=True)


def supervise(
    command: list[str], streams: list[str], seconds: float, megabytes: float, printed: int
) -> dict[str, object] | None:
    """The fields of a `Usage`, the `errno` of a failed write, or None if we were told to stop.

    Time in which the run sleeps counts towards its limit, so a hang ends. Time in which it waits
    for a busy processor does not, so other work on the machine causes no time-out.
    """
    # A signal that we handle writes to this pipe, which ends the pause in `select`.
    woken, wake = os.pipe()
    os.set_blocking(wake, False)
    signal.set_wakeup_fd(wake)
    for number in (signal.SIGCHLD, signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda *_: None)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    def exceeded(used: float, peak: float) -> str | None:
        if peak > megabytes:
            return "memory"
        if _size(os.path.dirname(streams[0])) > printed:
            return "output"
        return "time" if used > seconds else None

    start = sampled = listed = monotonic()
    with open(streams[0], "wb"), open(streams[1], "wb") as errors:
        try:
            leader = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                process_group=0,
            )
        except OSError as error:
            errors.write(f"cannot start: {error.strerror}".encode())
            return _usage(None, _CANNOT_START, 0.0, 0.0, 0.0)
    assert leader.stdout
    copier = _Copier(leader.stdout, streams[0])
    copier.start()
    used = asleep = peak = 0.0
    family: list[psutil.Process] = []
    try:
        while leader.poll() is None and not copier.errno and not exceeded(used + asleep, peak):
            pause = min(_LONGEST_PAUSE, 0.02 + (sampled - start) / 4)
            ready = select.select([sys.stdin.fileno(), woken], [], [], pause)[0]
            if sys.stdin.fileno() in ready:
                return None
            if ready and set(os.read(woken, 4096)) != {signal.SIGCHLD}:
                return None
            sample, now = _sample(family), monotonic()
            # Finding the family reads every process of the machine, so a busy one is kept a while.
            if not sample.runnable or now - listed > min(_LONGEST_TRUST, (now - start) / 4):
                family, listed = psutil.Process().children(recursive=True), now
                sample = _sample(family)
            if not ready and not sample.runnable and sample.seconds <= used:
                asleep += now - sampled
            used, peak, sampled = max(used, sample.seconds), max(peak, sample.megabytes), now
        wall = monotonic() - start
    finally:
        _end_all(leader)
    copier.join(_LONGEST_COPY)
    if copier.errno:
        return {"errno": copier.errno}
    used, peak = max(used, _reaped().seconds), max(peak, _reaped().megabytes)
    return _usage(exceeded(used + asleep, peak), leader.returncode, used, wall, peak)


def _usage(
    exceeded: str | None, status: int, seconds: float, wall: float, megabytes: float
) -> dict[str, object]:
    return {
        "exceeded": exceeded,
        "status": status,
        "seconds": round(seconds, 3),
        "wall_seconds": round(wall, 3),
        "megabytes": round(megabytes, 1),
    }


if __name__ == "__main__" and (usage := supervise(**json.loads(sys.argv[1]))):
    print(json.dumps(usage))
