"""Split a cube into larger ones, so that every graph that has it has one of them."""

from collections.abc import Iterable, Iterator

from ddgsat import _native
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import Choices, ClassPart, Part, VertexPart, from_node, to_node
from ddgsat.graphs.canonical import Permutation
from ddgsat.graphs.ddg import is_ddg
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.quotients.triangles import has_whole_triangles
from ddgsat.tree import Node, Tally

BUDGET = 20_000_000
"""Columns filtered in one step, a few tenths of a second. What is left comes back as nodes."""

COLUMN_LIMITS = (1_000, 10_000, 100_000)
"""If every class has more columns than the last of these, one gets its vertices one at a time."""

VERTEX_COLUMNS = 200_000
"""The most columns that a step lists for one vertex. What is left comes back as a node."""

FIRST_TAIL = 8
"""The first class gets its vertices one at a time, but for at most this many at the end."""


class Splitter:
    """One cube of a case, with the columns of its unplaced classes."""

    def __init__(self, case: Case, cube: Cube, *, symmetry_breaking: bool = True) -> None:
        self.case = case
        self.cube = cube
        self.symmetry_breaking = symmetry_breaking
        self.native = _native.CubeSearch(case.parameters, case.spectrum[:2], cube.matrix, cube.rows)
        self.native.use_signs()

    def is_alive(self) -> bool:
        """False if the look-ahead shows that no graph has this cube."""
        return (bool(self.cube.rows) or has_whole_triangles(self.case)) and self.native.is_alive()

    def has_at_most(self, columns: int) -> bool:
        """Whether the unplaced classes have at most this many columns in all."""
        for c in self.cube.unplaced:
            count = self.native.count_columns(c, columns)
            if count is None:
                return False
            columns -= count
        return True

    def next_class(self) -> int | None:
        """The class to complete. None if the next step should add only one vertex."""
        cube = self.cube
        if cube.depth == 0 and cube.to_come(0) > min(FIRST_TAIL, cube.n // 2):
            return None
        # Raising the limit step by step spares us the long lists of the classes that lose.
        for most in COLUMN_LIMITS:
            best = None
            for c in [cube.depth] if cube.in_progress else cube.unplaced:
                if (count := self.native.count_columns(c, most)) is not None:
                    if count == 0:
                        return c
                    best, most = c, count - 1
            if best is not None:
                return best
        return None

    def group(self, c: int) -> list[Permutation]:
        """Generators of the automorphisms that keep class c, as they act on the vertices."""
        if not self.symmetry_breaking:
            return []
        size = len(self.cube.rows)
        generators = (tuple(generator[:size]) for generator in self.cube.automorphisms(c))
        return [list(g) for g in dict.fromkeys(generators) if g != tuple(range(size))]

    def split(
        self, tally: Tally, part: Part | None = None, *, probe: int = 0
    ) -> Iterator[Node | Graph]:
        """The canonical cubes with one more class or vertex, or the graphs if that is the last.

        `probe` is the work to spend on each new cube in the hope of refuting it outright.
        """
        if part is None:
            with tally.timing("cubes"):
                c = self.next_class()
                part = VertexPart() if c is None else ClassPart(c, self.group(c))
        if isinstance(part, VertexPart):
            yield from self._split_by_vertex(tally, part)
            return
        with tally.timing("cubes"):
            found, _, rest, tried = self.native.extend(*part, BUDGET, probe, False)
        tally.add("cubes", "extensions", tried)
        yield from (to_node(self.cube, part._replace(choices=Choices(*left))) for left in rest)
        parent = self.cube.with_next(part.c)
        yield from self._distinct([parent._replace(rows=rows) for rows in found], tally)

    def split_for_solver(self, tally: Tally, part: Part | None) -> Iterator[Node | Graph]:
        """As `split`, but the last class grows by one vertex, so a solver gets to finish it."""
        if part is None and len(self.cube.unplaced) == 1:
            part = VertexPart()
        return self.split(tally, part)

    def _split_by_vertex(self, tally: Tally, part: VertexPart) -> Iterator[Node | Graph]:
        """The canonical cubes with one more vertex of the class in progress, or of the next."""
        with tally.timing("cubes"):
            group = self.group(self.cube.depth)
            columns, rest = self.native.next_vertices(group, part.first, VERTEX_COLUMNS)
        if rest is not None:
            yield to_node(self.cube, VertexPart(rest))
        yield from self._distinct([self.cube.with_vertex(column) for column in columns], tally)

    def _distinct(self, children: list[Cube], tally: Tally) -> Iterable[Node | Graph]:
        if children and not children[0].unplaced:
            # Where rounding leaves a doubt the Gram search keeps a cube, so these need a test.
            with tally.timing("verification"):
                graphs = (Graph(tuple(child.rows)) for child in children)
                return [graph for graph in graphs if is_ddg(graph, self.case.parameters)]
        tally.add("canonical forms", "calls", len(children))
        with tally.timing("canonical forms"):
            return dict.fromkeys(to_node(child.canonical()) for child in children)


def open_node(
    case: Case, node: Node, tally: Tally, *, symmetry_breaking: bool = True
) -> tuple[Splitter, Part | None] | None:
    """A node's cube, and the part of it that is meant. None if the look-ahead refutes the cube."""
    cube, part = from_node(case, node)
    with tally.timing("cubes"):
        splitter = Splitter(case, cube, symmetry_breaking=symmetry_breaking)
        if part is None and not splitter.is_alive():
            return None
    tally.add("cubes", "cubes", part is None)
    return splitter, part
