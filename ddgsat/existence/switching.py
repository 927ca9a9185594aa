"""From a DDG to one with another quotient matrix, by complementing blocks between classes.

A acts on the vectors that sum to zero on each class. Its square there stays θ²·I if a block between
two classes goes from empty to full or back; if all blocks between some classes and the rest are
complemented; or, where no class has an edge, if all blocks are. So whenever such steps turn R into
the quotient matrix of a case, they turn the graph into a graph of that case.
"""

from functools import lru_cache
from itertools import combinations

from ddgsat.families.arrays import toggled
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import layered


@lru_cache(maxsize=1024)
def _form(matrix: Matrix, n: int, negated: bool) -> tuple[Matrix, list[int]]:
    """The canonical form of R with each class i as 2i and, switched, as 2i + 1; and its order."""

    def entry(a: int, b: int) -> int:
        r = matrix[a // 2][b // 2]
        if a // 2 == b // 2:
            return r if a == b else n
        return (n - r if (a + b + negated) % 2 else r) % n

    both = range(2 * len(matrix))
    order = Coloured(*layered([[entry(a, b) for b in both] for a in both])).canonical_order()
    order = order[: len(both)]
    return tuple(tuple(entry(a, b) for b in order) for a in order), order


def _weights(matrix: Matrix, n: int) -> list[tuple[int, list[int]]]:
    return sorted((row[i], sorted(r * (n - r) for r in row)) for i, row in enumerate(matrix))


def switched_to(ddg: DDG, case: Case) -> Graph | None:
    """A graph of the case, which has the same m, n and θ², if switching `ddg` gives one."""
    m, n = case.parameters.m, case.parameters.n
    if _weights(ddg.quotient, n) != _weights(case.matrix, n):
        return None
    wanted, targets = _form(case.matrix, n, False)
    for negated in (False, True)[: 1 + all(ddg.quotient[i][i] == 0 for i in range(m))]:
        form, sources = _form(ddg.quotient, n, negated)
        if form != wanted:
            continue
        image = dict(zip(sources, targets, strict=True))
        blocks = []
        for i, j in combinations(range(m), 2):
            a, b, r = image[2 * i], image[2 * j], ddg.quotient[i][j]
            if (a + b + negated) % 2 if r % n else r != case.matrix[a // 2][b // 2]:
                blocks.append((ddg.classes[i], ddg.classes[j]))
        return toggled(ddg, blocks)
    return None
