"""How long work is stopped, and how it shows progress: it calls `checkpoint` often.

The limit is ambient, so a deep loop obeys it without an argument for it. Limits nest, and the
first to pass stops the work. Outside `limited`, a checkpoint does nothing.
"""

import math
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from time import monotonic
from typing import TypeVar

from ddgsat.errors import InputError, Stopped

Item = TypeVar("Item")


def checked_time_limit(seconds: float | None) -> float:
    if seconds is None:
        return math.inf
    if not isinstance(seconds, int | float) or not seconds >= 0:
        raise InputError(f"the time limit must be a number of seconds, at least 0, not {seconds!r}")
    return seconds


class Limit(Event):
    """Set once the time has passed, `stop` is set, or the limit around it is. Only poll it."""

    def __init__(
        self,
        time_limit: float | None = None,
        stop: Event | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        super().__init__()
        outer = _ambient.get()
        self.deadline: float = monotonic() + checked_time_limit(time_limit)
        self.stage: str = outer.stage if outer else ""
        self.events: list[Event] = [stop] if stop else []
        self.listeners: list[Callable[[str], None]] = [progress] if progress else []
        if outer:
            self.deadline = min(self.deadline, outer.deadline)
            self.events += outer.events
            self.listeners += outer.listeners

    def is_set(self) -> bool:
        return monotonic() >= self.deadline or any(event.is_set() for event in self.events)


_ambient: ContextVar[Limit | None] = ContextVar("limit", default=None)


def checkpoint(detail: str = "") -> None:
    """Raise Stopped if the work must end. Otherwise show the stage and `detail` as progress."""
    if (limit := _ambient.get()) is None:
        return
    if limit.is_set():
        cause = "the time limit passed" if monotonic() >= limit.deadline else "stopped"
        raise Stopped(cause + f" at the stage '{limit.stage}'" * bool(limit.stage))
    for listener in limit.listeners:
        listener(f"{limit.stage}: {detail}" if limit.stage and detail else limit.stage or detail)


def is_limited() -> bool:
    """Whether a checkpoint could raise here."""
    limit = _ambient.get()
    return limit is not None and (bool(limit.events) or limit.deadline < math.inf)


def begin(stage: str) -> None:
    """A checkpoint that names what is done from here on."""
    if limit := _ambient.get():
        limit.stage = stage
        checkpoint()


@contextmanager
def _within(limit: Limit) -> Iterator[Limit]:
    token = _ambient.set(limit)
    try:
        yield limit
    finally:
        _ambient.reset(token)


@contextmanager
def limited(
    time_limit: float | None = None,
    stop: Event | None = None,
    progress: Callable[[str], None] | None = None,
) -> Iterator[Limit]:
    """The checkpoints of this block obey a limit. The block must not yield: see `limited_stream`.

    >>> with limited(0):
    ...     begin("counting")
    Traceback (most recent call last):
    ddgsat.errors.Stopped: the time limit passed at the stage 'counting'
    """
    with _within(Limit(time_limit, stop, progress)) as limit:
        yield limit


def limited_stream(items: Iterable[Item], time_limit: float | None) -> Generator[Item, None, None]:
    """`items`, made under a limit that starts when the first is asked for."""
    checked_time_limit(time_limit)

    def stream() -> Generator[Item, None, None]:
        limit, rest = Limit(time_limit), iter(items)
        try:
            while True:
                with _within(limit):
                    try:
                        item = next(rest)
                    except StopIteration:
                        return
                yield item
        finally:
            if isinstance(rest, Generator):
                rest.close()

    return stream()
