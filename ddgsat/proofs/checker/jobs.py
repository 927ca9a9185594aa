"""Runs tasks on several cores. Threads will do: the long ones are native, or other processes."""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from threading import Event
from typing import TypeVar

from ddgsat.errors import InputError
from ddgsat.stopping import checkpoint, limited

Result = TypeVar("Result")

MAX_JOBS = 1024
_AHEAD = 64
"""Tasks that wait for each job, so that a long one does not leave the other jobs idle."""


def count_jobs(jobs: int | None) -> int:
    """The default is one for each core that we may use."""
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return cores or 1
    if not isinstance(jobs, int) or not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs!r}")
    return jobs


def run_all(
    tasks: Iterable[Callable[[], Result]], jobs: int, take: Callable[[Result], None]
) -> None:
    """Give each task's result to `take`, in order. The first error stops the other tasks."""
    stop = Event()
    pending: deque[Future[Result]] = deque()

    def run(task: Callable[[], Result]) -> Result:
        with limited(stop=stop):
            return task()

    def take_first() -> None:
        while not wait([pending[0]], timeout=0.1).done:
            checkpoint()
        take(pending.popleft().result())

    pool = ThreadPoolExecutor(jobs)
    try:
        for task in tasks:
            checkpoint()
            if jobs == 1:
                take(task())
                continue
            pending.append(pool.submit(run, task))
            while pending and (pending[0].done() or len(pending) > _AHEAD * jobs):
                take_first()
        while pending:
            take_first()
    except Exception:
        checkpoint()  # A signal to our process group ends a task's process too.
        raise
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
