"""Write a search to a store.

A transaction is always open, which keeps other writers out. The caller commits only between
whole reports from workers, so a node's children, graphs, tally and removal from `pending` are
kept together or not at all.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from datetime import UTC, datetime
from importlib import metadata
from typing import Any, NamedTuple

from ddgsat.engines.settings import Settings
from ddgsat.errors import InputError
from ddgsat.parameters.spectrum import Matrix
from ddgsat.search.shards import WHOLE, Shard
from ddgsat.store import file
from ddgsat.store.file import StorePath
from ddgsat.store.records import CaseRecord, SetRecord, contents, tally_text
from ddgsat.tree import ROOT

_CACHE_KIB = 128 * 1024

Task = tuple[int, int, bytes]
"""A pending node: its depth, serial number and key. Plain tuples are the cheapest to send."""


class Origin(NamedTuple):
    """The node at which a graph was first found, and in which run."""

    depth: int
    key: bytes
    run: int


def settings_record(settings: Settings) -> dict[str, Any]:
    """The settings as they were asked for, without those that the engine ignores."""
    return asdict(settings) | ({} if settings.uses_formula else {"encoding": None})


def settings_of(record: dict[str, Any]) -> Settings:
    return Settings(**{name: value for name, value in record.items() if value is not None})


def describe(settings: dict[str, Any], shard: Shard = WHOLE) -> str:
    """The options that ask for this search."""
    words = [f"--{name} {value}" for name, value in settings.items() if isinstance(value, str)]
    words += [] if settings.get("symmetry_breaking", True) else ["--no-symmetry-breaking"]
    return " ".join(words + ([] if shard == WHOLE else [f"--shard {shard}"]))


class Store:
    """An open store. `sets` is what it held when it was opened."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        path: StorePath | None,
        settings: dict[str, Any],
        shard: Shard,
    ) -> None:
        self.path, self.shard = path, shard
        self._connection = connection
        self._execute = execute = connection.cursor().execute
        execute("PRAGMA busy_timeout = 0")
        execute("BEGIN IMMEDIATE")
        execute(f"PRAGMA busy_timeout = {file.PATIENCE_SECONDS * 1000}")
        execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
        if file.is_empty(connection):
            for statement in file.SCHEMA:
                execute(statement)
            execute("INSERT INTO search VALUES (?, ?)", (json.dumps(settings), str(shard)))
            self.commit()
        saved = contents(connection, path)
        if (saved.settings, saved.shard) != (settings, shard):
            raise InputError(
                f"{path} holds a search with {describe(saved.settings, saved.shard)}, "
                f"not {describe(settings, shard)}; use those options, or another store"
            )
        self.sets = saved.sets
        serials = "SELECT max(serial) FROM pending UNION SELECT max(level) FROM cases"
        self.last_serial: int = max(serial or 0 for (serial,) in execute(serials))
        now = datetime.now(UTC).isoformat(timespec="seconds")
        self.run = self.add_run(now, metadata.version("ddgsat"), str(shard))

    def _insert(self, table: str, *values: object) -> int:
        marks = ", ?" * len(values)
        number = self._execute(f"INSERT INTO {table} VALUES (NULL{marks})", values).lastrowid
        assert number is not None
        return number

    def commit(self) -> None:
        before = self._execute("PRAGMA data_version").fetchone()
        self._execute("COMMIT")
        self._execute("BEGIN IMMEDIATE")
        # Another writer may have slipped in between the two transactions.
        if self._execute("PRAGMA data_version").fetchone() != before:
            raise file.in_use(self.path)

    def add_run(self, started: str, version: str, shard: str) -> int:
        return self._insert("runs", started, version, shard)

    def save_set(self, record: SetRecord) -> None:
        cost = record.seconds, record.wall_seconds, tally_text(record.tally)
        if record.id is None:
            record.id = self._insert("sets", json.dumps(record.parameters), *record.basis, *cost)
        else:
            self._execute(
                "UPDATE sets SET seconds = ?, wall_seconds = ?, tally = ? WHERE id = ?",
                (*cost, record.id),
            )

    def add_case(self, record: SetRecord, matrix: Matrix, *, finished: bool = False) -> CaseRecord:
        """Add a case to a set. Unless it is finished, its root is pending."""
        level = self.last_serial + 1 if matrix and self.shard != WHOLE else None
        number = self._insert("cases", record.id, json.dumps(matrix), finished, level, None)
        if not finished:
            self.add_nodes(number, [ROOT])
        case = record.cases[matrix] = CaseRecord(number, matrix, finished, level)
        return case

    def save_case(self, case: CaseRecord) -> None:
        self._execute(
            "UPDATE cases SET finished = ?, level = ?, split = ? WHERE id = ?",
            (case.finished, case.level, case.split, case.id),
        )
        if case.finished and self.path is None:
            self._execute("DELETE FROM nodes WHERE case_id = ?", (case.id,))

    def add_graph(self, record: SetRecord, case: CaseRecord, graph6: str, origin: Origin) -> None:
        row = record.id, graph6, case.id, *origin
        self._execute("INSERT INTO graphs VALUES (?, ?, ?, ?, ?, ?)", row)

    def add_nodes(self, case: int, nodes: Iterable[tuple[int, bytes]]) -> Counter[int]:
        """Make pending each node that was never seen before, and count those by depth."""
        execute, rows = self._execute, []
        for depth, key in nodes:
            if execute("INSERT OR IGNORE INTO nodes VALUES (?, ?, ?)", (case, depth, key)).rowcount:
                self.last_serial += 1
                rows.append((case, depth, self.last_serial, key))
        self._connection.executemany("INSERT INTO pending VALUES (?, ?, ?, ?)", rows)
        return Counter([row[1] for row in rows])

    def pending_by_depth(self, case: int) -> Counter[int]:
        query = "SELECT depth, count(*) FROM pending WHERE case_id = ? GROUP BY depth"
        return Counter(dict(self._execute(query, (case,)).fetchall()))

    def level(self, case: CaseRecord) -> tuple[int, int]:
        """The depth of the level that a shard is running, and how many of its nodes are pending."""
        found: tuple[int, int] | None = self._execute(
            "SELECT depth, count(*) FROM pending WHERE case_id = ? AND serial <= ?"
            " GROUP BY depth ORDER BY depth LIMIT 1",
            (case.id, case.level),
        ).fetchone()
        if found is None:
            raise InputError(f"the store {self.path} is damaged: a case has lost its nodes")
        return found

    def pending(self, case: int, depth: int, after: int, limit: int) -> list[Task]:
        """The oldest pending nodes of one depth whose serial number is above `after`."""
        return self._execute(
            "SELECT depth, serial, key FROM pending"
            " WHERE case_id = ? AND depth = ? AND serial > ? ORDER BY serial LIMIT ?",
            (case, depth, after, limit),
        ).fetchall()

    def all_pending(self, case: int) -> Iterator[Task]:
        """Every pending node. The caller may remove one that it has been given."""
        for depth in self.pending_by_depth(case):
            after = 0
            while tasks := self.pending(case, depth, after, 1000):
                after = tasks[-1][1]
                yield from tasks

    def remove_pending(self, case: int, tasks: Iterable[Task]) -> None:
        self._connection.executemany(
            "DELETE FROM pending WHERE case_id = ? AND depth = ? AND serial = ?",
            [(case, depth, serial) for depth, serial, _ in tasks],
        )


@contextmanager
def open_store(path: StorePath | None, settings: dict[str, Any], shard: Shard) -> Iterator[Store]:
    """Open or make a store. Whatever is not committed when the block ends is dropped.

    Without a path it is a file with no name, which is gone as soon as the process is.
    """
    if path is not None:
        with file.connect(path, create=True) as connection:
            yield Store(connection, path, settings, shard)
        return
    temporary = sqlite3.connect("", isolation_level=None, check_same_thread=False)
    with file.explained(None), closing(temporary):
        temporary.execute("PRAGMA journal_mode = OFF")
        yield Store(temporary, None, settings, shard)
