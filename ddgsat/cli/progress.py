"""What a search shows on standard error, and how Ctrl-C stops it."""

import logging
import signal
import sys
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from datetime import timedelta
from threading import Event
from time import monotonic
from typing import TYPE_CHECKING

import click

from ddgsat.errors import Incomplete
from ddgsat.tree import Tally

if TYPE_CHECKING:
    from rich.status import Status

    from ddgsat.search.coordinator import Progress
    from ddgsat.search.results import Result

_QUIET_SECONDS = 1
_SECONDS_BETWEEN_LINES = 30
_SECONDS_TO_STOP = 2


def _say(text: str) -> None:
    click.echo(text, err=True)


class Watch(logging.Handler):
    """Shows a search's progress and warnings, and sums up its results.

    Give `stop` and `show` to `classify`, and pass its results through `follow`.
    """

    def __init__(self) -> None:
        super().__init__()
        self.stop = Event()
        self._start = monotonic()
        self._terminal = sys.stderr.isatty()
        self._due = self._start + (_QUIET_SECONDS if self._terminal else _SECONDS_BETWEEN_LINES)
        self._status: Status | None = None
        self._tally = Tally()
        self._seconds = 0.0
        self._sets = self._cut_short = self._shards = 0

    def show(self, progress: "Progress") -> None:
        if (now := monotonic()) < self._due:
            return
        self._due = now + (0.2 if self._terminal else _SECONDS_BETWEEN_LINES)
        text = (
            f"{timedelta(seconds=int(now - self._start))} {progress.parameters}"
            + (f" set {progress.sets_done + 1}/{progress.sets}" if progress.sets > 1 else "")
            + f": {progress.graphs} graphs; {progress.nodes_done:,} nodes done,"
            + f" {progress.nodes_pending:,} pending"
        )
        if not self._terminal:
            _say(text)
        elif self._status:
            self._status.update(text)
        else:
            from rich.console import Console

            self._status = Console(stderr=True).status(text, refresh_per_second=5)
            self._status.start()

    def clear(self) -> None:
        """Take the progress line off the terminal, so that something else can be printed."""
        if self._status:
            self._status.stop()
            self._status = None

    def emit(self, record: logging.LogRecord) -> None:
        self.clear()
        _say(f"ddgsat: {record.getMessage()}")

    def follow(self, results: Generator["Result", None, None]) -> Iterator["Result"]:
        with closing(results):
            for result in results:
                self.clear()
                self._tally.absorb(result.tally)
                self._seconds += result.seconds
                self._sets += 1
                self._cut_short += result.cut_short
                self._shards += result.shard_finished
                yield result

    def conclude(self) -> None:
        """Print the statistics, and raise if the search was cut short."""
        sys.stdout.flush()
        for line in statistics(self._tally):
            _say(line)
        if self._seconds:
            _say(
                f"{self._seconds:.1f} s of processor time; {monotonic() - self._start:.1f} s passed"
            )
        if self._cut_short and self.stop.is_set():
            raise KeyboardInterrupt
        if self._cut_short:
            share = f" for {self._cut_short} of {self._sets} parameter sets" * (self._sets > 1)
            raise Incomplete(f"the search is incomplete{share}: there may be more graphs")
        if self._shards:
            _say("This shard is finished. It is only a part: `ddgsat merge` joins all the shards.")


def statistics(tally: Tally) -> list[str]:
    """One line a stage.

    >>> tally = Tally()
    >>> tally.add("solver", "calls", 1200)
    >>> statistics(tally)
    ['solver  0.00 s  calls: 1,200']
    """
    stages = sorted({stage for stage, _ in tally.counts} | set(tally.seconds))
    seconds = [f"{tally.seconds.get(stage, 0):.2f}" for stage in stages]
    lines = []
    for stage, time in zip(stages, seconds, strict=True):
        counts = [f"{what}: {n:,}" for (at, what), n in sorted(tally.counts.items()) if at == stage]
        name, time = stage.ljust(max(map(len, stages))), time.rjust(max(map(len, seconds)))
        lines.append(f"{name}  {time} s  {'; '.join(counts)}".rstrip())
    return lines


@contextmanager
def watching() -> Iterator[Watch]:
    """Within the block, Ctrl-C sets the watch's `stop`. Another, seconds later, is fatal."""
    watch, first = Watch(), 0.0

    def interrupt(number: int, frame: object) -> None:
        nonlocal first
        if not first:
            first = monotonic()
            watch.stop.set()
        elif monotonic() > first + _SECONDS_TO_STOP:
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGINT, interrupt)
    logging.getLogger("ddgsat").addHandler(watch)
    try:
        yield watch
    finally:
        watch.clear()
        logging.getLogger("ddgsat").removeHandler(watch)
        signal.signal(signal.SIGINT, before)
