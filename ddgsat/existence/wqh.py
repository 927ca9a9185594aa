"""The switching of Wang, Qiu and Hu, where it turns a DDG into a DDG.

Let C1 and C2 be disjoint sets of ℓ vertices, and u the vector that is 1 on C1 and −1 on C2. Suppose
that u is an eigenvector of the subgraph on C1 ∪ C2, and that each other vertex has equally many
neighbours in both sets, or else is adjacent to all of one and none of the other. Exchange C1 and C2
for the vertices of the second kind. That turns A into QAQ, where Q is the reflection in u.

If each class meets C1 and C2 equally, Q commutes with J and with the matrix of the classes. So the
new graph has the same A², and is a DDG with the same classes.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, permutations

from ddgsat.families.arrays import mask_of, toggled
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph, bits
from ddgsat.stopping import checkpoint

_FEW_PAIRS = 300
"""If the classes have more ordered pairs of vertices than this, ℓ = 4 is not tried."""


def wqh_switchings(graph: DDG) -> Iterator[Graph]:
    """Those with ℓ = 2 and ℓ = 4. In classes of two, ℓ = 2 would only relabel the graph."""
    seen: set[int] = set()
    p = graph.parameters
    for size in [2] * (p.n > 2) + [4] * (p.v * (p.n - 1) <= _FEW_PAIRS):
        for first, second in _candidates(graph, size):
            checkpoint()
            name = min(first, second) << p.v | max(first, second)
            if name not in seen and (switched := _switched(graph, first, second)):
                seen.add(name)
                yield switched


def _candidates(graph: DDG, size: int) -> Iterator[tuple[int, int]]:
    """Masks C1 and C2 of this size ℓ, for which u is an eigenvector of A modulo ℓ.

    That is necessary. We write u as the difference of two halves, and look up halves that have the
    same image. A vector is packed into an integer, with one byte for each entry.
    """
    v = graph.v
    residues = int.from_bytes(bytes([size - 1] * v))
    packed = [sum(1 << 8 * y for y in bits(row)) for row in graph.rows]
    pairs = [pair for members in graph.classes for pair in permutations(members, 2)]
    for shift in range(size):
        shifted = [row + (shift << 8 * x) for x, row in enumerate(packed)]
        halves: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for half in combinations(pairs, size // 2):
            checkpoint()
            plus, minus = map(mask_of, zip(*half, strict=True))
            if (plus | minus).bit_count() < size:
                continue
            alike = halves[sum(shifted[x] + (size - 1) * shifted[y] for x, y in half) & residues]
            for other_plus, other_minus in alike:
                if not (plus | minus) & (other_plus | other_minus):
                    yield plus | other_minus, minus | other_plus
            alike.append((plus, minus))


def _switched(graph: Graph, first: int, second: int) -> Graph | None:
    """None if the masks C1 and C2 allow no switching, or if it moves no edge."""
    both, moved, eigenvalues = first | second, [], set()
    for z, row in enumerate(graph.rows):
        excess = (row & first).bit_count() - (row & second).bit_count()
        if both >> z & 1:
            eigenvalues.add(excess if first >> z & 1 else -excess)
        elif row & both in (first, second):
            moved.append(z)
        elif excess:
            return None
    return toggled(graph, [(moved, [*bits(both)])]) if moved and len(eigenvalues) == 1 else None
