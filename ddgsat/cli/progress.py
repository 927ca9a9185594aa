"""What a long command shows on standard error, and what stops it."""

import json
import logging
import sys
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from datetime import timedelta
from threading import Event
from time import monotonic
from typing import TYPE_CHECKING

import click

from ddgsat.cli import signals, streams
from ddgsat.cli.columns import table
from ddgsat.errors import Incomplete
from ddgsat.stopping import limited
from ddgsat.tree import Tally
from ddgsat.words import counted

if TYPE_CHECKING:
    from ddgsat.results.result import Result
    from ddgsat.search.coordinator import Progress

_QUIET_SECONDS = 1
_SECONDS_BETWEEN_LINES = 30

STATS = "ddgsat.stats"
"""The key in click's `meta` that says whether `--stats` was given."""


def _say(text: str) -> None:
    click.echo(text, err=True)


class Watch:
    """Shows a search's progress, and sums up its results.

    Give `stop` and `show` to `classify`, and pass its results through `follow`.
    """

    def __init__(self) -> None:
        self.stop = Event()
        self._start = monotonic()
        self._terminal = sys.stderr.isatty()
        self._due = self._start + (_QUIET_SECONDS if self._terminal else _SECONDS_BETWEEN_LINES)
        self._tally = Tally()
        self._seconds = 0.0
        self._graphs = self._sets = self._cut_short = self._shards = 0

    def show(self, progress: "Progress") -> None:
        self.tell(
            f"{progress.parameters}"
            + (f" set {progress.sets_done + 1}/{progress.sets}" if progress.sets > 1 else "")
            + f": {progress.graphs} graphs; {progress.nodes_done:,} nodes done,"
            + f" {progress.nodes_pending:,} pending"
        )

    def tell(self, stage: str) -> None:
        """Show what is being done, if a progress line is due."""
        if (now := monotonic()) < self._due:
            return
        self._due = now + (0.2 if self._terminal else _SECONDS_BETWEEN_LINES)
        text = f"{timedelta(seconds=int(now - self._start))} {stage}".rstrip()
        if self._terminal:
            streams.show_status(text)
        else:
            _say(text)

    def clear(self) -> None:
        streams.clear_status()

    def add(self, result: "Result") -> None:
        """Count the work of a result."""
        self._tally.absorb(result.tally)
        self._seconds += result.seconds

    def follow(self, results: Generator["Result", None, None]) -> Iterator["Result"]:
        with closing(results):
            for result in results:
                self.add(result)
                self._sets += 1
                self._graphs += len(result.graphs)
                self._cut_short += result.cut_short
                self._shards += result.shard_finished
                yield result

    def sum_up(self, summary: str) -> None:
        """Print `summary` and the time in one line, after the stages if `--stats` was given."""
        sys.stdout.flush()
        context = click.get_current_context(silent=True)
        if context and context.meta.get(STATS):
            for line in statistics(self._tally):
                _say(line)
        times = f"; {self._seconds:.1f} s of processor time in {monotonic() - self._start:.1f} s"
        _say(summary + times * bool(self._seconds))

    def conclude(self, summary: str | None = None) -> None:
        """Sum up what was followed, and raise if the search was cut short."""
        so_far = " so far" * bool(self._cut_short or self._shards)
        found = f"{counted(self._sets, 'parameter set')}, {counted(self._graphs, 'graph')}"
        self.sum_up(summary or found + so_far)
        if self._cut_short:
            share = f" for {self._cut_short} of {self._sets} parameter sets" * (self._sets > 1)
            raise Incomplete(f"the search is incomplete{share}: there may be more graphs")
        if self._shards:
            logging.getLogger("ddgsat").warning(
                "This shard is finished. It is only a part: `ddgsat merge` joins all the shards."
            )


def statistics(tally: Tally) -> list[str]:
    """One line a stage, under a heading.

    >>> tally = Tally()
    >>> tally.add("solver", "calls", 1200)
    >>> print(*statistics(tally), sep="\\n")
    stage   seconds  work
    solver     0.00  calls: 1,200
    """
    stages = sorted({stage for stage, _ in tally.counts} | set(tally.seconds))
    rows = [("stage", "seconds", "work")] * bool(stages)
    for stage in stages:
        counts = [f"{what}: {n:,}" for (at, what), n in sorted(tally.counts.items()) if at == stage]
        rows.append((stage, f"{tally.seconds.get(stage, 0):.2f}", "; ".join(counts)))
    return table(rows, "<><")


@contextmanager
def watching(time_limit: float | None = None) -> Iterator[Watch]:
    """Within the block, checkpoints show progress, and obey `time_limit` and the first signal."""
    watch = Watch()
    try:
        with signals.deferred(watch.stop), limited(time_limit, watch.stop, watch.tell):
            yield watch
    finally:
        watch.clear()


@contextmanager
def marked(as_json: bool) -> Iterator[None]:
    """If the block is cut short, end its output with a line that says so."""
    try:
        yield
    except (Incomplete, KeyboardInterrupt):
        text = "# This list is incomplete: the work was cut short."
        click.echo(json.dumps({"complete": False}) if as_json else text)
        raise
