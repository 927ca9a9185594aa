"""Choose the problems of a benchmark, from a manifest or from parameters."""

import logging
import os
import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path

from ddgsat.bench.known import known_graphs, of_case
from ddgsat.bench.manifest import read_manifest
from ddgsat.bench.problems import CARDINALITIES, ENCODINGS, GRADES, Problem
from ddgsat.bench.runs import TASKS
from ddgsat.bench.trial import Trial
from ddgsat.engines.settings import CLAUSAL_CARDINALITY
from ddgsat.errors import InputError, Stopped, require_known, writing
from ddgsat.instances.names import Name, read_name
from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.parsing import ParametersLike, RangeLike, select
from ddgsat.quotients.search import cases
from ddgsat.stopping import begin, checked_time_limit, checkpoint, limited

Selection = ParametersLike | RangeLike | os.PathLike[str]
"""A parameter set, a range of v, names of instances, or the path of a manifest."""

log = logging.getLogger("ddgsat.bench")


def bench_suite(
    selection: Selection,
    *,
    task: str | None = None,
    grades: Iterable[str] = (),
    match: str = "*",
    encoding: str | None = None,
    cardinality: str | None = None,
    symmetry_breaking: bool | None = None,
    time_limit: float | None = 60,
) -> list[Problem]:
    """The problems of a manifest, or those of every case of a range or a parameter set.

    Each keyword narrows a manifest. For parameters, the last three choose the formula, which is
    by default the one that `encode` writes. `match` is a wildcard pattern that some part of a
    problem's name must fit. A parameter set whose cases and answers take more than `time_limit`
    seconds to find is left out with a warning. If that leaves nothing, the error is Incomplete.
    """
    checked_time_limit(time_limit)
    grades = [grades] if isinstance(grades, str) else list(grades)
    for what, given, known in (
        ("task", task, TASKS),
        ("encoding", encoding, ENCODINGS),
        ("cardinality encoding", cardinality, CARDINALITIES),
        *(("grade", grade, GRADES) for grade in grades),
    ):
        if given is not None:
            require_known(what, given, known)
    words = selection.split() if isinstance(selection, str) else []
    names = [name for word in words if (name := read_name(word))]
    if isinstance(selection, os.PathLike) or (
        isinstance(selection, str) and not names and _is_path(selection)
    ):
        problems = read_manifest(Path(selection), time_limit)
    elif grades:
        raise InputError("only the instances of a manifest have grades")
    else:
        form = (
            encoding or "edges",
            cardinality or CLAUSAL_CARDINALITY,
            symmetry_breaking is not False,
        )
        if not names:
            problems = _of_parameters(selection, form, time_limit)
        elif len(names) < len(words):
            raise InputError("names of instances cannot be mixed with anything else")
        else:
            problems = [each for name in names for each in _named(name, form, time_limit)]
    chosen = [
        problem
        for problem in problems
        if task in (None, problem.task)
        and encoding in (None, problem.encoding)
        and cardinality in (None, problem.cardinality)
        and symmetry_breaking in (None, problem.symmetry_breaking)
        and (not grades or (problem.reference and problem.reference.grade in grades))
        and fnmatchcase(problem.name, f"*{match}*")
    ]
    if not chosen:
        raise InputError(
            f"none of the {len(problems)} instances is among those asked for"
            if problems
            else f"{selection} gives no instance: it has no quotient matrix with a known answer"
        )
    return chosen


def _is_path(text: str) -> bool:
    """A folder named 4-39 must not turn that range into a path."""
    return os.path.isfile(text) or bool(re.search(r"[A-Za-z/]", text))


def _named(name: Name, form: tuple[str, str, bool], time_limit: float | None) -> list[Problem]:
    """A name from `encode` has no task, and so gives both."""
    breaking = form[2] if name.symmetry_breaking is None else name.symmetry_breaking
    if name.task:
        require_known("task", name.task, TASKS)
    form = name.encoding, name.cardinality or form[1], breaking
    problems = _of_parameters(name.parameters, form, time_limit)
    if found := [p for p in problems if p.number == name.number and name.task in (None, p.task)]:
        return found
    raise InputError(f"{name.parameters} has no case {name.number} with a known answer")


def _of_parameters(
    selection: ParametersLike | RangeLike, form: tuple[str, str, bool], time_limit: float | None
) -> list[Problem]:
    problems, late = [], 0
    for p in select(selection):
        if first_failure(p):
            continue
        try:
            with limited(time_limit):
                everything = known_graphs(p)
                found = [] if everything is None else cases(p)
        except Stopped as error:
            checkpoint()
            log.warning("%s is left out: %s", p, error)
            late += 1
            continue
        if everything is None:
            log.warning("%s is left out: its graphs are not all known", p)
        for number, case in enumerate(found, 1):
            graphs = of_case(everything or (), case)
            problems += [Problem(case, number, graphs, task, *form) for task in TASKS]
    if late and not problems:
        raise Stopped(f"{selection} gives no instance: its answers were not found in time")
    return problems


def write_suite(
    problems: Iterable[Problem], out: str | os.PathLike[str], *, time_limit: float | None = None
) -> None:
    """Write each problem as NAME.cnf in the folder `out`. No different file is replaced.

    After `time_limit` seconds it raises Incomplete. The files that it has written are whole.
    """
    with limited(time_limit):
        Path(out).mkdir(parents=True, exist_ok=True)
        for problem in problems:
            begin(f"writing {problem.name}")
            _write(Trial(problem), Path(out, f"{problem.name}.cnf"))


def _write(trial: Trial, path: Path) -> None:
    trial.warn_if_changed()
    if path.exists() and path.read_bytes() != trial.dimacs:
        raise InputError(f"{path} exists and has other contents")
    # A file that was cut off would be a formula with another answer.
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with writing(path):
            partial.write_bytes(trial.dimacs)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
