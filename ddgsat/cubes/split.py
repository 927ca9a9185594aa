"""Split a cube into larger ones, so that every graph that has it has one of them."""

from collections.abc import Iterable, Iterator

from ddgsat import _native
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import WHOLE, Part, to_node
from ddgsat.cubes.triangles import has_whole_triangles
from ddgsat.graphs.canonical import Permutation
from ddgsat.graphs.ddg import is_ddg
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.tree import Node, Tally

BUDGET = 20_000_000
"""Columns filtered in one step, a few tenths of a second. What is left comes back as nodes."""

MOST_COLUMNS = 100_000
"""A class with more columns than this gets its vertices one at a time."""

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
        """The look-ahead: each unplaced class has columns that can serve each placed vertex."""
        if not self.cube.rows and not has_whole_triangles(self.case):
            return False
        if self.cube.in_progress:
            return all(self.native.count_columns(c, 0) != 0 for c in self.cube.unplaced)
        return all(self.native.serves(c) for c in self.cube.unplaced)

    def has_at_most(self, columns: int) -> bool:
        """Whether the unplaced classes have at most this many columns in all."""
        for c in self.cube.unplaced:
            count = self.native.count_columns(c, columns)
            if count is None:
                return False
            columns -= count
        return True

    def next_class(self) -> tuple[int, int | None]:
        """The class to add, and its number of columns unless it is to be added vertex by vertex."""
        cube = self.cube
        if not cube.rows:
            # The emptier or fuller a class is, the fewer graphs it can carry.
            degrees = [row[c] for c, row in enumerate(cube.matrix)]
            return min(cube.unplaced, key=lambda c: min(degrees[c], cube.n - 1 - degrees[c])), None
        if cube.in_progress:
            if cube.depth == 0 and cube.to_come(0) > min(FIRST_TAIL, cube.n // 2):
                return 0, None
            return cube.depth, self.native.count_columns(cube.depth, MOST_COLUMNS)
        best, fewest = cube.depth, None
        for c in cube.unplaced:
            count = self.native.count_columns(c, MOST_COLUMNS if fewest is None else fewest)
            if count is not None and (fewest is None or count < fewest):
                best, fewest = c, count
        return best, fewest

    def group(self, c: int) -> list[Permutation]:
        """Generators of the automorphisms that keep class c, as they act on the vertices."""
        if not self.symmetry_breaking:
            return []
        size = len(self.cube.rows)
        generators = (tuple(generator[:size]) for generator in self.cube.automorphisms(c))
        return [list(g) for g in dict.fromkeys(generators) if g != tuple(range(size))]

    def split(self, tally: Tally, part: Part = WHOLE, *, probe: int = 0) -> Iterator[Node | Graph]:
        """The canonical cubes with one more class or vertex, or the graphs if that is the last.

        `probe` is the work to spend on each new cube in the hope of refuting it outright.
        """
        with tally.timing("cubes"):
            c, count = self.next_class()
        if count is None:
            yield from self.split_by_vertex(tally, c)
            return
        with tally.timing("cubes"):
            found, _, rest, tried = self.native.extend(c, self.group(c), part, BUDGET, probe, False)
        tally.add("cubes", "extensions", tried)
        yield from (to_node(self.cube, left) for left in rest)
        parent = self.cube.with_next(c)
        yield from self._distinct([parent._replace(rows=rows) for rows in found], tally)

    def split_by_vertex(self, tally: Tally, c: int | None = None) -> Iterator[Node | Graph]:
        """The canonical cubes with one more vertex, of class c or else of the next class."""
        if c is not None and c != self.cube.depth:
            other = Splitter(
                self.case, self.cube.with_next(c), symmetry_breaking=self.symmetry_breaking
            )
            yield from other.split_by_vertex(tally)
            return
        with tally.timing("cubes"):
            columns = self.native.next_vertices(self.group(self.cube.depth))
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
