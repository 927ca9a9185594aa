"""Hoffman cocliques and Hoffman colourings of strongly regular graphs."""

from collections.abc import Iterable, Iterator

from ddgsat.families.arrays import Partition
from ddgsat.families.hypotheses import strongly_regular
from ddgsat.families.limits import Budget
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.spectrum import exact_root


def hoffman_bound(graph: Graph) -> int | None:
    """v·s/(s − k), where s is the least eigenvalue, if that is an integer."""
    v, k, lambda_, mu = strongly_regular(graph)
    root = exact_root((lambda_ - mu) ** 2 + 4 * (k - mu))
    if root is None:
        return None
    s = (lambda_ - mu - root) // 2
    return None if v * s % (s - k) else v * s // (s - k)


def cocliques(graph: Graph, size: int, budget: Budget) -> Iterator[int]:
    """Every coclique of this size, as a bit mask."""

    def extend(chosen: int, free: int, missing: int) -> Iterator[int]:
        budget.spend()
        if not missing:
            yield chosen
            return
        while free.bit_count() >= missing:
            low = free & -free
            free ^= low
            yield from extend(chosen | low, free & ~graph.rows[low.bit_length() - 1], missing - 1)

    return extend(0, (1 << graph.v) - 1, size)


def colourings(graph: Graph, size: int, budget: Budget) -> Iterator[list[list[int]]]:
    """Every partition of the vertices into cocliques of this size."""

    def cover(left: int, fitting: list[int]) -> Iterator[list[list[int]]]:
        if not left:
            yield []
            return
        first = left & -left
        for part in fitting:
            if part & first:
                budget.spend(1 + len(fitting) // 32)
                others = [other for other in fitting if not other & part]
                yield from ([list(bits(part)), *rest] for rest in cover(left ^ part, others))

    if graph.v % size == 0:
        yield from cover((1 << graph.v) - 1, list(cocliques(graph, size, budget)))


def up_to_symmetry(
    graph: Graph, partitions: Iterable[Partition], budget: Budget
) -> Iterator[Partition]:
    """One partition from each orbit of the graph's group; far cheaper than canonical forms."""
    generators = None
    seen = set()
    for partition in partitions:
        if (parts := frozenset(bytes(sorted(part)) for part in partition)) in seen:
            continue
        yield partition
        if generators is None:
            generators = Coloured.plain(graph).generators()
        seen.add(parts)
        orbit = [parts]
        for parts in orbit:
            budget.spend(len(generators) * (1 + graph.v // 16))
            for image in generators:
                moved = frozenset(bytes(sorted(map(image.__getitem__, part))) for part in parts)
                if moved not in seen:
                    seen.add(moved)
                    orbit.append(moved)
