"""Run batches on a Dask cluster.

Each Dask task hands its batch to one of our own worker processes on that machine. So a solver
cannot block Dask's heartbeat, and a task that is cancelled can be killed. A task's result holds
all its reports. Graphs are also sent ahead as events, in case the task never ends.
"""

import pickle
import re
import threading
from concurrent.futures import CancelledError
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any
from uuid import uuid4

from ddgsat.errors import DdgsatError, Incomplete, InputError
from ddgsat.search.batch import Batch, Report
from ddgsat.search.pool import WorkerProcess

_CONNECT_SECONDS = 10
_IDLE_SECONDS = 2

_idle: dict[object, WorkerProcess] = {}
_idle_lock = threading.Lock()


def _distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "a scheduler needs Dask: install ddgsat with its extra [cluster]"
        ) from None
    return distributed


def checked_address(address: str) -> str:
    """The address of a scheduler that is running already, or an InputError."""
    if not isinstance(address, str) or not re.fullmatch(r"(\w+://)?[^\s/]+:[0-9]{1,5}/?", address):
        raise InputError(f"expected a scheduler such as tcp://HOST:8786, not {address!r:.60}")
    _distributed()
    return address.rstrip("/")


def _borrow() -> WorkerProcess:
    with _idle_lock:
        return _idle.popitem()[1] if _idle else WorkerProcess()


def _give_back(process: WorkerProcess) -> None:
    """Keep the process for the next task, but not for long: its client may be gone."""

    def retire() -> None:
        with _idle_lock:
            if _idle.pop(timer, None):
                process.kill()

    timer = threading.Timer(_IDLE_SECONDS, retire)
    timer.daemon = True
    with _idle_lock:
        _idle[timer] = process
    timer.start()


def run_on_dask_worker(pickled: bytes, topic: str) -> list[Report]:
    batch: Batch = pickle.loads(pickled)
    host = _distributed().get_worker()
    task = host.state.tasks[host.get_current_task()]
    process = _borrow()
    process.submit(batch)
    reports: list[Report] = []
    while not (reports and reports[-1].final):
        if task.state == "cancelled" or host.status.name in ("closing", "closed"):
            reports.append(process.kill())
        elif process.connection.poll(0.2):
            reports.append(report := process.receive())
            if report.graphs:
                host.log_event(topic, pickle.dumps(Report(batch.number, graphs=report.graphs)))
    if not reports[-1].lost:
        _give_back(process)
    return reports


class ClusterPool:
    """Keeps two batches under way for each of the cluster's threads, or `jobs` batches in all."""

    slice_seconds = 1.0

    def __init__(self, address: str, jobs: int | None) -> None:
        try:
            self._client = _distributed().Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
        self._jobs = jobs
        self._threads = 0
        self._counted = 0.0
        self._topic = f"ddgsat-{uuid4().hex}"
        self._futures: dict[int, Any] = {}
        self._news: SimpleQueue[int | bytes] = SimpleQueue()
        self._client.subscribe_topic(self._topic, lambda event: self._news.put(event[1]))

    @property
    def size(self) -> int:
        if monotonic() > self._counted + 2 and self._client.status == "running":
            with suppress(OSError):
                self._threads = sum(self._client.nthreads().values())
            self._counted = monotonic()
        return self._jobs or max(2, 2 * self._threads)

    def submit(self, batch: Batch) -> None:
        self._require_scheduler()
        future = self._futures[batch.number] = self._client.submit(
            run_on_dask_worker,
            pickle.dumps(batch),
            self._topic,
            key=f"{self._topic}-{batch.number}",
        )
        future.add_done_callback(lambda _: self._news.put(batch.number))

    def reports(self, timeout: float) -> list[Report]:
        self._require_scheduler()
        try:
            news = self._news.get(timeout=timeout)
        except Empty:
            return []
        if isinstance(news, int):
            return self._outcome(news)
        early: Report = pickle.loads(news)
        return [early] if early.number in self._futures else []

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise Incomplete("the scheduler has gone, so the search is incomplete")

    def _outcome(self, number: int) -> list[Report]:
        future = self._futures.pop(number)
        try:
            # If the result went down with its worker, waiting would last until it is made again.
            reports: list[Report] = future.result(timeout=_CONNECT_SECONDS)
        except (_distributed().KilledWorker, CancelledError, OSError) as error:
            return [Report(number, final=True, lost=type(error).__name__)]
        except Exception as error:
            raise DdgsatError(f"a Dask worker cannot run ddgsat: {error!r}") from None
        finally:
            future.release()
        return reports

    def close(self) -> list[Report]:
        self._futures.clear()
        with suppress(OSError):
            self._client.close(timeout=1)
        return []
