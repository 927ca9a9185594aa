"""Every partition into classes that a permutation group keeps."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from ddgsat.groups.action import (
    Generators,
    conjugators,
    diagram,
    form,
    is_new,
    relabelled,
    renamed,
    some_twists,
)


def _joined(generators: Generators, blocks: bytes, x: int, y: int, most: int) -> bytes | None:
    """The finest kept partition that also joins x and y, unless a block has over `most` points."""
    pending = [(x, y)]
    for x, y in pending:
        if blocks[x] != blocks[y]:
            low, high = sorted((blocks[x], blocks[y]))
            blocks = blocks.replace(bytes([high]), bytes([low]))
            if blocks.count(low) > most:
                return None
            pending += [(g[x], g[y]) for g in generators]
    return blocks


def with_classes(generators: Generators, n: int) -> Iterator[Generators]:
    """The group once for each partition into classes of n points that it keeps.

    Each time the points are renamed so that x is in class x div n. Partitions that the normaliser
    exchanges give isomorphic graphs, and mostly come once.

    Blocks grow from single points. If a block is not yet a class, its class has some further point,
    and each is tried. The group need not be transitive.

    >>> len(list(with_classes((bytes([1, 0, 3, 2]),), 2)))
    2
    """
    v = len(generators[0])
    points = bytes(range(v))
    symmetries = list(conjugators(generators, some_twists(generators), points))
    # A transitive group keeps few partitions, and it is quicker to mark them all than to ask nauty.
    few = _is_transitive(generators)
    key = cache(lambda blocks: blocks if few else form(generators, blocks))
    seen: set[bytes] = set()
    pending = [points]
    while pending:
        blocks = pending.pop()
        short = [x for x, size in Counter(blocks).most_common() if size < n]
        if not short:
            yield relabelled(generators, sorted(points, key=blocks.__getitem__))
            continue
        x = short[0]
        orbits = [[y] for y in points] if few else diagram(generators, blocks, [x]).orbits()
        for y in sorted({blocks[y] for y, *_ in orbits if y < v} - {x}):
            coarser = _joined(generators, blocks, x, y, n)
            if coarser and is_new(
                coarser, lambda b: (renamed(b, g) for g in symmetries), key, seen
            ):
                pending.append(coarser)


def _is_transitive(generators: Generators) -> bool:
    orbit = [0]
    for x in orbit:
        orbit += {g[x] for g in generators}.difference(orbit)
    return len(orbit) == len(generators[0])
