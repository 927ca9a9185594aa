"""Worker processes on this machine.

They are fresh interpreters, so a user's script needs no `__main__` guard and may have threads.
Only a process can be stopped inside a solver call, so there is one even for a single job.
"""

import os
import pickle
import resource
import selectors
import signal
import subprocess
import sys
from contextlib import suppress
from multiprocessing import Pipe

from ddgsat.errors import InputError
from ddgsat.search.batch import Batch, Report

MAX_JOBS = 1024

MOST_IDLE_BYTES = 500 << 20
"""Caches and native buffers grow with the hardest steps that a worker has met. One that holds more
than this between batches is replaced."""
_SECONDS_A_LOOK = 0.5

_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[3:]; from ddgsat.search.worker import main; "
    "main(int(sys.argv[1]), int(sys.argv[2]))"
)
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def checked_jobs(jobs: int | None) -> int:
    if jobs is None:
        return available_cores()
    if not isinstance(jobs, int) or not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs!r}")
    return jobs


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class WorkerProcess:
    """One worker. It has its own process group, so that Ctrl-C reaches only the coordinator."""

    def __init__(self) -> None:
        self.connection, theirs = Pipe()
        lifeline, self._lifeline = Pipe(duplex=False)
        with theirs, lifeline:
            descriptors = theirs.fileno(), lifeline.fileno()
            self._process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *map(str, (*descriptors, *sys.path))],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=descriptors,
                env=os.environ | _ONE_THREAD,
                process_group=0,
            )
        self.batch: int | None = None
        self._reported_seconds = self._last_look = 0.0

    def submit(self, batch: Batch) -> None:
        self.batch = batch.number
        # A dead worker is noticed when its report is due.
        with suppress(OSError):
            self.connection.send_bytes(pickle.dumps(batch))

    def receive(self) -> Report:
        """The next report. If the worker has died, a final one that says so."""
        try:
            report: Report = self.connection.recv()
        except (EOFError, OSError):
            return self.kill()
        self._reported_seconds += report.seconds
        if report.final:
            self.batch = None
        return report

    def is_bloated(self) -> bool:
        """Looks only once in a while, so a short search does not even import psutil."""
        if self._reported_seconds < self._last_look + _SECONDS_A_LOOK:
            return False
        import psutil

        self._last_look = self._reported_seconds
        with suppress(psutil.Error):
            return psutil.Process(self._process.pid).memory_info().rss > MOST_IDLE_BYTES
        return False

    def kill(self) -> Report:
        """End the process. The report has the time that it had not told us of."""
        before = _seconds_of_children()
        self._process.kill()
        status = self._process.wait()
        seconds = max(0.0, _seconds_of_children() - before - self._reported_seconds)
        self.connection.close()
        self._lifeline.close()
        lost = signal.strsignal(-status) if status < 0 else None
        number = -1 if self.batch is None else self.batch
        return Report(number, seconds=seconds, final=True, lost=lost or f"exit status {status}")


class LocalPool:
    """Up to `size` workers, each started when there is first work for it."""

    def __init__(self, size: int) -> None:
        self.size = size
        # Short batches share out a narrow frontier; longer ones spare the one coordinator.
        self.slice_seconds = min(1.0, max(0.1, size / 50))
        self._workers: list[WorkerProcess] = []
        self._selector = selectors.PollSelector()

    def submit(self, batch: Batch) -> None:
        worker = next((worker for worker in self._workers if worker.batch is None), None)
        if worker is None:
            self._workers.append(worker := WorkerProcess())
        self._selector.register(worker.connection.fileno(), selectors.EVENT_READ, worker)
        worker.submit(batch)

    def reports(self, timeout: float) -> list[Report]:
        reports = []
        for key, _ in self._selector.select(timeout):
            reports.append(report := key.data.receive())
            if report.final:
                self._selector.unregister(key.fd)
            if report.lost:
                self._workers.remove(key.data)
            elif report.final and key.data.is_bloated():
                self._workers.remove(key.data)
                key.data.kill()
        return reports

    def close(self) -> list[Report]:
        workers, self._workers = self._workers, []
        busy = {worker.batch for worker in workers}
        return [report for worker in workers if (report := worker.kill()).number in busy]
