"""Eigenvectors with entries ±1: they halve a graph equitably, or make a Hadamard matrix regular."""

from collections.abc import Iterator
from math import gcd

from ddgsat.constructions.arrays import Array, eye
from ddgsat.constructions.limits import Budget


def _reduced(rows: list[list[int]], budget: Budget) -> dict[int, list[int]]:
    """The reduced echelon form in integers: each row under the column of its pivot."""
    pivots: list[int] = []
    for column in range(len(rows)):
        rank = len(pivots)
        rows[rank:] = sorted(rows[rank:], key=lambda row: row[column] == 0)
        if not (top := rows[rank])[column]:
            continue
        for i, row in enumerate(rows):
            if i != rank and row[column]:
                budget.spend(1 + len(rows) // 16)
                cleared = [x * top[column] - y * row[column] for x, y in zip(row, top, strict=True)]
                divisor = gcd(*cleared) or 1
                rows[i] = [x // divisor for x in cleared]
        pivots.append(column)
    return dict(zip(pivots, rows, strict=False))


def sign_eigenvectors(matrix: Array, eigenvalue: int, budget: Budget) -> Iterator[list[int]]:
    """Each x with entries ±1, the last of them +1, and matrix·x = eigenvalue·x."""
    size = len(matrix)
    equations = _reduced((matrix - eigenvalue * eye(size)).tolist(), budget).values()
    columns = [[row[j] for row in equations] for j in range(size)]
    slack = [[sum(map(abs, row[:j])) for row in equations] for j in range(size)]

    def extend(signs: list[int], sums: list[int]) -> Iterator[list[int]]:
        j = size - 1 - len(signs)
        if j < 0:
            yield signs
            return
        for sign in (1, -1) if signs else (1,):
            budget.spend()
            after = [total + sign * entry for total, entry in zip(sums, columns[j], strict=True)]
            if all(abs(total) <= room for total, room in zip(after, slack[j], strict=True)):
                yield from extend([sign, *signs], after)

    return extend([], [0] * len(equations))
