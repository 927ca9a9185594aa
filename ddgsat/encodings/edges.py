"""One variable a pair of vertices. encodings/edges.md has the constraints and their proofs."""

from collections.abc import Mapping

from ddgsat.encodings.pairs import EdgeEncoding, Pair
from ddgsat.encodings.plain import encode_plain
from ddgsat.quotients.case import Case

__all__ = ["EdgeEncoding", "encode_edges"]


def encode_edges(
    case: Case, *, symmetry_breaking: bool = True, fixed: Mapping[Pair, bool] | None = None
) -> EdgeEncoding:
    """The graphs of `case` that agree with `fixed`; with symmetry breaking, some of each kind."""
    return encode_plain(case, symmetry_breaking=symmetry_breaking, fixed=fixed)
