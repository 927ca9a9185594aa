"""What a store says about each parameter set, apart from the nodes, and how to read it."""

import json
import sqlite3
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ddgsat.errors import CheckFailed, InputError
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix, spectra, spectrum_of_quotient
from ddgsat.search.emptiness import excluded_by_theory, why_empty
from ddgsat.search.results import Result
from ddgsat.search.shards import WHOLE, Shard, as_shard
from ddgsat.store.basis import Basis, fingerprint
from ddgsat.store.file import StorePath, connect, is_empty
from ddgsat.tree import Tally

QUOTIENT_STAGE: Matrix = ()
"""The search for a set's quotient matrices is kept as one more case, with an empty matrix."""


@dataclass
class CaseRecord:
    """Until a case is split, a shard runs it level by level: the shallowest pending nodes whose
    serial number is at most `level`. From then on `level` is None.

    `split` is a digest of the frontier that the shards divided among them.
    """

    id: int
    matrix: Matrix
    finished: bool = False
    level: int | None = None
    split: str | None = None


@dataclass
class SetRecord:
    """`id` is None until the set is in the store. `graphs` holds None for one not yet verified."""

    parameters: Parameters
    basis: Basis
    id: int | None = None
    seconds: float = 0.0
    wall_seconds: float = 0.0
    tally: Tally = field(default_factory=Tally)
    cases: dict[Matrix, CaseRecord] = field(default_factory=dict)
    graphs: dict[str, DDG | None] = field(default_factory=dict)

    @property
    def finished(self) -> bool:
        return QUOTIENT_STAGE in self.cases and all(c.finished for c in self.cases.values())

    def load(self, graph6: str) -> DDG:
        """A stored graph in today's canonical form, verified."""
        graph = Graph.from_graph6(graph6)
        return verify(
            graph if self.basis.form == fingerprint() else canonical(graph), self.parameters
        )

    def result(self, shard: Shard) -> Result:
        p = self.parameters
        empty = excluded_by_theory(p)
        if empty and empty.argument == "condition":
            return Result(p, (), True, empty.reason, argument=empty.argument)
        found = [graph or self.load(graph6) for graph6, graph in sorted(self.graphs.items())]
        if self.basis.form != fingerprint():
            found.sort(key=lambda graph: graph.graph6)
        if empty and found:
            raise CheckFailed(f"a graph with parameters {p} was found, although {empty.reason}")
        complete = self.finished and shard == WHOLE
        if complete and not found:
            empty = why_empty(p, self.cases.keys() - {QUOTIENT_STAGE})
        unfinished = {matrix for matrix, case in self.cases.items() if not case.finished}
        settled = set()
        if shard == WHOLE and unfinished and QUOTIENT_STAGE not in unfinished:
            settled = set(spectra(p)) - {spectrum_of_quotient(p, matrix) for matrix in unfinished}
        return Result(
            p,
            tuple(found),
            complete,
            empty.reason if empty else None,
            self.tally,
            self.seconds,
            self.wall_seconds,
            frozenset(settled),
            shard_finished=self.finished and not complete,
            argument=empty.argument if empty else None,
        )


class Contents(NamedTuple):
    """A store's settings as they were asked for, its shard, and its parameter sets."""

    settings: dict[str, Any]
    shard: Shard
    sets: dict[Parameters, SetRecord]


def tally_text(tally: Tally) -> str:
    counts = [[stage, what, count] for (stage, what), count in tally.counts.items()]
    return json.dumps({"counts": counts, "seconds": tally.seconds})


def _tally(text: str) -> Tally:
    saved, tally = json.loads(text), Tally()
    for stage, what, count in saved["counts"]:
        tally.add(stage, what, count)
    tally.seconds.update(saved["seconds"])
    return tally


def contents(connection: sqlite3.Connection, path: StorePath | None) -> Contents:
    """Read a store, within a transaction that the caller has begun."""
    sets: dict[int, SetRecord] = {}
    try:
        settings, shard = connection.execute("SELECT settings, shard FROM search").fetchone()
        for number, p, *basis, seconds, wall, tally in connection.execute("SELECT * FROM sets"):
            sets[number] = SetRecord(
                Parameters(*json.loads(p)), Basis(*basis), number, seconds, wall, _tally(tally)
            )
        for number, owner, text, finished, *split in connection.execute("SELECT * FROM cases"):
            matrix = tuple(map(tuple, json.loads(text)))
            sets[owner].cases[matrix] = CaseRecord(number, matrix, bool(finished), *split)
        for owner, graph6 in connection.execute("SELECT set_id, graph6 FROM graphs"):
            sets[owner].graphs[graph6] = None
        by_parameters = {record.parameters: record for record in sets.values()}
        return Contents(json.loads(settings), as_shard(shard), by_parameters)
    except (ValueError, TypeError, KeyError) as error:
        raise InputError(f"the store {path} is damaged: {error!r}") from None


def read_contents(path: StorePath) -> Contents:
    """What was last committed to a store. A search may be writing to it."""
    with connect(path) as connection:
        connection.execute("BEGIN")
        if is_empty(connection):
            raise InputError(f"{path} is empty")
        return contents(connection, path)


def read_results(path: StorePath) -> list[Result]:
    """The result so far of each parameter set in a store, with every graph verified again."""
    _, shard, sets = read_contents(path)
    return [sets[p].result(shard) for p in sorted(sets)]
