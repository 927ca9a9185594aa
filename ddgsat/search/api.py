"""The searches as library calls. Arguments are checked at the call; results come as a stream."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import replace
from threading import Event
from typing import TypedDict, Unpack

from ddgsat.engines.settings import Settings
from ddgsat.errors import Incomplete, InputError
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_parameters, select
from ddgsat.results.listing import CONNECTED, GraphList
from ddgsat.results.result import Result
from ddgsat.results.shards import as_shard
from ddgsat.search.batch import Pool
from ddgsat.search.coordinator import Coordinator, Progress
from ddgsat.search.pool import LocalPool, available_cores
from ddgsat.stopping import Limit
from ddgsat.stopping import checked_time_limit as checked_time_limit
from ddgsat.store.file import StorePath
from ddgsat.store.options import settings_record
from ddgsat.store.writer import check_store, open_store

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
        check_store(store, settings_record(settings), part)

    def run() -> Generator[Result, None, None]:
        stopped = Limit(limit, stop).is_set
        with open_store(store, settings_record(settings), part, stopped) as opened:
            records = opened.ask_for(sets, stopped)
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


def _connected_only(result: Result) -> Result:
    if isinstance(result.graphs, GraphList):
        graphs = result.graphs.where(lambda kind: kind & CONNECTED).handed_over()
    else:
        graphs = tuple(graph for graph in result.graphs if graph.is_connected())
    return replace(result, graphs=graphs, only="connected graphs")
