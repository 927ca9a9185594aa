"""Clauses and cardinality constraints over named blocks of variables.

Variables are numbered from 1, and −x is the negation of x, as in DIMACS.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class Cardinality(NamedTuple):
    """Between `low` and `high` of the literals are true. No variable comes twice."""

    literals: Sequence[int]
    low: int
    high: int


class Block(NamedTuple):
    """Consecutive variables with one meaning."""

    name: str
    meaning: str
    variables: range


@dataclass
class Formula:
    """Models count as different only where they differ on the variables of `projection`."""

    variables: int = 0
    blocks: list[Block] = field(default_factory=list)
    clauses: list[Sequence[int]] = field(default_factory=list)
    cardinalities: list[Cardinality] = field(default_factory=list)
    projection: Sequence[int] = ()
    equal_weights: bool = False
    """Whether all models have equally many true variables in the projection."""

    def block(self, name: str, meaning: str, size: int) -> range:
        """`size` new variables. They join the last block if it has the same name."""
        fresh = range(self.variables + 1, self.variables + size + 1)
        self.variables += size
        start = fresh.start
        if self.blocks and self.blocks[-1].name == name:
            start = self.blocks.pop().variables.start
        self.blocks.append(Block(name, meaning, range(start, fresh.stop)))
        return fresh

    def between(self, literals: Sequence[int], low: int, high: int) -> None:
        """Ask for between `low` and `high` true literals; an impossible range adds a falsehood."""
        low, high = max(low, 0), min(high, len(literals))
        if low > high:
            self.clauses.append(())
        elif low > 0 or high < len(literals):
            self.cardinalities.append(Cardinality(literals, low, high))

    def exactly(self, literals: Sequence[int], count: int) -> None:
        self.between(literals, count, count)
