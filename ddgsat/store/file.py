"""The format of a store, and how its file is recognised and opened.

The file uses SQLite's rollback journal. Unlike a write-ahead log, that works on a network file
system, and leaves everything that was committed in the one file.
"""

import os
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ddgsat.errors import DdgsatError, Incomplete, InputError

FORMAT = 1
APPLICATION_ID = b"DDGs"
PATIENCE_SECONDS = 30

StorePath = str | os.PathLike[str]

SCHEMA = (
    f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}",
    f"PRAGMA user_version = {FORMAT}",
    "CREATE TABLE search (settings TEXT NOT NULL, shard TEXT NOT NULL)",
    """CREATE TABLE runs (id INTEGER PRIMARY KEY, started TEXT NOT NULL, version TEXT NOT NULL,
        shard TEXT NOT NULL)""",
    """CREATE TABLE sets (id INTEGER PRIMARY KEY, parameters TEXT NOT NULL UNIQUE,
        revision INTEGER NOT NULL, form TEXT NOT NULL, solver TEXT NOT NULL,
        seconds REAL NOT NULL, wall_seconds REAL NOT NULL, tally TEXT NOT NULL)""",
    """CREATE TABLE cases (id INTEGER PRIMARY KEY, set_id INTEGER NOT NULL REFERENCES sets,
        matrix TEXT NOT NULL, finished INTEGER NOT NULL, level INTEGER, split TEXT,
        UNIQUE (set_id, matrix))""",
    """CREATE TABLE nodes (case_id INTEGER, depth INTEGER, key BLOB,
        PRIMARY KEY (case_id, depth, key)) WITHOUT ROWID""",
    """CREATE TABLE pending (case_id INTEGER, depth INTEGER, serial INTEGER, key BLOB NOT NULL,
        PRIMARY KEY (case_id, depth, serial)) WITHOUT ROWID""",
    """CREATE TABLE graphs (set_id INTEGER NOT NULL REFERENCES sets, graph6 TEXT NOT NULL,
        case_id INTEGER NOT NULL REFERENCES cases, depth INTEGER NOT NULL, key BLOB NOT NULL,
        run_id INTEGER NOT NULL REFERENCES runs, UNIQUE (set_id, graph6))""",
)

_open_files: list[tuple[int, int]] = []


class StoreFailure(Incomplete):
    """The store could not be written, so the search had to stop."""


@contextmanager
def connect(path: StorePath, *, create: bool = False) -> Iterator[sqlite3.Connection]:
    """A connection to a store or an empty file. SQLite never sees any other file."""
    place = Path(path)
    try:
        if create and not place.exists():
            place.touch()
        status = place.stat()
        identity = status.st_dev, status.st_ino
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is not a file")
        # Closing a file drops every lock that the process has on it, so one in use is not read.
        if status.st_size and identity not in _open_files:
            _require_store(place)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    with explained(path):
        connection = sqlite3.connect(
            f"{place.resolve().as_uri()}?mode=rw",
            uri=True,
            timeout=PATIENCE_SECONDS,
            isolation_level=None,
            check_same_thread=False,
        )
        _open_files.append(identity)
        try:
            yield connection
        finally:
            connection.close()
            _open_files.remove(identity)


def _require_store(place: Path) -> None:
    with place.open("rb") as file:
        header = file.read(100)
    if not header.startswith(b"SQLite format 3\0") or header[68:72] != APPLICATION_ID:
        raise InputError(f"{place} is not a ddgsat store; it was left as it is")
    if (version := int.from_bytes(header[60:64])) != FORMAT:
        raise InputError(f"{place} has store format {version}; this ddgsat reads format {FORMAT}")


def is_empty(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]


def in_use(path: StorePath | None) -> InputError:
    return InputError(f"{path} is in use by another search")


def explain(error: sqlite3.DatabaseError, path: StorePath | None) -> DdgsatError:
    """One of our errors for one of SQLite's. Without a path the store is a temporary one."""
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith("SQLITE_BUSY"):
        return in_use(path)
    if not name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return InputError(f"cannot use the store {path}: {error}")
    if path is None:
        return StoreFailure(f"cannot write temporary files ({error}); set TMPDIR, or use a store")
    return StoreFailure(
        f"cannot write {path} ({error}); what was committed is kept, and the same command resumes"
    )


@contextmanager
def explained(path: StorePath | None) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        raise explain(error, path) from None
