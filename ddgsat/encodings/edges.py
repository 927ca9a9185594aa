"""The adjacency matrix as variables. encodings/edges.md has the constraints and their proofs.

Nothing here uses eigenvalues, so this encoding is an independent check on the Gram search.
"""

from itertools import combinations

from ddgsat.encodings.circuit import FALSE, TRUE, Circuit
from ddgsat.encodings.common import count_common_neighbours
from ddgsat.encodings.first_rows import free_choices
from ddgsat.encodings.formula import Formula
from ddgsat.encodings.lex import lex_leader
from ddgsat.encodings.pairs import EdgeEncoding
from ddgsat.encodings.partial import Partial
from ddgsat.encodings.relabelling import Relabellings
from ddgsat.graphs.graph import Graph, bits
from ddgsat.quotients.case import Case


def encode_edges(case: Case, *, symmetry_breaking: bool = True) -> EdgeEncoding:
    """The labelled graphs of `case`; with symmetry breaking, some of each isomorphism class."""
    partial = Partial(case)
    if not (_has_even_neighbourhoods(case) and _settle(partial, symmetry_breaking)):
        return EdgeEncoding(Formula(clauses=[()]), {}, Graph(tuple(partial.ones)))
    v, n = case.parameters.v, case.parameters.n
    formula = Formula()
    edge = _entries(formula, partial)
    literals = {(x, y): edge[x][y] for x, y in combinations(range(v), 2) if abs(edge[x][y]) != TRUE}
    circuit = Circuit(formula)
    for x in range(v):
        for c, degree in enumerate(case.matrix[x // n]):
            circuit.exactly(edge[x][c * n : c * n + n], degree)
    count_common_neighbours(circuit, partial, edge)
    if symmetry_breaking:
        # One order for all: row by row, with the rarer of edge and non-edge as the greater.
        order = [(x, y, 1 if partial.is_sparse(x, y) else -1) for x, y in literals]
        rare = [sign * edge[x][y] for x, y, sign in order]
        for g in Relabellings(partial).transversals():
            lex_leader(formula, rare, [sign * edge[g[x]][g[y]] for x, y, sign in order])
    return EdgeEncoding(formula, literals, Graph(tuple(partial.ones)))


def _has_even_neighbourhoods(case: Case) -> bool:
    """The degrees inside a neighbourhood sum to λ1·R(i,i) + λ2·(k − R(i,i)), which must be even."""
    p, matrix = case
    inside = (row[i] for i, row in enumerate(matrix))
    return all((p.lambda1 * r + p.lambda2 * (p.k - r)) % 2 == 0 for r in inside)


def _settle(partial: Partial, symmetry_breaking: bool) -> bool:
    """Fix what counting forces and what a relabelling can arrange. False if there is no graph."""
    if not partial.propagate():
        return False
    for x, y, value in free_choices(partial) if symmetry_breaking else ():
        partial.fix(x, 1 << y, value)
        if not partial.propagate():
            return False
    return True


def _entries(formula: Formula, partial: Partial) -> list[list[int]]:
    """The adjacency matrix in literals and constants.

    Where a vertex has one of two neighbours to choose in a class, the two entries are a variable
    and its negation. So for n = 2 a matching between two classes is one variable, its sign.
    """
    v, n = partial.case.parameters.v, partial.case.parameters.n
    edge = [[TRUE if ones >> y & 1 else FALSE for y in range(v)] for ones in partial.ones]
    unnamed = {(x, y) for x in range(v) for y in bits(partial.free[x])}
    for pair in sorted(unnamed):
        if pair not in unnamed:
            continue
        linked = [(*pair, formula.block("edge", "decides the pairs that are listed for it", 1)[0])]
        for x, y, literal in linked:
            if (x, y) in unnamed:
                unnamed -= {(x, y), (y, x)}
                edge[x][y] = edge[y][x] = literal
                for a, b in ((x, y), (y, x)):
                    # After propagation, two open entries are one edge and one non-edge.
                    others = partial.free[a] & partial.classes[b // n] & ~(1 << b)
                    if others.bit_count() == 1:
                        linked.append((a, others.bit_length() - 1, -literal))
    formula.projection = range(1, formula.variables + 1)
    return edge
