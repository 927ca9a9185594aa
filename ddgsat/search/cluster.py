"""Run batches on a Dask cluster.

Each Dask task hands its batch to one of our own worker processes on that machine. So a solver
cannot block Dask's heartbeat, and a task that is cancelled can be killed. A task's result holds
all its reports. Graphs are also sent ahead as events, in case the task never ends.
"""

import asyncio
import logging
import pickle
import re
import threading
from collections.abc import Callable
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
_SECONDS_TO_WARN = 5
_SECONDS_TO_GIVE_UP = 600
_SECONDS_TO_CLOSE = 2

_log = logging.getLogger("ddgsat")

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


def _task() -> Callable[[bytes, str], Any]:
    """A local function travels by value, so a machine without ddgsat can unpickle it and say so."""
    module = __name__

    def ddgsat(pickled: bytes, topic: str) -> Any:
        from importlib import import_module

        import distributed

        try:
            return import_module(module).run_on_dask_worker(pickled, topic)
        except Exception as error:
            return f"{distributed.get_worker().address} cannot run this ddgsat: {error!r}"

    return ddgsat


class ClusterPool:
    """Keeps two batches under way for each of the cluster's threads, or `jobs` batches in all.

    Any call of Dask can block for ever on a frozen scheduler, so a thread of ours makes them all.
    """

    slice_seconds = 1.0

    def __init__(self, address: str, jobs: int | None) -> None:
        self._address, self._jobs = address, jobs
        self._threads: int | None = None
        self._heard = self._staffed = monotonic()
        self._warning, self._closed = "", False
        self._under_way: set[int] = set()
        self._topic = f"ddgsat-{uuid4().hex}"
        # A batch is to be sent, a number is that of a finished one, and None ends the thread.
        self._orders: SimpleQueue[Batch | int | None] = SimpleQueue()
        self._news: SimpleQueue[list[Report] | bytes | DdgsatError] = SimpleQueue()
        self._courier = threading.Thread(target=self._serve, daemon=True)
        self._courier.start()

    @property
    def size(self) -> int:
        return self._jobs or max(2, 2 * (self._threads or 0))

    def submit(self, batch: Batch) -> None:
        self._under_way.add(batch.number)
        self._orders.put(batch)

    def reports(self, timeout: float) -> list[Report]:
        try:
            news = self._news.get(timeout=timeout)
        except Empty:
            self._explain_waiting()
            return []
        if isinstance(news, DdgsatError):
            self._under_way.clear()  # so that closing gives no second cause
            raise news
        if isinstance(news, bytes):
            early: Report = pickle.loads(news)
            return [early] if early.number in self._under_way else []
        self._under_way.remove(news[-1].number)
        return news

    def close(self) -> list[Report]:
        if self._closed:
            return []
        self._closed = True
        if self._under_way and not self._threads and self._courier.is_alive():
            self._explain_waiting(patience=0)
        self._orders.put(None)
        self._courier.join(_SECONDS_TO_CLOSE)
        return []

    def _explain_waiting(self, patience: float = _SECONDS_TO_WARN) -> None:
        now, warning = monotonic(), ""
        if self._threads == 0 and now > self._staffed + patience:
            warning = "has no workers"
        if now > self._heard + (patience if self._threads is None else 2 * _SECONDS_TO_WARN):
            warning = "does not answer"
        if warning and warning != self._warning:
            _log.warning("waiting: the scheduler at %s %s", self._address, warning)
        self._warning = warning
        if patience and now > self._heard + _SECONDS_TO_GIVE_UP:
            raise Incomplete("the scheduler has stopped answering, so the search is incomplete")

    def _serve(self) -> None:
        # Left to itself, a client closes as Python exits, which waits and prints a traceback.
        kind: Any = type("Client", (_distributed().Client,), {"__del__": lambda self: None})
        client = kind.__new__(kind)
        logging.getLogger("distributed.client").addFilter(_is_no_cancellation)
        try:
            self._connect(client)
            self._relay(client)
        except DdgsatError as error:
            self._news.put(error)
        except Exception as error:
            gone = client.status != "running"
            cause = "the scheduler has gone" if gone else f"Dask failed ({error!r})"
            self._news.put(Incomplete(f"{cause}, so the search is incomplete"))
        finally:
            with suppress(Exception):
                client.close(timeout=1)

    def _connect(self, client: Any) -> None:
        try:
            client.__init__(self._address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            cause = str(error)
            if isinstance(error, TypeError) and self._address.startswith("tls://"):
                cause = "tls:// needs Dask's distributed.comm.tls settings"
            raise InputError(f"cannot reach the scheduler at {self._address}: {cause}") from None

    def _relay(self, client: Any) -> None:
        client.subscribe_topic(self._topic, lambda event: self._news.put(event[1]))
        futures: dict[int, Any] = {}
        task, next_count = _task(), 0.0
        while client.status == "running":
            if monotonic() > next_count:
                with suppress(OSError):
                    self._threads = sum(client.nthreads().values())
                    self._heard = monotonic()
                self._staffed = self._heard if self._threads else self._staffed
                next_count = monotonic() + 2
            try:
                order = self._orders.get(timeout=0.2)
            except Empty:
                continue
            if order is None:
                return
            if isinstance(order, int):
                self._news.put(_outcome(order, futures.pop(order)))
                continue
            key = f"{self._topic}-{order.number}"
            future = client.submit(task, pickle.dumps(order), self._topic, key=key)
            future.add_done_callback(lambda _, number=order.number: self._orders.put(number))
            futures[order.number] = future
        raise ConnectionError


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    """Dask logs a traceback when a client is closed while it tries to reconnect."""
    return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))


def _outcome(number: int, future: Any) -> list[Report]:
    try:
        # If the result went down with its worker, waiting would last until it is made again.
        reports: list[Report] | str = future.result(timeout=_CONNECT_SECONDS)
    except (_distributed().KilledWorker, CancelledError, OSError) as error:
        if future.client.status != "running":
            raise
        return [Report(number, final=True, lost=type(error).__name__)]
    finally:
        future.release()
    if isinstance(reports, str):
        raise Incomplete(f"the Dask worker {reports}; the search is incomplete")
    return reports
