"""Run all methods on the open parameter sets, by turns, until each set has an answer.

The sets go in rounds of rising length. Within a set, the method that has had the least time goes
next. The quotient stage and the Gram search are those of an ordinary search, which ends at the
first graph. Each other method has a frontier of its own beside theirs.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from itertools import islice

from ddgsat.engines.settings import Settings
from ddgsat.errors import CheckFailed
from ddgsat.existence.answer import Witness
from ddgsat.existence.building import Source, construction_step, switching_node, switching_step
from ddgsat.existence.constructed import family
from ddgsat.existence.draws import Matrices
from ddgsat.existence.symmetric import RIVALS, TabuRun, exhaustive_step, tabu_step
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.case import Case
from ddgsat.quotients.triangles import has_whole_triangles
from ddgsat.results.emptiness import excluded_by_theory, why_empty
from ddgsat.results.listing import kind_of, load
from ddgsat.search.batch import Pool, Report, Step
from ddgsat.search.coordinator import Coordinator, OpenSet, Progress
from ddgsat.search.frontier import Frontier
from ddgsat.store.state import QUOTIENT_STAGE, Answer, CaseRecord, SetRecord
from ddgsat.store.writer import Store

SETTINGS = Settings("gram")

HEAD_START = {
    "construction": 3.0,
    "switching": 1.5,
    "quotients": 1.0,
    "search": 0.7,
    "group": 0.2,
    "group-search": 0.0,
}
"""Seconds that a method may have before they count, so that the cheap ones come first."""

_GROUP_SEARCH_SHARE = 4
"""It gets so many times as long as each other method, since it finds most of the hard graphs."""

_FIRST_ROUND, _NEXT_ROUND = 0.3, 1.5
"""A round ends when each open set has had about so many seconds, or so many times as many."""

_SEARCHES = ("search", "group", "group-search")

_WIDE, _WIDE_WEIGHT = 10_000, 8
"""While a search has more nodes waiting than the first, its time counts so many times over.
It is then unlikely to end, and it would fill the store."""

_CASES_AT_ONCE = 8
MOST_TARGETS = 200
"""The quotient matrices that switching aims at."""

_FEW_MATRICES = 50
"""If no more are left, group actions are drawn to fit one of them."""

_MOST_ENTRIES = 25_000_000
"""Once memory holds so many matrix entries, a set with more than its share gets no new matrices."""


def _entries(record: SetRecord) -> int:
    """The records of a case take about as much room as 300 entries."""
    return len(record.cases) * (record.parameters.m**2 + 300)


def method_of(case: CaseRecord) -> str:
    return case.method or ("search" if case.matrix else "quotients")


class Inquiry(Coordinator):
    """Works on each set until it has had its `most_seconds`. Answers are committed at once."""

    def __init__(
        self, most_seconds: Mapping[SetRecord, float], store: Store, pool: Pool, unsorted: bool
    ) -> None:
        self._most_seconds, records = most_seconds, list(most_seconds)
        for record in records:
            if not record.answer and (emptiness := excluded_by_theory(record.parameters)):
                store.keep_answer(record, Answer(False, *emptiness))
        super().__init__(records, SETTINGS, {}, store, pool, news=False)
        self._unsorted = unsorted
        self._entries = sum(map(_entries, store.sets.values()))
        self._targets: defaultdict[Parameters, list[Matrix]] = defaultdict(list)
        self._rivals: defaultdict[tuple[Parameters, int], list[TabuRun]] = defaultdict(list)
        self._sources: defaultdict[object, list[Source]] = defaultdict(lambda: [None])
        for record in store.sets.values():
            self._offer_for_switching(record)

    def _needs_work(self, record: SetRecord) -> bool:
        return not record.answer

    def _due(self, waiting: list[SetRecord]) -> SetRecord:
        decided = (record for record in waiting if self._unsorted and record.answer)
        return next(decided, waiting[0])

    def _progress(self, due: SetRecord, given: int) -> Progress:
        return super()._progress(due, sum(bool(record.answer) for record in self._records))

    def _halt(self) -> None:
        # A killed worker's last seconds include all its runs of GAP, which belong to no one set.
        self._pool.close()
        super()._halt()

    # Choosing the work

    def _open_next_set(self) -> OpenSet:
        record = self._unopened[0]
        methods = [self._store.method_of(record, name) for name in self._steps(record)]
        owner = super()._open_next_set()
        owner.frontiers = {c.method: Frontier(self._store, c) for c in methods} | owner.frontiers
        self._aim(owner, self._targets[record.parameters], self._sources[family(record.parameters)])
        return owner

    def _open_case(self, owner: OpenSet, case: CaseRecord) -> None:
        p = owner.record.parameters
        if case.matrix and not has_whole_triangles(Case(p, case.matrix)):
            self._store.nodes.finish(case)
            return
        super()._open_case(owner, case)
        if case.matrix and len(self._targets[p]) < MOST_TARGETS:
            self._targets[p].append(case.matrix)
            self._aim(owner, [case.matrix], self._sources[family(p)])

    def _matrices_left(self, record: SetRecord) -> Matrices:
        stage = record.cases.get(QUOTIENT_STAGE)
        unrefuted = (case.matrix for case in record.cases.values() if not case.finished)
        left = tuple(islice(unrefuted, _FEW_MATRICES + 1)) if stage and stage.finished else ()
        return left if len(left) <= _FEW_MATRICES else ()

    def _steps(self, record: SetRecord) -> dict[str, Step]:
        p, matrices = record.parameters, self._matrices_left(record)
        return {
            "construction": partial(construction_step, p),
            "switching": partial(switching_step, p),
            "group": partial(tabu_step, p, matrices),
            "group-search": partial(exhaustive_step, p, matrices),
        }

    def _step(self, owner: OpenSet, case: CaseRecord) -> Step | None:
        return self._steps(owner.record)[case.method] if case.method else None

    def _ready(self, owner: OpenSet) -> list[Frontier]:
        """The frontiers that may have a turn now. The quotient stage waits if memory is short."""
        record = owner.record
        if record.seconds >= self._most_seconds[record]:
            return []
        least = min(self._entries, _entries(record) * len(self._records))
        waits = QUOTIENT_STAGE if least > _MOST_ENTRIES else None
        ready = (one for subject, one in owner.frontiers.items() if one.ready and subject != waits)
        return list(islice(ready, len(record.methods) + _CASES_AT_ONCE))

    def _has_work(self, owner: OpenSet) -> bool:
        return bool(self._ready(owner))

    def _choose(self) -> tuple[OpenSet, Frontier] | None:
        while self._unopened:
            self._open_next_set()

        def round_of(owner: OpenSet) -> int:
            return int(math.log(1 + owner.record.seconds / _FIRST_ROUND, _NEXT_ROUND))

        for owner in sorted(self._open.values(), key=round_of):
            if ready := self._ready(owner):
                wide = {method_of(one.case) for one in ready if one.waiting > _WIDE}
                return owner, min(ready, key=partial(self._time_had, owner.record, wide))
            self._close_if_over(owner)
        return None

    def _time_had(
        self, record: SetRecord, wide: set[str], frontier: Frontier
    ) -> tuple[float, float]:
        method = method_of(frontier.case)
        seconds = record.tally.seconds.get(method, 0.0) * (_WIDE_WEIGHT if method in wide else 1)
        return self._counted(method, seconds), frontier.seconds

    def _counted(self, method: str, seconds: float) -> float:
        """The method for which this is least goes next."""
        share = _GROUP_SEARCH_SHARE if method == "group-search" else 1
        return seconds / share - HEAD_START[method]

    # Taking in what comes back

    def _absorb(self, report: Report) -> None:
        assignment = self._assignments[report.number]
        owner, method = assignment.owner, method_of(assignment.frontier.case)
        record = owner.record
        if record.answer and not report.error:
            if report.final:
                del self._assignments[report.number]
            return
        report.tally.seconds = {method: report.seconds}
        for remark in report.remarks:
            if isinstance(remark, TabuRun):
                self._compare(record, assignment.frontier, remark)
        before = _entries(record)
        super()._absorb(report)
        self._entries += _entries(record) - before
        self._conclude(owner, method, report)

    def _conclude(self, owner: OpenSet, method: str, report: Report) -> None:
        """Give the set its answer, if this report has decided it."""
        record = owner.record
        witness = next((one for one in report.remarks if isinstance(one, Witness)), None)
        if witness:
            self._store.add_graphs(record, [(witness.graph6, _kind(witness, record), 0)])
        if record.count:
            reason = witness.reason if witness else "found by the Gram search"
            self._decide(owner, Answer(True, method, reason))
        elif record.finished:
            emptiness = why_empty(record.parameters, record.cases.keys() - {QUOTIENT_STAGE})
            self._decide(owner, Answer(False, *emptiness))

    def _compare(self, record: SetRecord, frontier: Frontier, run: TabuRun) -> None:
        rivals = self._rivals[record.parameters, run.node.depth]
        rivals.append(run)
        if len(rivals) == RIVALS:
            frontier.add([(run.node.depth + 1, min(rivals).node.key)])
            rivals.clear()

    def _decide(self, owner: OpenSet, answer: Answer) -> None:
        record = owner.record
        self._store.keep_answer(record, answer)
        for case in [*record.cases.values(), *record.methods.values()]:
            self._store.nodes.clear(case)
        if record.parameters in self._open:
            self._close(owner)
        self._offer_for_switching(record)
        self._commit()

    def _is_source(self, record: SetRecord) -> bool:
        return bool(record.answer and record.count and record.answer.method in _SEARCHES)

    def _offer_for_switching(self, record: SetRecord) -> None:
        """A graph that a search found may be switched to one of another set."""
        p = record.parameters
        if not self._is_source(record):
            return
        source = p, min(self._store.todays_graphs(record))[0]
        self._sources[family(p)].append(source)
        for other, owner in self._open.items():
            if family(other) == family(p):
                self._aim(owner, self._targets[other], [source])

    def _aim(self, owner: OpenSet, matrices: list[Matrix], sources: list[Source]) -> None:
        if frontier := owner.frontiers.get("switching"):
            frontier.add(switching_node(matrix, one) for matrix in matrices for one in sources)


def _kind(witness: Witness, record: SetRecord) -> int:
    try:
        return kind_of(load(witness.graph6, record.parameters))
    except CheckFailed as error:
        raise CheckFailed(f"a fault in ddgsat: {witness.graph6} is {error}") from None
