"""Decide existence for one parameter set, or for those of a range."""

import math
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from threading import Event

from ddgsat.existence.answer import Existence, existence_of
from ddgsat.existence.inquiry import SETTINGS, Inquiry
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_selection
from ddgsat.results.result import Result
from ddgsat.results.shards import WHOLE
from ddgsat.search.batch import Pool
from ddgsat.search.coordinator import Progress
from ddgsat.search.run import pool_maker
from ddgsat.stopping import Limit, checked_time_limit
from ddgsat.store.file import StopCheck, StorePath, never
from ddgsat.store.options import settings_record
from ddgsat.store.tables import EXISTENCE
from ddgsat.store.writer import check_store, open_store

SECONDS_EACH = 60.0
"""The processor time that a run gives each set, where no time limit is given."""

_STORED_SETTINGS = settings_record(SETTINGS) | EXISTENCE


def exists(
    selection: ParametersLike | RangeLike,
    *,
    time_limit: float | None = None,
    jobs: int | None = None,
    store: StorePath | None = None,
    scheduler: str | None = None,
    unsorted: bool = False,
    stop: Event | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Generator[Existence, None, None]:
    """An answer for each feasible set of a range, in the table's order, or for the one set named.

    The sets share `time_limit` seconds in rounds of rising length, and those that are undecided at
    the end are open. Without it, each set gets a minute. With `unsorted`, an answer comes as soon
    as it is known. The other keywords are those of `classify`.

    >>> [(str(answer.parameters), answer.exists, answer.method) for answer in exists(8, jobs=1)]
    [('(8,3,0,1,4,2)', False, 'parity'), ('(8,4,0,2,4,2)', True, 'construction')]
    """
    chosen = as_selection(selection)
    checked_time_limit(time_limit)
    seconds = SECONDS_EACH if time_limit is None else math.inf
    make_pool = pool_maker(jobs, scheduler)
    if store is not None:
        check_store(store, _STORED_SETTINGS, WHOLE)

    def answers() -> Generator[Existence, None, None]:
        stopped = Limit(time_limit, stop).is_set
        # A limit of 0 asks for what the store has, so it must not cut the store's check short.
        opening = Limit(time_limit or None, stop).is_set
        sets = feasible_parameters(chosen) if isinstance(chosen, range) else [chosen]
        yield from inquire(
            sets, lambda had: had + seconds, store, make_pool, unsorted, stopped, progress, opening
        )

    return answers()


def inquire(
    sets: Iterable[Parameters],
    most_seconds: Callable[[float], float],
    store: StorePath | None,
    make_pool: Callable[[], Pool],
    unsorted: bool,
    stopped: StopCheck = never,
    progress: Callable[[Progress], None] | None = None,
    opening_stopped: StopCheck = never,
) -> Generator[Existence, None, None]:
    """`most_seconds` turns the processor time that a set has had into what it may have in all."""
    with open_store(store, _STORED_SETTINGS, WHOLE, opening_stopped) as opened:
        records = opened.ask_for(dict.fromkeys(sets), opening_stopped)
        limits = {record: most_seconds(record.seconds) for record in records}
        inquiry = Inquiry(limits, opened, make_pool(), unsorted)
        with closing(inquiry.events(stopped, progress)) as results:
            for result in results:
                assert isinstance(result, Result)
                yield existence_of(opened.sets[result.parameters], result.graphs)
