"""Entries that a relabelling can give to every graph, such as the first row and some matchings."""

from collections.abc import Iterator

from ddgsat.encodings.partial import Partial
from ddgsat.encodings.relabelling import Relabellings
from ddgsat.graphs.graph import bits


def free_choices(partial: Partial) -> Iterator[tuple[int, int, bool]]:
    """Entries (x, y, edge) that lose no graph. Each must be fixed before the next is asked for.

    If a count asks for both edges and non-edges among some open entries of row x, and relabellings
    that fix x map the first of these entries to each other one, then the first can be either.
    """
    for x in range(len(partial.ones)):
        while partial.free[x] and (y := _interchangeable(partial, x)) is not None:
            yield x, y, partial.is_sparse(x, y)


def _interchangeable(partial: Partial, x: int) -> int | None:
    group = Relabellings(partial)
    for others, wanted in partial.counts(x):
        if 0 < wanted < others.bit_count():
            first, *rest = bits(others)
            orbit = group.orbit(first, [x])
            if all(y in orbit for y in rest):
                for y in rest:
                    group.require(orbit[y])
                return first
    return None
