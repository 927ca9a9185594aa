"""The digests that seal a store.

The digest of some rows is the sum of their hashes. So it has no order, and a row is added or taken
away in constant time. It shows accidents, such as a flipped bit or a lost write, not forgery.
"""

import json
from collections.abc import Sequence
from hashlib import blake2b

_MODULUS = 1 << 128


def mark(data: bytes) -> bytes:
    return blake2b(data, digest_size=16).digest()


def of_row(table: str, row: Sequence[object]) -> int:
    return int.from_bytes(mark(json.dumps([table, *row]).encode()))


def of_node(depth: int, key: bytes) -> int:
    return int.from_bytes(mark(b"%d %b" % (depth, key)))


def of_pending(depth: int, serial: int, key: bytes) -> int:
    return int.from_bytes(mark(b"%d %d %b" % (depth, serial, key)))


def of_graph(graph_mark: bytes, graph6: str, kind: int, origin: int) -> int:
    return int.from_bytes(mark(b"%b %b %d %d" % (graph_mark, graph6.encode(), kind, origin)))


def text(digest: int) -> str:
    """A digest as it is stored and compared."""
    return f"{digest % _MODULUS:032x}"
