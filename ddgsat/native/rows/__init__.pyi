"""Signatures of binding.cpp."""

from collections.abc import Sequence

class RowStep:
    done: bool
    rows: int
    def __init__(
        self,
        n: int,
        lambda1: int,
        lambda2: int,
        quotient: Sequence[Sequence[int]],
        partial: tuple[int, Sequence[int]],
        use_twins: bool,
        patience: int,
        /,
    ) -> None: ...
    def batch(self) -> list[tuple[int, list[int]]]: ...
