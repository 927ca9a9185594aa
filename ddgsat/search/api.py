"""The searches as library calls. Arguments are checked at the call; results come as a stream."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import replace
from threading import Event
from time import monotonic
from typing import TypedDict, Unpack

from ddgsat.engines.settings import Settings
from ddgsat.errors import Incomplete, InputError
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_parameters, select
from ddgsat.search.batch import Pool
from ddgsat.search.coordinator import Coordinator, Progress
from ddgsat.search.pool import LocalPool, available_cores
from ddgsat.search.results import Result
from ddgsat.search.shards import Shard, as_shard
from ddgsat.store.basis import Basis
from ddgsat.store.file import StorePath
from ddgsat.store.records import SetRecord
from ddgsat.store.writer import Store, open_store, settings_record

MAX_JOBS = 1024


class SearchOptions(TypedDict, total=False):
    """The keywords of `classify` that `enumerate` takes too."""

    connected: bool
    engine: str
    encoding: str
    solver: str | None
    cardinality: str | None
    symmetry_breaking: bool
    jobs: int | None
    time_limit: float | None
    store: StorePath | None
    scheduler: str | None
    shard: str | tuple[int, int] | None
    stop: Event | None
    progress: Callable[[Progress], None] | None


def classify(
    selection: ParametersLike | RangeLike,
    *,
    trivial: bool = False,
    connected: bool = False,
    engine: str = "sat",
    encoding: str = "columns",
    solver: str | None = None,
    cardinality: str | None = None,
    symmetry_breaking: bool = True,
    jobs: int | None = None,
    time_limit: float | None = None,
    store: StorePath | None = None,
    scheduler: str | None = None,
    shard: str | tuple[int, int] | None = None,
    stop: Event | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Generator[Result, None, None]:
    """One result for each feasible set of a range, in the table's order, or for the one set named.

    The keywords are the command line's options. When `time_limit` seconds have passed since the
    first result was asked for, or `stop` is set, the remaining results are what has been found,
    and are not `complete`. `progress` is called often. Closing the generator ends the workers.

    >>> [(str(result.parameters), len(result.graphs)) for result in classify(8, jobs=1)]
    [('(8,3,0,1,4,2)', 0), ('(8,4,0,2,4,2)', 1)]
    """
    sets = select(selection, trivial=trivial)
    settings = Settings(engine, encoding, solver, cardinality, symmetry_breaking)
    limit, part = checked_time_limit(time_limit), as_shard(shard)
    make_pool = _pool_maker(jobs, scheduler)
    if store is not None:
        _check_store(store, sets, settings, part)

    def run() -> Generator[Result, None, None]:
        deadline = monotonic() + limit

        def stopped() -> bool:
            return monotonic() >= deadline or (stop is not None and stop.is_set())

        with open_store(store, settings_record(settings), part) as opened:
            records = _records(opened, sets, settings)
            coordinator = Coordinator(records, settings, opened, make_pool())
            with closing(coordinator.results(stopped, progress)) as results:
                for result in results:
                    yield _connected_only(result) if connected else result

    return run()


def enumerate(p: ParametersLike, **options: Unpack[SearchOptions]) -> Iterator[DDG]:
    """Every DDG with parameters `p`, once each, canonical and sorted by graph6.

    Takes the keywords of `classify`. If the search is cut short, the graphs that were found are
    followed by the error Incomplete.

    >>> [graph.v for graph in enumerate((12, 5, 0, 2, 6, 2), jobs=1)]
    [12]
    """
    results = classify(as_parameters(p), **options)

    def graphs() -> Iterator[DDG]:
        with closing(results):
            result = next(results)
            yield from result.graphs
            next(results, None)
        if result.cut_short:
            raise Incomplete(f"the search of {result.parameters} is incomplete")

    return graphs()


def checked_time_limit(seconds: float | None) -> float:
    if seconds is None:
        return math.inf
    if not isinstance(seconds, int | float) or not seconds >= 0:
        raise InputError(f"the time limit must be a number of seconds, at least 0, not {seconds!r}")
    return seconds


def checked_jobs(jobs: int | None) -> int:
    if jobs is None:
        return available_cores()
    if not isinstance(jobs, int) or not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs!r}")
    return jobs


def _pool_maker(jobs: int | None, scheduler: str | None) -> Callable[[], Pool]:
    size = checked_jobs(jobs)
    if scheduler is None:
        return lambda: LocalPool(size)
    from ddgsat.search.cluster import ClusterPool, checked_address

    address = checked_address(scheduler)
    return lambda: ClusterPool(address, jobs)


def _check_store(path: StorePath, sets: list[Parameters], settings: Settings, part: Shard) -> None:
    with open_store(path, settings_record(settings), part) as store:
        _records(store, sets, settings)


def _records(store: Store, sets: list[Parameters], settings: Settings) -> list[SetRecord]:
    """What the store has of each set. Unfinished work on another basis is refused."""
    basis = Basis.of(settings)
    records = [store.sets.get(p) or SetRecord(p, basis) for p in sets]
    for record in records:
        if record.basis != basis and not record.finished:
            raise InputError(
                f"{store.path} has unfinished work on {record.parameters} that was made with "
                f"{record.basis.difference(basis)}; resume with the version that began it, or "
                f"keep its graphs and finished cases with `ddgsat merge {store.path} --out NEW`"
            )
    return records


def _connected_only(result: Result) -> Result:
    graphs = tuple(graph for graph in result.graphs if graph.is_connected())
    return replace(result, graphs=graphs, only="connected graphs")
