"""The definition of a DDG as it stands, with one variable a pair: see encodings/edges.md.

Benchmark suites hold digests of these formulas, so the clauses and their order must not change.
"""

from collections.abc import Mapping
from itertools import combinations

from ddgsat.encodings.formula import Formula
from ddgsat.encodings.lex import lex_leader
from ddgsat.encodings.pairs import EdgeEncoding, Pair
from ddgsat.graphs.graph import Graph, bits
from ddgsat.quotients.case import Case


def encode_plain(
    case: Case, *, symmetry_breaking: bool = True, fixed: Mapping[Pair, bool] | None = None
) -> EdgeEncoding:
    """The graphs of `case` that agree with `fixed`; with symmetry breaking, some of each kind."""
    if symmetry_breaking and fixed:
        raise ValueError("fixed pairs and symmetry breaking together could lose graphs")
    p, matrix = case
    v, n = p.v, p.n
    ones, free = [0] * v, [((1 << v) - 1) ^ (1 << x) for x in range(v)]
    for (x, y), value in (fixed or {}).items():
        free[x] &= ~(1 << y)
        free[y] &= ~(1 << x)
        ones[x] |= value << y
        ones[y] |= value << x
    pairs = [(x, y) for x in range(v) for y in bits(free[x]) if x < y]
    formula = Formula()
    formula.projection = formula.block("edge", "a pair of vertices is an edge", len(pairs))
    edge = [[0] * v for _ in range(v)]
    for variable, (x, y) in enumerate(pairs, 1):
        edge[x][y] = edge[y][x] = variable
    for x in range(v):
        for j in range(p.m):
            members = ((1 << n) - 1) << j * n
            wanted = matrix[x // n][j] - (ones[x] & members).bit_count()
            formula.exactly([edge[x][y] for y in bits(free[x] & members)], wanted)
    for x, y in combinations(range(v), 2):
        wanted = (p.lambda1 if x // n == y // n else p.lambda2) - (ones[x] & ones[y]).bit_count()
        terms = [edge[x][z] for z in bits(free[x] & ones[y])]
        terms += [edge[y][z] for z in bits(free[y] & ones[x])]
        for z in bits(free[x] & free[y]):
            (both,) = formula.block("common", "a vertex is adjacent to both of a pair", 1)
            a, b = edge[x][z], edge[y][z]
            formula.clauses += [(-both, a), (-both, b), (both, -a, -b)]
            terms.append(both)
        formula.exactly(terms, wanted)
    if symmetry_breaking:
        for x in range(v - 1):
            if (x + 1) % n:
                others = [z for z in range(v) if z not in (x, x + 1)]
                lex_leader(formula, [edge[x][z] for z in others], [edge[x + 1][z] for z in others])
    return EdgeEncoding(formula, {(x, y): edge[x][y] for x, y in pairs}, Graph(tuple(ones)))
