"""The folder of a benchmark: a journal of its runs, and the reports that are made from it.

The journal has one JSON object a line. The first holds the conditions that all runs share. Each
later one is a run, with the version of its solver.
"""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, astuple, fields
from pathlib import Path
from typing import Any, BinaryIO

from ddgsat.bench.machine import hardware, versions
from ddgsat.bench.process import Limits
from ddgsat.bench.runs import VERDICTS, Run, Score
from ddgsat.errors import InputError, writing

JOURNAL = "journal.jsonl"
FORMAT = "ddgsat bench journal 1"

_ELSEWHERE = "choose another folder"


class Folder:
    """Runs made under the same limits, on the same hardware and software."""

    def __init__(self, path: Path, journal: BinaryIO, limits: Limits) -> None:
        self.path, self._journal, self._limits = path, journal, limits
        self._conditions = {
            "time_limit": float(limits.seconds),
            "memory_limit": limits.megabytes,
            "hardware": hardware(),
            "versions": versions(),
        }
        self.runs: dict[tuple[str, str], Run] = {}
        self._solver_versions: dict[str, str] = {}
        self._digests: dict[str, str] = {}
        self._load()

    def require_same_solver(self, name: str, version: str) -> None:
        if self._solver_versions.setdefault(name, version) != version:
            raise InputError(
                f"{self.path} has runs of another solver named {name!r}: "
                f"{self._solver_versions[name]}; name this one differently or {_ELSEWHERE}"
            )

    def require_same_instance(self, name: str, digest: str) -> None:
        if self._digests.setdefault(name, digest) != digest:
            raise InputError(f"{self.path} has runs on another formula named {name}; {_ELSEWHERE}")

    def record(self, run: Run) -> None:
        self._append({**asdict(run), "solver_version": self._solver_versions[run.solver]})
        self.runs[run.instance, run.solver] = run

    def write_reports(self, scores: Sequence[Score], *, complete: bool) -> None:
        """runs.csv has every run of the folder; scores.csv and cactus.svg show `scores`."""
        from ddgsat.bench.plot import cactus, write_svg

        self._write_csv("runs.csv", Run, self.runs.values(), complete)
        self._write_csv("scores.csv", Score, scores, complete)
        if not scores:
            (self.path / "cactus.svg").unlink(missing_ok=True)
            return
        seconds, megabytes, *machine = self._conditions.values()
        caption = f"limits {seconds:g} s and {megabytes} MB; {machine[0]}\n{machine[1]}"
        caption = "INCOMPLETE: the benchmark was cut short; " * (not complete) + caption
        with writing(path := self.path / "cactus.svg"), path.open("wb") as out:
            write_svg(cactus(scores, self._limits.seconds, caption), out)

    def _write_csv(
        self, name: str, kind: type[Run | Score], rows: Iterable[Run | Score], complete: bool
    ) -> None:
        """Each row carries its conditions, so that files can be joined."""
        columns = [field.name for field in fields(kind) if field.name != "times"]
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow([*columns, "solver_version", *self._conditions, "complete"])
        for row in rows:
            shared = [self._solver_versions[row.solver], *self._conditions.values()]
            shared.append("yes" if complete else "no")
            writer.writerow(map(_as_cell, [*astuple(row)[: len(columns)], *shared]))
        with writing(self.path / name):
            (self.path / name).write_bytes(text.getvalue().encode(errors="replace"))

    def _append(self, record: dict[str, Any]) -> None:
        self._journal.write(json.dumps(record).encode() + b"\n")
        self._journal.flush()
        os.fsync(self._journal.fileno())

    def _load(self) -> None:
        self._journal.seek(0)
        content = self._journal.read()
        header = {"format": FORMAT, **self._conditions}
        # A crash can leave a last line without its end. That run is made again.
        *lines, torn = content.split(b"\n")
        number = 1
        try:
            found = json.loads(lines[0]) if lines else header
            if found["format"] != FORMAT or not (
                lines or json.dumps(header).encode().startswith(torn)
            ):
                raise ValueError
            differences = [key for key in header if _kept(found[key]) != _kept(header[key])]
            for line in lines[1:]:
                number += 1
                self._admit(json.loads(line))
        except (ValueError, TypeError, KeyError, AttributeError):
            raise InputError(
                f"{self.path / JOURNAL}, line {number}: this is no {FORMAT}; {_ELSEWHERE}"
            ) from None
        if self.runs and differences:
            key = differences[0]
            raise InputError(
                f"{self.path} has runs with {key.replace('_', ' ')} {found[key]}, "
                f"not {header[key]}; {_ELSEWHERE}"
            )
        self._journal.truncate(len(content) - len(torn) if self.runs else 0)
        if not self.runs:
            self._append(header)

    def _admit(self, record: dict[str, Any]) -> None:
        version = record.pop("solver_version")
        run = Run(**record)
        if run.verdict not in VERDICTS or not run.seconds >= 0:
            raise ValueError
        self.runs[run.instance, run.solver] = run
        self._solver_versions[run.solver] = version
        self._digests[run.instance] = run.digest


def _kept(condition: object) -> object:
    """What must not change in a condition. Our own version may: the digests guard the formulas."""
    return re.sub(r"^ddgsat [^,]*", "", condition) if isinstance(condition, str) else condition


def _as_cell(value: object) -> object:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe.

    >>> _as_cell("=1+1"), _as_cell("cadical"), _as_cell(-1)
    ("'=1+1", 'cadical', -1)
    """
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return value


@contextmanager
def open_folder(path: Path, limits: Limits) -> Iterator[Folder]:
    """A new, empty or earlier folder, locked against a second benchmark."""
    import fcntl

    if path.exists() and not (path / JOURNAL).exists() and (path.is_file() or any(path.iterdir())):
        raise InputError(f"{path} is neither an empty folder nor that of an earlier benchmark")
    path.mkdir(parents=True, exist_ok=True)
    with writing(path / JOURNAL), (path / JOURNAL).open("a+b") as journal:
        try:
            fcntl.flock(journal, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another benchmark is running in {path}") from None
        yield Folder(path, journal, limits)
