"""Seidel automorphisms: involutions that exchange only non-adjacent vertices."""

from collections.abc import Iterator, Sequence

from ddgsat.families.arrays import mask_of
from ddgsat.families.limits import Budget
from ddgsat.graphs.canonical import Coloured, Permutation
from ddgsat.graphs.graph import Graph, bits, neighbour_lists


def is_seidel_automorphism(graph: Graph, image: Sequence[int]) -> bool:
    vertices = list(range(graph.v))
    return (
        sorted(image) == vertices != list(image)
        and all(image[y] == x and not graph.rows[x] >> y & 1 for x, y in enumerate(image))
        and graph.induced(image).rows == graph.rows
    )


def permute_rows(graph: Graph, image: Sequence[int]) -> Graph:
    """PA: a graph again if P is a Seidel automorphism."""
    return Graph(tuple(graph.rows[y] for y in image))


def seidel_automorphisms(graph: Graph, budget: Budget) -> Iterator[Permutation]:
    """At least one Seidel automorphism from each conjugacy class that has any.

    The group is never listed. A partial involution is extended a pair at a time, and of the
    possible images of x only one is tried from each orbit of the group that fixes x and the pairs.
    """
    rows = graph.rows
    neighbours = neighbour_lists(rows)

    def orbits(fixed: list[int]) -> list[int]:
        budget.spend_on_nauty(graph.v)
        cells = [*([x] for x in fixed), set(range(graph.v)).difference(fixed)]
        return [mask_of(orbit) for orbit in Coloured(neighbours, cells).orbits()]

    def extend(image: dict[int, int], left: dict[int, int], rigid: bool) -> Iterator[Permutation]:
        if not left:
            if any(x != y for x, y in image.items()):
                yield [image[x] for x in range(graph.v)]
            return
        x = min(left, key=lambda z: left[z].bit_count())
        choices = left[x]
        if not rigid and choices.bit_count() > 1:
            parts = orbits([*image, x])
            rigid = len(parts) == graph.v
            choices = sum((common := part & choices) & -common for part in parts)
        for y in bits(choices):
            budget.spend(1 + len(left) // 8)
            near_x, near_y, unused = rows[x], rows[y], ~(1 << x | 1 << y)
            rest = {
                z: images
                & unused
                & (near_y if near_x >> z & 1 else ~near_y)
                & (near_x if near_y >> z & 1 else ~near_x)
                for z, images in left.items()
                if z not in (x, y)
            }
            yield from extend({**image, x: y, y: x}, rest, rigid)

    if len(whole := orbits([])) < graph.v:
        yield from extend({}, {x: part & ~rows[x] for part in whole for x in bits(part)}, False)
