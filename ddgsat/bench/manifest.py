"""A suite as a JSON file. docs/formats/bench.md describes its fields."""

import json
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ddgsat.bench.known import known_graphs, of_case
from ddgsat.bench.problems import Problem, Reference
from ddgsat.errors import InputError
from ddgsat.files.text import lines
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import as_parameters
from ddgsat.quotients.case import Case
from ddgsat.stopping import checkpoint, limited

FORMAT = "ddgsat suite 1"
MAX_CHARACTERS = 2**24

_MEASURED, _BOUND = "measured", "lower bound"


def manifest_text(problems: Iterable[Problem], conditions: Mapping[str, object]) -> str:
    """One instance a line, so that a change shows as a short difference."""
    head = json.dumps({"format": FORMAT, **conditions}, indent=1).removesuffix("\n}")
    body = ",\n".join(f"  {json.dumps(_record(problem))}" for problem in problems)
    return f'{head},\n "instances": [\n{body}\n ]\n}}\n'


def _record(problem: Problem) -> dict[str, object]:
    reference = problem.reference
    assert reference and isinstance(problem.case, Case)
    return {
        "name": problem.name,
        "grade": reference.grade,
        "seconds": reference.seconds,
        "time": _MEASURED if reference.solved else _BOUND,
        "solver": reference.solver,
        "satisfiable": bool(problem.graphs),
        "graphs": len(problem.graphs),
        "task": problem.task,
        "parameters": problem.case.parameters,
        "case": problem.number,
        "encoding": problem.encoding,
        "cardinality": problem.cardinality,
        "symmetry_breaking": problem.symmetry_breaking,
        "sha256": reference.digest,
        "matrix": problem.case.matrix,
    }


def read_manifest(path: Path, time_limit: float | None = None) -> list[Problem]:
    """The problems of a manifest. Its numbers of graphs must agree with the known ones."""
    problems: dict[str, Problem] = {}

    @cache
    def known(p: Parameters) -> Sequence[DDG] | None:
        with limited(time_limit):
            return known_graphs(p)

    for number, record in enumerate(_records(path), 1):
        checkpoint(f"instance {number} of the manifest")
        try:
            problem = _problem(record, known)
            if problem.name in problems:
                raise InputError(f"{problem.name} comes twice")
        except InputError as error:
            raise InputError(f"{path}, instance {number}: {error}") from None
        problems[problem.name] = problem
    return list(problems.values())


def _records(path: Path) -> list[Any]:
    text, size = [], 0
    for _, line in lines(path):
        if (size := size + len(line) + 1) > MAX_CHARACTERS:
            raise InputError(f"{path} has more than {MAX_CHARACTERS} characters, the limit")
        text.append(line)
    try:
        manifest = json.loads("\n".join(text))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not a suite's manifest, which is JSON: {error}") from None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise InputError(f'{path} is not a manifest with the format "{FORMAT}"')
    if not isinstance(records := manifest.get("instances"), list):
        raise InputError(f'{path} has no list of "instances"')
    return records


def _problem(record: Any, known: Callable[[Parameters], Sequence[DDG] | None]) -> Problem:
    def get(key: str, *kinds: type) -> Any:
        if not isinstance(record, dict) or type(record.get(key)) not in kinds:
            raise InputError(f'"{key}" is missing or of the wrong type')
        return record[key]

    p = as_parameters(get("parameters", list))
    rows = get("matrix", list)
    if len(rows) != p.m or not all(_is_row(row, p.m, p.n) for row in rows):
        raise InputError(f"the matrix is not {p.m} rows of {p.m} integers from 0 to {p.n}")
    case = Case(p, tuple(map(tuple, rows)))
    if case.matrix != tuple(zip(*rows, strict=True)):
        raise InputError("the matrix is not symmetric")
    if (
        get("time", str) not in (_MEASURED, _BOUND)
        or not 0 <= get("seconds", int, float) < math.inf
    ):
        raise InputError(f'"time" must be "{_MEASURED}" or "{_BOUND}", and "seconds" at least 0')
    if (everything := known(p)) is None:
        raise InputError(f"the graphs of {p} are not all known")
    if len(graphs := of_case(everything, case)) != get("graphs", int):
        raise InputError(f"it says {record['graphs']} graphs, but the case has {len(graphs)}")
    return Problem(
        case,
        get("case", int),
        graphs,
        get("task", str),
        get("encoding", str),
        get("cardinality", str),
        get("symmetry_breaking", bool),
        Reference(
            get("sha256", str), get("solver", str), record["seconds"], record["time"] == _MEASURED
        ),
    )


def _is_row(row: object, m: int, n: int) -> bool:
    return (
        isinstance(row, list) and len(row) == m and all(type(x) is int and 0 <= x <= n for x in row)
    )
