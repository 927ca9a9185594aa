"""Join the stores of shards. Only graphs and finished cases are taken over, never nodes."""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ddgsat.errors import CheckFailed, InputError
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.symmetry import canonical_matrix
from ddgsat.search.results import Result
from ddgsat.search.shards import WHOLE
from ddgsat.store.basis import Basis, fingerprint
from ddgsat.store.file import StorePath, connect
from ddgsat.store.records import QUOTIENT_STAGE, CaseRecord, Contents, SetRecord, read_contents
from ddgsat.store.writer import Origin, Store, describe, open_store, settings_of


class Merged(NamedTuple):
    """The joined results, and the residues of the shards that have no store or have work left."""

    results: list[Result]
    modulus: int
    missing: list[int]
    unfinished: list[int]


class _Part(NamedTuple):
    """What one store has of one parameter set."""

    path: StorePath
    residue: int
    record: SetRecord


def merge(stores: Iterable[StorePath], out: StorePath | None = None) -> Merged:
    """Join stores that were made with the same options, but for the residue of the shard.

    A case is finished if every shard has finished it. `out` names a new store for the union. It
    belongs to no shard, and a search that resumes it runs the unfinished cases from their roots.
    """
    read = _read_all(stores)
    first = next(iter(read.values()))
    modulus = first.shard.modulus
    parts: defaultdict[Parameters, list[_Part]] = defaultdict(list)
    for path, (_, shard, sets) in read.items():
        for p, record in sets.items():
            parts[p].append(_Part(path, shard.residue, record))
    if out is not None:
        _create(out)
    try:
        with open_store(out, first.settings, WHOLE) as store:
            basis = Basis.of(settings_of(first.settings))
            joined = {p: _join(store, basis, parts[p], modulus) for p in sorted(parts)}
            for path, contents in read.items():
                _copy_graphs(path, contents, store, joined)
            store.commit()
    except BaseException:
        if out is not None:
            os.remove(out)
        raise
    present = {contents.shard.residue for contents in read.values()}
    done = [{part.residue for part in same if part.record.finished} for same in parts.values()]
    return Merged(
        [record.result(WHOLE) for record in joined.values()],
        modulus,
        missing=sorted(set(range(modulus)) - present),
        unfinished=sorted(present - present.intersection(*done)),
    )


def _create(out: StorePath) -> None:
    try:
        Path(out).touch(exist_ok=False)
    except OSError as error:
        raise InputError(f"cannot make {out}: {error.strerror}") from None


def _read_all(stores: Iterable[StorePath]) -> dict[StorePath, Contents]:
    if isinstance(stores, str | os.PathLike):
        stores = [stores]
    paths = {os.path.realpath(path): path for path in stores}.values()
    read = {path: read_contents(path) for path in paths}
    if not any(contents.sets for contents in read.values()):
        raise InputError("there is nothing to merge: no store holds a parameter set")
    first, (settings, shard, _) = next(iter(read.items()))
    for path, other in read.items():
        if (other.settings, other.shard.modulus) != (settings, shard.modulus):
            raise InputError(
                f"{path} ({describe(other.settings, other.shard)}) and "
                f"{first} ({describe(settings, shard)}) are not parts of one search"
            )
    return read


def _todays(matrix: Matrix, record: SetRecord) -> Matrix:
    return canonical_matrix(matrix) if matrix and record.basis.form != fingerprint() else matrix


def _join(store: Store, basis: Basis, parts: list[_Part], modulus: int) -> SetRecord:
    """Write a set with its cases and their summed cost."""
    first = parts[0]
    p = first.record.parameters
    joined = SetRecord(p, basis)
    finished: defaultdict[Matrix, list[tuple[int, CaseRecord]]] = defaultdict(list)
    for path, residue, record in parts:
        if modulus > 1 and record.basis != first.record.basis:
            difference = record.basis.difference(first.record.basis)
            raise InputError(f"{path} cannot join {first.path}: it has {difference} for {p}")
        joined.seconds += record.seconds
        joined.wall_seconds += record.wall_seconds
        joined.tally.absorb(record.tally)
        for matrix, case in record.cases.items():
            finished[_todays(matrix, record)] += [(residue, case)] if case.finished else []
    store.save_set(joined)
    for matrix, cases in sorted(finished.items()):
        if len({case.split for _, case in cases}) > 1:
            raise CheckFailed(f"the shards did not split a case of {p} at the same nodes")
        needed = 1 if matrix == QUOTIENT_STAGE else modulus
        store.add_case(joined, matrix, finished=len({residue for residue, _ in cases}) >= needed)
    return joined


def _copy_graphs(
    path: StorePath, contents: Contents, store: Store, joined: dict[Parameters, SetRecord]
) -> None:
    """Copy the graphs with their origins. A running search may have added cases by now."""
    with connect(path) as connection:
        rows = connection.execute("SELECT * FROM graphs").fetchall()
        runs = connection.execute("SELECT * FROM runs").fetchall()
    new_run = {number: store.add_run(*run) for number, *run in runs}
    cases = {c.id: (record, c) for record in contents.sets.values() for c in record.cases.values()}
    for _, graph6, case_id, depth, key, run in rows:
        if case_id not in cases:
            continue
        source, case = cases[case_id]
        target = joined[source.parameters]
        if (graph := source.load(graph6)).graph6 not in target.graphs:
            target.graphs[graph.graph6] = graph
            home = target.cases[_todays(case.matrix, source)]
            store.add_graph(target, home, graph.graph6, Origin(depth, key, new_run[run]))
