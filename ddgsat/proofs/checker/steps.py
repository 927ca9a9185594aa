"""One step of a certificate: the formula of a node, with each of its witnesses checked.

A node is a symmetric matrix with None for the entries that are open. The clauses and their order
are part of the certificate format.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, product
from typing import NamedTuple

from ddgsat.errors import CheckFailed
from ddgsat.proofs.checker.problems import Cells, Problem
from ddgsat.proofs.checker.unary import Cnf, constant

Partial = Sequence[Sequence[int | None]]
Permutation = Sequence[int]

Tick = Callable[[], None]
"""Called often during long work, which it can stop by raising."""


class Witness(NamedTuple):
    """A vector on some indices, and values for the open entries among them that it rules out."""

    indices: Sequence[int]
    vector: Sequence[int]
    entries: Sequence[int]


def relabelled(matrix: Partial, g: Permutation) -> list[list[int | None]]:
    return [[matrix[x][y] for y in g] for x in g]


def keeps_colours(problem: Problem, g: Permutation) -> bool:
    pairs = product(range(problem.size), repeat=2)
    return all(problem.colour(x, y) == problem.colour(g[x], g[y]) for x, y in pairs)


class Step:
    """A formula that has a model for each solution that extends `node`, up to isomorphism.

    It holds the inner products among `rows` only, so it can have other models too.
    """

    def __init__(self, problem: Problem, node: Partial, rows: Sequence[int], tick: Tick) -> None:
        self.problem, self.node, self.cnf = problem, [list(row) for row in node], Cnf()
        indices = range(problem.size)
        self.open = [(x, y) for x in indices for y in indices[x:] if node[x][y] is None]
        self.cells: Cells = [[constant(entry or 0) for entry in row] for row in node]
        for x, y in self.open:
            self.cells[x][y] = self.cells[y][x] = self.cnf.number(problem.values(x, y))
        problem.constrain_lines(self.cnf, self.cells)
        for x, y in combinations(rows, 2):
            tick()
            problem.constrain_pair(self.cnf, self.cells, x, y)
        by_rows = ((min(x, y), max(x, y)) for x in rows for y in (x, *indices))
        self.order = list(dict.fromkeys(by_rows))

    def break_symmetry(self, g: Permutation) -> None:
        """Keep only matrices whose word is at least that of their image under g (Lemma 6)."""
        if not keeps_colours(self.problem, g) or relabelled(self.node, g) != self.node:
            raise CheckFailed(f"{list(g)} is not a symmetry of the node")
        self.cnf.not_smaller(self._word(range(len(g))), self._word(g))

    def _word(self, g: Permutation) -> list[int]:
        return [
            -literal if x == y else literal
            for x, y in self.order
            for literal in self.cells[g[x]][g[y]].steps[1:-1]
        ]

    def exclude(self, pattern: Partial) -> tuple[int, ...]:
        """Rule out the matrices that extend `pattern`, by the clause that is returned."""
        literals = tuple(
            literal
            for x, row in enumerate(pattern)
            for y, entry in enumerate(row)
            if x <= y and entry is not None
            for literal in self.cells[x][y].differs(entry)
        )
        self.cnf.clause(*literals)
        return literals

    def refute(self, witness: Witness) -> None:
        """Rule out entries with which the vector breaks the Gram inequality (Lemma 5)."""
        problem = self.problem
        weights = list(zip(witness.indices, witness.vector, strict=True))
        block_sums = dict.fromkeys((x // problem.width for x in witness.indices), 0)
        norm = form = 0
        unknown = []
        for place, (x, a) in enumerate(weights):
            block_sums[x // problem.width] += a
            norm += a * a
            for y, b in weights[place:]:
                weight = a * b if x == y else 2 * a * b
                if (entry := self.node[x][y]) is None:
                    unknown.append((self.cells[x][y], weight))
                else:
                    form += weight * entry
        if len(unknown) != len(witness.entries):
            raise CheckFailed(f"a Gram witness needs {len(unknown)} entries: {list(witness)}")
        chosen = list(zip(unknown, witness.entries, strict=True))
        form += sum(weight * entry for (_, weight), entry in chosen)
        norm = problem.width * norm - sum(s * s for s in block_sums.values())
        form = problem.width * form - sum(
            s * t * problem.sums[i][j] for (i, s), (j, t) in product(block_sums.items(), repeat=2)
        )
        if form**2 <= problem.square * norm**2:
            raise CheckFailed(f"a Gram witness breaks no inequality: {list(witness)}")
        # Some entry must differ in the direction that takes the form towards zero.
        self.cnf.clause(
            *(cell.differs(entry)[weight * form < 0] for (cell, weight), entry in chosen if weight)
        )
