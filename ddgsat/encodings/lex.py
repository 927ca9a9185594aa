"""Lex-leader clauses (Crawford, Ginsberg, Luks and Roy)."""

from collections.abc import Sequence

from ddgsat.encodings.formula import Formula


def lex_leader(formula: Formula, order: Sequence[int], image: Sequence[int]) -> None:
    """Ask that the values of `order` be lexicographically at least those of `image`.

    Both are literals, and true is greater than false. If `image` is `order` under a symmetry of
    the formula, the greatest model of each orbit survives. Several calls lose no orbit together
    only if each `order` is the start of one and the same sequence, fixed positions left out or not.

    The new variables are functions of the old ones, so the number of models does not grow.
    """
    pairs = _deciding(order, image)
    unless: tuple[int, ...] = ()
    for position, (x, y) in enumerate(pairs, 1):
        formula.clauses.append((*unless, x) if x == -y else (*unless, x, -y))
        if position < len(pairs):
            (tied,) = formula.block("tied", "a lexicographic comparison is tied so far", 1)
            formula.clauses += [(*unless, x, tied), (*unless, -y, tied), (-tied, -x, y)]
            formula.clauses += [(-tied, -before) for before in unless]
            unless = (-tied,)


def _deciding(order: Sequence[int], image: Sequence[int]) -> list[tuple[int, int]]:
    """The positions that can differ when all before them are tied."""
    equal: dict[int, int] = {}

    def root(x: int) -> int:
        while x in equal:
            x = equal[x]
        return x

    pairs = []
    for x, y in zip(order, image, strict=True):
        a, b = root(x), root(y)
        if a != b:
            pairs.append((x, y))
            if a == -b:
                break
            equal[a], equal[-a] = b, -b
    return pairs
