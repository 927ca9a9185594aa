"""Ctrl-C, SIGTERM and SIGHUP all ask a command to stop, and to print what it has."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event
from time import monotonic

_SECONDS_TO_STOP = 2


class _Request:
    """The first signal sets `stop`, or raises where there is none. One seconds later is fatal.

    Those in between are ignored, since `timeout` and a closing terminal send theirs twice.
    """

    def __init__(self) -> None:
        self.number: int | None = None
        self.stop: Event | None = None
        self._time = 0.0

    def __call__(self, number: int, frame: object) -> None:
        if self.number is None:
            self.number, self._time = number, monotonic()
            if not self.stop:
                raise KeyboardInterrupt
            self.stop.set()
        elif monotonic() > self._time + _SECONDS_TO_STOP:
            self._time = monotonic()
            raise KeyboardInterrupt


_request = _Request()


def received() -> signal.Signals | None:
    """The signal that asked the command to stop, if one did."""
    return None if _request.number is None else signal.Signals(_request.number)


@contextmanager
def handled() -> Iterator[None]:
    """Handle the signals within the block, but for one that `nohup` or the like has turned off."""
    numbers = [n for n in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(n) != signal.SIG_IGN]
    before = {number: signal.signal(number, _request) for number in (signal.SIGINT, *numbers)}
    try:
        yield
    finally:
        _request.number = None
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def deferred(stop: Event | None) -> Iterator[None]:
    """Within the block, the first signal only sets `stop`. With None, it raises at once again."""
    before, _request.stop = _request.stop, stop
    try:
        yield
    finally:
        _request.stop = before
