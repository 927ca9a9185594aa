"""A shard: one of MOD parts of a search, which run without talking to each other.

Every shard finds all the cases, and runs each case level by level until the same wide level is
reached. Then it keeps the pending nodes that hash to its residue.
"""

import re
from hashlib import blake2b
from typing import NamedTuple

from ddgsat.errors import InputError

MAX_SHARDS = 100_000
NODES_PER_SHARD = 20


class Shard(NamedTuple):
    residue: int
    modulus: int

    def __str__(self) -> str:
        return f"{self.residue}/{self.modulus}"

    @property
    def width(self) -> int:
        """The size of level at which a case is split."""
        return NODES_PER_SHARD * self.modulus

    def owns(self, key: bytes) -> bool:
        return int.from_bytes(blake2b(key, digest_size=8).digest()) % self.modulus == self.residue


WHOLE = Shard(0, 1)


def as_shard(given: str | tuple[int, int] | None) -> Shard:
    """A shard from "RES/MOD" or a pair, or an InputError. None is the whole search.

    >>> as_shard("2/5")
    Shard(residue=2, modulus=5)
    """
    if given is None:
        return WHOLE
    text = "/".join(map(str, given)) if isinstance(given, tuple) else str(given)
    match = re.fullmatch(r"\s*([0-9]{1,9})\s*/\s*([0-9]{1,9})\s*", text)
    if not match or int(match[1]) >= int(match[2]):
        raise InputError(f"expected a shard RES/MOD with 0 ≤ RES < MOD, not {text!r:.40}")
    if int(match[2]) > MAX_SHARDS:
        raise InputError(f"{match[2]} shards are too many; the limit is {MAX_SHARDS}")
    return Shard(int(match[1]), int(match[2]))
