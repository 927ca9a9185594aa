"""Common neighbours, counted class by class so that R bounds each count."""

from collections.abc import Sequence
from itertools import combinations

from ddgsat.encodings.circuit import FALSE, TRUE, Circuit
from ddgsat.encodings.partial import Partial
from ddgsat.stopping import checkpoint

Literals = list[int]


def count_common_neighbours(circuit: Circuit, partial: Partial, edge: list[Literals]) -> None:
    """Give each pair its λ1 or λ2 common neighbours. The degrees must be asked for elsewhere."""
    p, matrix = partial.case
    v, m, n = p.v, p.m, p.n
    blocks = [[(edge[x][c * n : c * n + n], matrix[x // n][c]) for c in range(m)] for x in range(v)]
    for x, y in combinations(range(v), 2):
        checkpoint()
        by_class = (_overlap(circuit, *blocks[x][c], *blocks[y][c]) for c in range(m))
        circuit.exactly((term for terms in by_class for term in terms), partial.common(x, y))


def _overlap(
    circuit: Circuit, row_a: Sequence[int], ones_a: int, row_b: Sequence[int], ones_b: int
) -> Literals:
    """Literals of which as many are true as there are places where both rows are true.

    The rows' sums are known, so one cell of their 2×2 table gives the other three. The cell that
    is counted is where each row has its rarer value.
    """
    a, b, known = [], [], 0
    for s, t in zip(row_a, row_b, strict=True):
        if abs(s) == abs(t) == TRUE:
            ones_a -= s == TRUE
            ones_b -= t == TRUE
            known += s == t == TRUE
        else:
            a.append(s)
            b.append(t)
    size = len(a)
    dense_a, dense_b = 2 * ones_a > size, 2 * ones_b > size
    cell = _unary_overlap(
        circuit,
        *(([-s for s in a], size - ones_a) if dense_a else (a, ones_a)),
        *(([-t for t in b], size - ones_b) if dense_b else (b, ones_b)),
    )
    if dense_a == dense_b:
        return [TRUE] * (known + (ones_a + ones_b - size if dense_a else 0)) + cell
    return [TRUE] * (known + min(ones_a, ones_b) - len(cell)) + [-term for term in cell]


def _unary_overlap(
    circuit: Circuit, a: Literals, ones_a: int, b: Literals, ones_b: int
) -> Literals:
    if ones_a > ones_b:
        a, ones_a, b, ones_b = b, ones_b, a, ones_a
    if ones_a == 0:
        return []
    if ones_a == 1:
        return [circuit.select(a, b, exclusive=ones_b == 1)]
    products = [gate for gate in map(circuit.both, a, b) if gate != FALSE]
    return circuit.unary(products, ones_a)
