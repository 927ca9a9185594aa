"""An adjacency matrix of which some entries are known, and what counting says about the rest."""

from collections.abc import Iterator

from ddgsat.graphs.graph import bits
from ddgsat.quotients.case import Case


class Partial:
    """Bit y of `ones[x]` says that xy is an edge, and of `free[x]` that this is still open."""

    def __init__(self, case: Case) -> None:
        v, n = case.parameters.v, case.parameters.n
        self.case = case
        self.classes = [((1 << n) - 1) << start for start in range(0, v, n)]
        self.ones = [0] * v
        self.free = [((1 << v) - 1) ^ (1 << x) for x in range(v)]

    def fix(self, x: int, others: int, edge: bool) -> None:
        """Make x adjacent, or not adjacent, to each vertex of the mask `others`."""
        for y in bits(others):
            self.free[x] &= ~(1 << y)
            self.free[y] &= ~(1 << x)
            self.ones[x] |= edge << y
            self.ones[y] |= edge << x

    def common(self, x: int, y: int) -> int:
        """The number of common neighbours that x and y must have."""
        p = self.case.parameters
        return p.lambda1 if x // p.n == y // p.n else p.lambda2

    def is_sparse(self, x: int, y: int) -> bool:
        """Whether at most half the pairs between the classes of x and y are edges."""
        n = self.case.parameters.n
        return 2 * self.case.matrix[x // n][y // n] <= n - (x // n == y // n)

    def degrees(self, x: int) -> Iterator[tuple[int, int]]:
        """For each class, the open entries of row x in it, and how many of them are edges."""
        row = self.case.matrix[x // self.case.parameters.n]
        for members, degree in zip(self.classes, row, strict=True):
            yield self._rest(x, members, degree)

    def counts(self, x: int) -> Iterator[tuple[int, int]]:
        """The degrees, and likewise for the neighbours and non-neighbours of each finished row."""
        yield from self.degrees(x)
        for y, neighbours in enumerate(self.ones):
            if y != x and not self.free[y]:
                yield self._rest(x, neighbours, self.common(x, y))
                yield self._rest(x, ~neighbours, self.case.parameters.k - self.common(x, y))

    def _rest(self, x: int, among: int, wanted: int) -> tuple[int, int]:
        return self.free[x] & among, wanted - (self.ones[x] & among).bit_count()

    def propagate(self) -> bool:
        """Fix every entry that one count forces. False means that a count cannot be met."""
        changed = True
        while changed:
            changed = False
            for x in range(len(self.ones)):
                for others, wanted in self.counts(x):
                    if not 0 <= wanted <= others.bit_count():
                        return False
                    if others and wanted in (0, others.bit_count()):
                        self.fix(x, others, wanted > 0)
                        changed = True
        return True
