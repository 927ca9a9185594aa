"""A folder with a certificate for each parameter set that its index lists."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ddgsat.errors import CheckFailed
from ddgsat.parameters.core import Parameters, dashed
from ddgsat.proofs.checker.certificate import MANIFEST, MAX_ITEMS, Theorem, check_proof
from ddgsat.proofs.checker.folder import fields, integers, items, read_json

INDEX = "sets.json"
_HEAD = {"format": "ddgsat certificates", "version": 1}


def index_of(sets: Sequence[Parameters]) -> dict[str, Any]:
    return {**_HEAD, "sets": sets}


def is_range(folder: str | os.PathLike[str]) -> bool:
    return os.path.lexists(Path(folder, INDEX)) and not os.path.lexists(Path(folder, MANIFEST))


def listed_sets(folder: Path) -> list[Parameters]:
    *head, sets = fields(read_json(folder, INDEX), INDEX, *_HEAD, "sets")
    if head != list(_HEAD.values()):
        raise CheckFailed(f"{INDEX} is not version 1 of an index of certificates")
    sets = items(sets, "the sets", MAX_ITEMS)
    return [Parameters(*integers(p, "the parameters", range(10**9), 6, 6)) for p in sets]


def check_member(folder: Path, p: Parameters, checker: str | None, jobs: int | None) -> Theorem:
    try:
        if (folder / dashed(p)).is_symlink():
            raise CheckFailed("the folder is a link")
        theorem = check_proof(folder / dashed(p), checker=checker, jobs=jobs)
        if theorem.parameters != p:
            raise CheckFailed(f"this is the certificate of {theorem.parameters}")
    except CheckFailed as error:
        raise CheckFailed(f"{dashed(p)}: {error}") from None
    return theorem


def check_range(
    folder: str | os.PathLike[str], *, checker: str | None = None, jobs: int | None = None
) -> Iterator[Theorem]:
    """The theorem of each listed set. If some have no certificate, it ends with CheckFailed."""
    sets, missing = listed_sets(Path(folder)), []
    for p in sets:
        if os.path.lexists(Path(folder, dashed(p), MANIFEST)):
            yield check_member(Path(folder), p, checker, jobs)
        else:
            missing.append(p)
    if missing:
        names = " ".join(map(str, missing[:10])) + " …" * (len(missing) > 10)
        raise CheckFailed(f"no certificate for {len(missing)} of the {len(sets)} sets: {names}")
