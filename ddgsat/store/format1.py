"""Turn a store of format 1 into one of today's.

Format 1 has no seal, so only its structure and its consistency can be checked. Its nodes belong to
the first revision of the search, and are left behind.
"""

import json
import sqlite3
from collections.abc import Iterator

from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph
from ddgsat.results.listing import kind_of
from ddgsat.results.shards import as_shard
from ddgsat.store import schema
from ddgsat.store.basis import fingerprint
from ddgsat.store.file import StorePath, damaged, legible
from ddgsat.store.options import settings_of
from ddgsat.store.state import CaseRecord, SetRecord
from ddgsat.store.tables import StoredGraph, Tables, begin

_TABLES = ("search", "runs", "sets", "cases", "nodes", "pending", "graphs")


def upgrade(old: sqlite3.Connection, new: sqlite3.Connection, path: StorePath | None) -> None:
    """Write the store `old` to `new`, which is empty or the same. Both are in a transaction."""
    schema.check_structure(old, path, ())
    with legible(path):
        [(settings, shard)] = old.execute("SELECT settings, shard FROM search").fetchall()
        settings_of(json.loads(settings))
        as_shard(shard)
        runs, sets, cases = (
            old.execute(f"SELECT * FROM {table} ORDER BY id").fetchall()
            for table in ("runs", "sets", "cases")
        )
        unfinished = {case for (case,) in old.execute("SELECT DISTINCT case_id FROM pending")}
        started = {case for (case,) in old.execute("SELECT DISTINCT case_id FROM nodes")}
        if unfinished != {row[0] for row in cases if not row[3]} or started - {r[0] for r in cases}:
            raise damaged(path, "its cases and its nodes disagree")
        graphs = "graphs"
        if new is old:
            old.execute(f"ALTER TABLE graphs RENAME TO {(graphs := 'old_graphs')}")
            for table in _TABLES[:-1]:
                old.execute(f"DROP TABLE {table}")
        begin(new, settings, shard, knows_range=False)
        tables = Tables(new, path)
        run_numbers = {number: tables.add_run(*map(str, run)) for number, *run in runs}
        records = {
            row[0]: _add_set(tables, SetRecord.of_row((*row[:5], None, *row[5:], "[]", 0, "0")))
            for row in sets
        }
        homes = {
            row[0]: _add_case(tables, records[row[1]], CaseRecord.of_row((*row, "[]", "0", "0")))
            for row in cases
        }

        def graphs_of(number: int) -> Iterator[StoredGraph]:
            node, origin = None, 0
            query = f"SELECT * FROM {graphs} WHERE set_id = ? ORDER BY rowid"
            for _, graph6, case, depth, key, run in old.execute(query, (number,)):
                if node != (node := (homes[case].id, depth, key, run_numbers[run])):
                    origin = tables.add_origin(*node)
                yield graph6, _kind(graph6, records[number], path), origin

        for number, record in records.items():
            tables.add_graphs(record, graphs_of(number))
        tables.save()
    if new is old:
        old.execute(f"DROP TABLE {graphs}")


def _add_set(tables: Tables, old: SetRecord) -> SetRecord:
    record = tables.set_of(old.parameters, old.basis)
    record.seconds, record.wall_seconds, record.tally = old.seconds, old.wall_seconds, old.tally
    record.revisions = frozenset([old.basis.revision])
    return record


def _add_case(tables: Tables, record: SetRecord, old: CaseRecord) -> CaseRecord:
    case = tables.case_of(record, old.matrix)
    case.finished, case.split = old.finished, old.split
    return case


def _kind(graph6: str, record: SetRecord, path: StorePath | None) -> int:
    graph = Graph.from_graph6(graph6)
    if record.basis.form == fingerprint() and canonical(graph).graph6 != graph6:
        raise damaged(path, f"a graph of {record.parameters} is not in canonical form")
    try:
        return kind_of(verify(graph, record.parameters))
    except CheckFailed as error:
        raise CheckFailed(f"the store {path} is damaged: it has a graph that is {error}") from None
