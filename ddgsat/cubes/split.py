"""Split a cube into larger ones, so that every graph that has it has one of them."""

from collections.abc import Iterator

from ddgsat import _native
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import WHOLE, Part, to_node
from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import Permutation
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.tree import Node, Tally

BUDGET = 20_000_000
"""Columns filtered in one step, a few tenths of a second. What is left comes back as nodes."""

MOST_COLUMNS = 100_000
"""A class with more columns than this gets its vertices one at a time."""


class Splitter:
    """One cube of a case, with the columns of its unplaced classes."""

    def __init__(self, case: Case, cube: Cube, *, symmetry_breaking: bool = True) -> None:
        self.case = case
        self.cube = cube
        self.symmetry_breaking = symmetry_breaking
        self.native = _native.CubeSearch(case.parameters, case.spectrum[:2], cube.matrix, cube.rows)

    def is_alive(self) -> bool:
        """The look-ahead: each unplaced class has columns that can serve each placed vertex."""
        if self.cube.in_progress:
            return all(self.native.count_columns(c, 0) != 0 for c in self.cube.unplaced)
        return all(self.native.serves(c) for c in self.cube.unplaced)

    def next_class(self) -> tuple[int, int | None]:
        """The class to add, and its number of columns unless it is to be added vertex by vertex."""
        cube = self.cube
        if not cube.rows:
            # The emptier or fuller a class is, the fewer graphs it can carry.
            degrees = [row[c] for c, row in enumerate(cube.matrix)]
            return min(cube.unplaced, key=lambda c: min(degrees[c], cube.n - 1 - degrees[c])), None
        if cube.in_progress:
            count = self.native.count_columns(cube.depth, MOST_COLUMNS) if cube.depth else None
            return cube.depth, count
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
        cube, rest = self.cube, []
        with tally.timing("cubes"):
            c, count = self.next_class()
            parent = cube.with_next(c)
            if count is None:
                # Nothing is placed yet wherever c is not the next class already.
                columns = self.native.next_vertices(self.group(c)) if c == cube.depth else [0]
                children = [parent.with_vertex(column) for column in columns]
            else:
                found, _, rest, tried = self.native.extend(
                    c, self.group(c), part, BUDGET, probe, False
                )
                children = [parent._replace(rows=rows) for rows in found]
                tally.add("cubes", "extensions", tried)
        yield from (to_node(cube, left) for left in rest)
        if children and not children[0].unplaced:
            yield from self._graphs(children)
            return
        with tally.timing("canonical forms"):
            nodes = dict.fromkeys(to_node(child.canonical()) for child in children)
        tally.add("canonical forms", "calls", len(children))
        yield from nodes

    def _graphs(self, cubes: list[Cube]) -> Iterator[Graph]:
        """Those that are DDGs: where rounding leaves a doubt, the Gram search keeps a cube."""
        for cube in cubes:
            try:
                yield verify(Graph(tuple(cube.rows)), self.case.parameters)
            except CheckFailed:
                continue
