"""Certifies each feasible set of a range, in one folder that the same call resumes."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

from ddgsat.errors import CheckFailed, Incomplete, InputError, Stopped
from ddgsat.parameters.core import Parameters, dashed
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.parameters.parsing import RangeLike, as_range
from ddgsat.proofs.checker.certificate import MANIFEST, Theorem
from ddgsat.proofs.checker.ranges import INDEX, check_member, index_of, is_range, listed_sets
from ddgsat.proofs.prover.certificate import checked_options, filling, prove

_OURS = re.compile(r"(quotients|case\d+)-\d+\.(json|cnf|drat)|(trace|case)\d+\.jsonl\.gz")


def prove_range(
    orders: RangeLike,
    folder: str | os.PathLike[str],
    *,
    checker: str | None = None,
    method: str = "auto",
    jobs: int | None = None,
) -> Iterator[Theorem]:
    """The theorem of each non-trivial feasible set. One that is there already is only checked.

    It goes on past sets that are too large, and then ends with Incomplete.
    """
    sets, too_large = list(feasible_parameters(as_range(orders))), []
    checker, jobs = checked_options(checker, method, jobs)
    folder = Path(folder)
    if not is_range(folder):
        with filling(folder) as write:
            write(INDEX, json.dumps(index_of(sets)).encode() + b"\n")
    elif not _lists(folder, sets):
        raise InputError(f"{folder} is not for the same range; name a new folder")
    for p in sets:
        member = folder / dashed(p)
        if os.path.lexists(member / MANIFEST):
            yield check_member(folder, p, checker, jobs)
            continue
        _clear(member)
        try:
            yield prove(p, member, checker=checker, method=method, jobs=jobs)
        except Stopped as error:
            cause = str(error).removesuffix("; nothing is proved")
            raise Stopped(f"{cause} of {p}; the same command goes on from there") from None
        except Incomplete:
            too_large.append(p)
    if too_large:
        raise Incomplete(f"too large to certify: {' '.join(map(str, too_large))}")


def _lists(folder: Path, sets: list[Parameters]) -> bool:
    try:
        return listed_sets(folder) == sets
    except CheckFailed:
        return False


def _clear(member: Path) -> None:
    """Take away what a killed run left, unless somebody has put other files with it."""
    files = list(member.iterdir()) if member.is_dir() and not member.is_symlink() else []
    if all(_OURS.fullmatch(file.name) for file in files):
        for file in files:
            file.unlink()
