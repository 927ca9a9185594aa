"""All quotient matrices of a parameter set, row by row (the paper's section 6.2)."""

from collections.abc import Iterator

from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import spectrum_of_trace
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import canonical_matrix
from ddgsat.tree import ROOT, Node, Tally

_UNKNOWN = 255


def step(p: Parameters, node: Node, tally: Tally) -> Iterator[Node | Case]:
    """The partial matrices with one more row than `node`, or the cases that complete it."""
    if node == ROOT and first_failure(p):
        return
    m, t = p.m, node.depth
    key = node.key or bytes([_UNKNOWN]) * (m * m)
    matrix = [list(key[i * m : i * m + m]) for i in range(m)]
    found: dict[Node | Case, None] = {}
    with tally.timing("quotients"):
        for row in _next_rows(p, matrix[:t]):
            for j in range(t, m):
                matrix[t][j] = matrix[j][t] = row[j]
            form = canonical_matrix(matrix)
            if t + 1 < m:
                found[Node(t + 1, b"".join(map(bytes, form)))] = None
            elif spectrum_of_trace(p, sum(form[i][i] for i in range(m))):
                found[Case(p, form)] = None
    tally.add("quotients", "nodes")
    yield from found


def cases(p: Parameters) -> list[Case]:
    """Every case of `p`, sorted."""
    pending, seen, found = [ROOT], {ROOT}, set()
    while pending:
        for item in step(p, pending.pop(), Tally()):
            if isinstance(item, Case):
                found.add(item)
            elif item not in seen:
                seen.add(item)
                pending.append(item)
    return sorted(found)


def _next_rows(p: Parameters, rows: list[list[int]]) -> list[list[int]]:
    m, t, product = p.m, len(rows), p.lambda2 * p.n
    row = [earlier[t] for earlier in rows]
    columns = [[earlier[j] for earlier in rows] for j in range(m)]
    traces = [s for s in range(p.v - m + 1) if spectrum_of_trace(p, s)]
    trace = sum(rows[i][i] for i in range(t))
    found = []

    def extend(j: int, total: int, squares: int, products: list[int]) -> None:
        if total < 0 or total * total > squares * (m - j) or squares > total * p.n:
            return
        if any(
            left < 0 or left > total * max(rows[i][j:] or [0]) for i, left in enumerate(products)
        ):
            return
        if j == m:
            found.append(row[:])
            return
        top = row[-1] if j > t + 1 and columns[j] == columns[j - 1] else p.n
        if j == t:
            top = min(p.n - 1, traces[-1] - trace)
        for x in range(0, top + 1, 2 if j == t and p.n % 2 else 1):
            row.append(x)
            rest = [left - x * y for left, y in zip(products, columns[j], strict=True)]
            extend(j + 1, total - x, squares - x * x, rest)
            row.pop()

    products = [
        product - sum(x * y for x, y in zip(row, earlier, strict=False)) for earlier in rows
    ]
    extend(t, p.k - sum(row), p.rho_squared + product - sum(x * x for x in row), products)
    return found
