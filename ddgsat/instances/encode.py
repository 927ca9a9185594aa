"""Write the instances of a parameter set into a folder."""

import filecmp
import os
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from ddgsat.cubes.cube import Cube
from ddgsat.cubes.split import Splitter
from ddgsat.encodings.columns import encode_columns
from ddgsat.errors import InputError
from ddgsat.instances.cubes import covering_cubes
from ddgsat.instances.instance import Instance, require_style
from ddgsat.instances.options import COLUMNS, DEPTH, MAX_COLUMNS, MAX_CUBES, SUFFIXES
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import ParametersLike, as_parameters
from ddgsat.quotients.search import cases


def encode(
    parameters: ParametersLike,
    out: str | os.PathLike[str],
    *,
    format: str = "dimacs",
    encoding: str = "edges",
    cardinality: str | None = None,
    symmetry_breaking: bool = True,
    depth: int | None = None,
    columns: int | None = None,
    max_cubes: int = MAX_CUBES,
) -> list[Path]:
    """Write a file for each case into `out`, or for each cube with the columns encoding.

    Together the files have a model for every graph with these parameters. `depth` is the number
    of classes in a cube of an iCNF file, and `columns` the most columns in a file. Nothing is
    written if there are more than `max_cubes` cubes, or if a different file is in the way.
    """
    p = as_parameters(parameters)
    require_style(encoding, format, cardinality)
    is_leaf = _leaves(p, format, encoding, depth, columns)
    folder = Path(out)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    plan = []
    room = max(max_cubes, 0)
    for number, case in enumerate(cases(p), 1):
        cubes = list(islice(covering_cubes(case, is_leaf), room + 1)) if is_leaf else []
        if (room := room - len(cubes)) < 0:
            advice = "a smaller depth" if format == "icnf" else "more columns"
            raise InputError(f"{p} has over {max_cubes} cubes; raise the limit, or take {advice}")
        stem = f"{'-'.join(map(str, p))}_case{number}_{encoding}"
        for part, some in _parts(sorted(cubes), encoding):
            plan.append((stem + part + SUFFIXES[format], case, some))
    if not plan:
        return []
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".encode-", dir=folder) as drafts:
        for name, case, some in plan:
            draft, path = Path(drafts, name), folder / name
            with draft.open("w", encoding="ascii", newline="\n") as file:
                Instance(case, encoding, format, cardinality, symmetry_breaking, some).write(file)
            if os.path.lexists(path) and not (path.is_file() and filecmp.cmp(draft, path, False)):
                raise InputError(f"{path} exists with other content; choose another folder")
        for name, _, _ in plan:
            if not (folder / name).exists():
                Path(drafts, name).rename(folder / name)
    return [folder / name for name, _, _ in plan]


def _leaves(
    p: Parameters, format: str, encoding: str, depth: int | None, columns: int | None
) -> Callable[[Splitter], bool] | None:
    """Where the Gram search stops, if these instances have cubes."""
    if depth is not None and format != "icnf":
        raise InputError("only the format icnf takes a depth")
    if columns is not None and encoding != "columns":
        raise InputError("only the encoding columns takes a number of columns")
    if format == "icnf":
        classes = min(DEPTH, p.m - 1) if depth is None else depth
        if not 1 <= classes < p.m:
            raise InputError(f"the depth of a cube of {p} must be from 1 to {p.m - 1}")
        return lambda splitter: splitter.cube.depth == classes
    if encoding == "columns":
        most = COLUMNS if columns is None else columns
        if not 1 <= most <= MAX_COLUMNS:
            raise InputError(f"the number of columns must be from 1 to {MAX_COLUMNS}")
        return lambda splitter: encode_columns(splitter, most) is not None
    return None


def _parts(cubes: list[Cube], encoding: str) -> Iterator[tuple[str, list[Cube]]]:
    """The end of each file's name, and its cubes."""
    if encoding == "columns":
        width = len(str(len(cubes)))
        yield from ((f"_cube{i:0{width}}", [cube]) for i, cube in enumerate(cubes, 1))
    else:
        yield "", cubes
