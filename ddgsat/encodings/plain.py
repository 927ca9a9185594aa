"""The definition of a DDG as it stands, with one variable a pair: see encodings/edges.md.

Benchmark suites hold digests of these formulas, so the clauses and their order must not change.
"""

from itertools import combinations

from ddgsat.encodings.formula import Formula
from ddgsat.encodings.lex import lex_leader
from ddgsat.encodings.pairs import EdgeEncoding
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case


def encode_plain(case: Case, *, symmetry_breaking: bool = True) -> EdgeEncoding:
    """The labelled graphs of `case`; with symmetry breaking, those sorted inside each class."""
    p, matrix = case
    v, n = p.v, p.n
    pairs = list(combinations(range(v), 2))
    formula = Formula()
    formula.projection = formula.block("edge", "a pair of vertices is an edge", len(pairs))
    edge = [[0] * v for _ in range(v)]
    for variable, (x, y) in enumerate(pairs, 1):
        edge[x][y] = edge[y][x] = variable
    for x in range(v):
        for j, degree in enumerate(matrix[x // n]):
            formula.exactly([edge[x][y] for y in range(j * n, j * n + n) if y != x], degree)
    for x, y in pairs:
        common = formula.block("common", "a vertex is adjacent to both of a pair", v - 2)
        for both, a, b in zip(common, *_rows_apart(edge, x, y), strict=True):
            formula.clauses += [(-both, a), (-both, b), (both, -a, -b)]
        formula.exactly(common, p.lambda1 if x // n == y // n else p.lambda2)
    if symmetry_breaking:
        for x in range(v - 1):
            if (x + 1) % n:
                lex_leader(formula, *_rows_apart(edge, x, x + 1))
    return EdgeEncoding(formula, {(x, y): edge[x][y] for x, y in pairs}, Graph((0,) * v))


def _rows_apart(edge: list[list[int]], x: int, y: int) -> tuple[list[int], list[int]]:
    """Rows x and y without the columns x and y."""
    others = [z for z in range(len(edge)) if z not in (x, y)]
    return [edge[x][z] for z in others], [edge[y][z] for z in others]
