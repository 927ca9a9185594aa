"""Collect as many graphs of each set as a budget allows. Their number is a lower bound.

This is the run of `exists`, but it goes on after the first graph, and looks for relatives of each
graph that it finds. It never runs the Gram search of a whole set, and never gives an answer.
"""

from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial

from ddgsat.existence.inquiry import MOST_TARGETS, SETTINGS, Inquiry
from ddgsat.existence.relatives import (
    all_constructions_step,
    as_graphs,
    graph_node,
    seidel_step,
    subgroup_step,
    wqh_step,
)
from ddgsat.existence.symmetric import listing_step
from ddgsat.parameters.core import Parameters
from ddgsat.results.result import Result
from ddgsat.results.shards import WHOLE
from ddgsat.search.batch import Report, Step
from ddgsat.search.coordinator import OpenSet
from ddgsat.search.frontier import Frontier
from ddgsat.search.run import pool_maker
from ddgsat.store.file import StorePath, never
from ddgsat.store.nodes import Task
from ddgsat.store.options import settings_record
from ddgsat.store.state import QUOTIENT_STAGE, CaseRecord, SetRecord
from ddgsat.store.tables import BOUNDS, Tables
from ddgsat.store.writer import open_store

_SHARES = {
    "construction": 2,
    "quotients": 1,
    "switching": 2,
    "seidel": 2,
    "wqh": 4,
    "subgroups": 8,
    "group-search": 4,
    "group": 1,
}
"""How the methods that have work divide a set's time."""


class Collection(Inquiry):
    """Each set gets its `most_seconds` over all runs of the store."""

    def _needs_work(self, record: SetRecord) -> bool:
        return record.seconds < self._most_seconds[record] and not record.answer

    def _result(self, tables: Tables | None, p: Parameters) -> Result:
        """The graphs stay in the store."""
        return Result(p, (), False)

    def _open_case(self, owner: OpenSet, case: CaseRecord) -> None:
        """A quotient matrix is only something for switching to aim at."""
        super()._open_case(owner, case)
        if case.matrix:
            owner.frontiers.pop(case.matrix, None)

    def _steps(self, record: SetRecord) -> dict[str, Step]:
        p, first = record.parameters, super()._steps(record)
        return {
            "construction": partial(all_constructions_step, p),
            "switching": partial(as_graphs, first["switching"]),
            "seidel": seidel_step,
            "wqh": partial(wqh_step, p),
            "subgroups": partial(subgroup_step, p),
            "group-search": partial(listing_step, p, self._matrices_left(record)),
            "group": partial(as_graphs, first["group"]),
        }

    def _ready(self, owner: OpenSet) -> list[Frontier]:
        enough = len(self._targets[owner.record.parameters]) >= MOST_TARGETS
        waits = QUOTIENT_STAGE if enough else None
        return [one for one in super()._ready(owner) if one.case.subject != waits]

    def _counted(self, method: str, seconds: float) -> float:
        return seconds / _SHARES[method]

    def _add_graphs(
        self, record: SetRecord, case: CaseRecord, task: Task, found: Iterable[tuple[str, int, int]]
    ) -> list[tuple[str, int]]:
        new = super()._add_graphs(record, case, task, found)
        record.tally.add(case.method, "graphs", len(new))
        # The subgroups of late graphs wait, so that searches that are under way get more turns.
        depths = {"seidel": 0, "wqh": 0, "subgroups": -record.count.bit_length()}
        for method, depth in depths.items():
            if frontier := self._open[record.parameters].frontiers.get(method):
                frontier.add([graph_node(depth, graph6) for graph6, _ in new])
        if new and record.count == len(new):
            self._offer_for_switching(record)
        return new

    def _conclude(self, owner: OpenSet, method: str, report: Report) -> None:
        """No graph ends the work on a set, and no end of the work says anything of the set."""

    def _is_source(self, record: SetRecord) -> bool:
        return bool(record.count)


def collect(
    sets: Iterable[Parameters], budget: float, store: StorePath, jobs: int | None
) -> Iterator[SetRecord]:
    """Add graphs to the store, and give the record of each set once it has had its budget."""
    make_pool = pool_maker(jobs, None)
    with open_store(store, settings_record(SETTINGS) | BOUNDS, WHOLE) as opened:
        records = opened.ask_for(dict.fromkeys(sets))
        collection = Collection(dict.fromkeys(records, budget), opened, make_pool(), unsorted=False)
        with closing(collection.events(never, None)) as ends:
            for end in ends:
                assert isinstance(end, Result)
                yield opened.sets[end.parameters]
