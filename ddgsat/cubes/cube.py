"""A cube, its canonical form and its automorphisms."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ddgsat import _native
from ddgsat.graphs.canonical import Coloured, Permutation
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import layered


class Cube(NamedTuple):
    """The subgraph induced on the first vertices of a case, whose classes may be renumbered.

    Vertex x belongs to class x // n of `matrix`. The last class may be placed only in part. An
    isomorphism of cubes may permute the classes, the unplaced ones too, if it keeps the matrix.
    """

    n: int
    matrix: Matrix
    rows: Sequence[int] = ()

    @classmethod
    def empty(cls, case: Case) -> "Cube":
        """The emptiest or fullest class comes first, as it can carry the fewest graphs."""
        n, matrix = case.parameters.n, case.matrix
        first = min(range(len(matrix)), key=lambda c: min(matrix[c][c], n - 1 - matrix[c][c]))
        return cls(n, matrix).with_next(first)

    @classmethod
    def whole(cls, graph: DDG) -> "Cube":
        vertices = [x for members in graph.classes for x in members]
        return cls(graph.parameters.n, graph.quotient, _native.relabelled(graph.rows, vertices))

    @property
    def depth(self) -> int:
        """The number of whole classes."""
        return len(self.rows) // self.n

    @property
    def in_progress(self) -> bool:
        """Whether the last class is placed only in part."""
        return len(self.rows) % self.n != 0

    @property
    def unplaced(self) -> range:
        """The classes that are not whole."""
        return range(self.depth, len(self.matrix))

    @property
    def one_left(self) -> bool:
        """Whether just one vertex is unplaced."""
        return len(self.rows) + 1 == self.n * len(self.matrix)

    def to_come(self, c: int) -> int:
        """The number of unplaced vertices in class c."""
        return min(self.n, max(0, (c + 1) * self.n - len(self.rows)))

    def needs(self, c: int) -> list[int]:
        """For each placed vertex, how many of the unplaced vertices in class c it must meet."""
        n = self.n
        members = ((1 << n) - 1) << c * n
        return [self.matrix[x // n][c] - (r & members).bit_count() for x, r in enumerate(self.rows)]

    def with_next(self, c: int) -> "Cube":
        """The same cube, with the unplaced class c renumbered to come next."""
        order = list(range(len(self.matrix)))
        order[self.depth], order[c] = c, self.depth
        return self._replace(matrix=renumbered(self.matrix, tuple(order)))

    def on_classes(self, order: Sequence[int], depth: int) -> "Cube":
        """The cube on the whole classes `order[:depth]`, with all classes renumbered by `order`."""
        vertices = [c * self.n + i for c in order[:depth] for i in range(self.n)]
        rows = _native.relabelled(self.rows, vertices)
        return Cube(self.n, renumbered(self.matrix, tuple(order)), rows)

    def with_vertex(self, column: int) -> "Cube":
        x = len(self.rows)
        rows = [row | (column >> y & 1) << x for y, row in enumerate(self.rows)]
        return self._replace(rows=[*rows, column])

    def coloured(self, marked: int | None = None) -> Coloured:
        """A graph with the cube's isomorphisms, or those that also keep the class `marked`.

        Its vertices are the cube's, then one for each class, then the other layers of the matrix.
        """
        size = len(self.rows)
        neighbours, cells = _native.cube_graph(self.rows, self.n, size)
        class_neighbours, class_cells = _class_graph(self.matrix, self.n, size, marked)
        return Coloured(neighbours + class_neighbours, cells + class_cells)

    def canonical(self, marked: int | None = None) -> "Cube":
        """The same for all isomorphic cubes. An unplaced class `marked` comes next in it."""
        n, size = self.n, len(self.rows)
        order = self.coloured(marked).canonical_order()
        classes = tuple(node - size for node in order[size : size + len(self.matrix)])
        members: list[list[int]] = [[] for _ in classes]
        for x in order[:size]:
            members[x // n].append(x)
        vertices = [x for c in classes for x in members[c]]
        return Cube(n, renumbered(self.matrix, classes), _native.relabelled(self.rows, vertices))

    def automorphisms(self, marked: int | None = None) -> list[Permutation]:
        """Generators. Entry x is the image of vertex x; entry `len(rows)` + c, of class c."""
        length = len(self.rows) + len(self.matrix)
        return [generator[:length] for generator in self.coloured(marked).generators()]


@lru_cache(maxsize=4096)
def renumbered(matrix: Matrix, order: tuple[int, ...]) -> Matrix:
    """The matrix whose class i is `order[i]`."""
    return tuple(tuple(matrix[i][j] for j in order) for i in order)


@lru_cache(maxsize=1024)
def _class_graph(
    matrix: Matrix, n: int, size: int, marked: int | None
) -> tuple[list[list[int]], list[list[int]]]:
    """The matrix as a graph, numbered from `size`. Its cells put the placed classes first."""
    neighbours, cells = layered(matrix)
    m = len(matrix)
    kinds: dict[tuple[int, bool, int], list[int]] = {}
    for c in range(m):
        missing = min(n, max(0, (c + 1) * n - size))
        kinds.setdefault((missing, c != marked, matrix[c][c]), []).append(c)
    cells = [kinds[kind] for kind in sorted(kinds)] + [cell for cell in cells if cell[0] >= m]
    return (
        [[size + node for node in nodes] for nodes in neighbours],
        [[size + node for node in cell] for cell in cells],
    )
