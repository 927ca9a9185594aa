"""Signatures of binding.cpp. The headers that it includes say what each function does."""

from collections.abc import Sequence

_Part = tuple[int, int, Sequence[int]]

class CubeSearch:
    def __init__(
        self,
        parameters: Sequence[int],
        ranks: Sequence[int],
        matrix: Sequence[Sequence[int]],
        rows: Sequence[int],
        /,
    ) -> None: ...
    def use_signs(self) -> None: ...
    def count_columns(self, c: int, most: int, /) -> int | None: ...
    def columns(self, c: int, /) -> list[int]: ...
    def is_alive(self) -> bool: ...
    def extend(
        self,
        c: int,
        generators: Sequence[Sequence[int]],
        part: _Part,
        budget: int,
        probe: int,
        weigh: bool,
        /,
    ) -> tuple[list[list[int]], list[list[tuple[int, int]]], list[_Part], int]: ...
    def next_vertices(
        self, generators: Sequence[Sequence[int]], first: int, most: int, /
    ) -> tuple[list[int], int | None]: ...
    def fits(self, classes: Sequence[int], /) -> bytes: ...

def cube_graph(
    rows: Sequence[int], n: int, first_class: int, /
) -> tuple[list[list[int]], list[list[int]]]: ...
def exclusive_variables(table: bytes, size: int, /) -> list[list[int]]: ...
def relabelled(rows: Sequence[int], order: Sequence[int], /) -> list[int]: ...
