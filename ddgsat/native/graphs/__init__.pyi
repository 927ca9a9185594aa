"""Signatures of binding.cpp."""

from collections.abc import Sequence

_Rows = tuple[tuple[int, ...], ...]

def earlier_neighbours(rows: Sequence[int], /) -> list[list[int]]: ...
def ddg_partition(
    rows: Sequence[int], k: int, lambda1: int, lambda2: int, n: int, /
) -> tuple[_Rows, _Rows] | None: ...
def relabelled(rows: Sequence[int], order: Sequence[int], /) -> list[int]: ...
