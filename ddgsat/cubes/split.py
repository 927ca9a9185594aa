"""Split a cube into larger ones, so that every graph that has it has one of them."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from ddgsat import _native
from ddgsat.cubes.components import Scope, falls_apart, has_whole_ranks, scope
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import (
    MOST_GENERATORS,
    Choices,
    ClassPart,
    Part,
    VertexPart,
    cube_of,
    decided_rows,
    from_node,
    key_of,
    rows_of,
    to_node,
)
from ddgsat.graphs.ddg import is_ddg
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.quotients.triangles import has_whole_triangles
from ddgsat.tree import Node, Tally

BUDGET = 20_000_000
"""Columns filtered in one step, about two tenths of a second. What is left comes back as nodes."""

COLUMN_LIMITS = (1_000, 10_000, 100_000)
"""If every class has more columns than the last of these, one gets its vertices one at a time."""

VERTEX_COLUMNS = 200_000
"""The most columns that a step lists for one vertex. What is left comes back as a node."""

PROBE = 10_000
"""Work spent on searching on from a new cube: about what it would cost to make it a node."""

FINISH = 500_000
"""Work spent on finding all the graphs of a cube of full rank at once."""

MOST_GRAPHS = 200
MOST_GRAPHS_IF_SYMMETRIC = 6
FEW_GENERATORS = 2
"""With more graphs than these a cube is split. It is symmetric if it has more generators."""

FIRST_TAIL = 8
"""The first class gets its vertices one at a time, but for at most this many at the end."""

LEAST_FREE = 7
"""A smaller class carries at most two regular graphs of any degree."""

QUICK_COLUMNS, QUICK_BUDGET = 30_000, 5_000_000
"""Once half of it is placed, a step with at most these columns and this work may complete it. Most
such cubes lead nowhere, and backtracking shows that far sooner than a node for each vertex."""

MANY_GENERATORS = 4
"""While the cube's group has this many generators, a later class also gets its vertices one at a
time, but for FIRST_TAIL. Striking orbits uses only the automorphisms that fix each new vertex, so a
whole class would give many copies of each cube."""


class Splitter:
    """One cube of a case, given as itself or as its key, with the columns of its other classes.

    With `apart` it finishes each component of the case before it begins another.
    """

    def __init__(
        self, case: Case, cube: Cube | bytes, *, symmetry_breaking: bool = True, apart: bool = False
    ) -> None:
        self.case = case
        self.key = cube if isinstance(cube, bytes) else key_of(cube)
        self.size = self.key[0]
        self.symmetry_breaking = symmetry_breaking
        self.apart = apart and falls_apart(case)
        self.scope = Scope(0, *_ranks(case))
        if self.apart and has_whole_ranks(case):
            self.scope = scope(case, self.cube.matrix, self.size)
        left_out, f1, f2 = self.scope
        self.native = _native.CubeSearch(case.parameters, f1, f2, self.key, left_out)
        self.native.use_congruences()

    @cached_property
    def cube(self) -> Cube:
        return cube_of(self.case.parameters, self.key)

    @property
    def candidates(self) -> list[int]:
        """The classes that the next vertex may belong to."""
        p = self.case.parameters
        depth, in_progress = divmod(self.size, p.n)
        if in_progress:
            return [depth]
        return [c for c in range(depth, p.m) if not self.scope.left_out >> c & 1]

    def is_alive(self) -> bool:
        """False if the look-ahead shows that no graph has this cube."""
        if self.apart and not has_whole_ranks(self.case):
            return False
        return (self.size > 0 or has_whole_triangles(self.case)) and self.native.is_alive()

    def next_class(self) -> int | None:
        """The class to complete. None if the next step should add only one vertex."""
        n = self.case.parameters.n
        if n - self.size % n > min(FIRST_TAIL, n // 2) and self._is_at_first_class():
            # A single vertex would lose the parities.
            return self.candidates[0] if decided_rows(self.case.parameters, self.key) else None
        candidates = [c for c in self.candidates if not self._is_free(c)] or self.candidates
        # Raising the limit step by step spares us the long lists of the classes that lose.
        for most in COLUMN_LIMITS:
            best = None
            for c in candidates:
                if (count := self.native.count_columns(c, most)) is not None:
                    if count <= 1:
                        return c
                    best, most = c, count - 1
            if best is not None:
                return best
        return None

    def _is_linked(self, c: int) -> bool:
        """Whether class c has a block with a whole class of the cube that is not empty or full."""
        n = self.case.parameters.n
        return any(r % n for r in self.cube.matrix[c][: self.size // n])

    def _is_free(self, c: int) -> bool:
        """Whether class c has one column, but many regular graphs fit it."""
        n = self.case.parameters.n
        return n >= LEAST_FREE and 2 <= self.cube.matrix[c][c] <= n - 3 and not self._is_linked(c)

    def _is_at_first_class(self) -> bool:
        """Whether the next vertex is in the first class, or in a large first one of a component."""
        n = self.case.parameters.n
        if self.size < n or not (self.apart and n > FIRST_TAIL):
            return self.size < n
        return not any(map(self._is_linked, self.candidates))

    def _gives_many_copies(self, part: ClassPart) -> bool:
        n = self.case.parameters.n
        return n - self.size % n > FIRST_TAIL and len(part.group) >= MANY_GENERATORS

    def group(self, c: int) -> list[bytes]:
        """Generators of the automorphisms that keep class c, as they act on the vertices."""
        generators = self.native.stabiliser(c) if self.symmetry_breaking else []
        return [g for g in dict.fromkeys(generators) if g != bytes(range(self.size))][
            :MOST_GENERATORS
        ]

    def graphs(self, tally: Tally) -> list[Graph] | None:
        """All the graphs that have this cube, if a short search with no nodes finds them.

        That meets a graph once for each automorphism of the cube, so a symmetric one soon stops.
        """
        with tally.timing("cubes"):
            if self.scope.left_out or not self.native.has_full_rank():
                return None
            symmetric = len(self.native.stabiliser(-1)) > FEW_GENERATORS
            keys = self.native.graphs(
                FINISH, MOST_GRAPHS_IF_SYMMETRIC if symmetric else MOST_GRAPHS
            )
        return None if keys is None else list(self._verified(keys))

    def _verified(self, keys: list[bytes]) -> Iterator[Graph]:
        """Where rounding leaves a doubt the Gram search keeps a cube, so a graph needs a test."""
        p = self.case.parameters
        graphs = (Graph(rows_of(p, key)) for key in dict.fromkeys(keys) if key[0] == p.v)
        return (graph for graph in graphs if is_ddg(graph, p))

    def split(
        self, tally: Tally, part: Part | None = None, *, probe: bool = False
    ) -> Iterator[Node | Graph]:
        """The canonical cubes with one more class or vertex, or the graphs if that is the last.

        With `probe` the search goes on briefly from each new cube, and drops it if that ends with
        no graph. It also drops those whose graphs are found from a better start: see
        native/cubes/starts/.
        """
        with tally.timing("cubes"):
            keys: list[bytes] | None = None
            if part is None and (c := self.next_class()) is not None:
                part = ClassPart(c, self.group(c))
                if self._gives_many_copies(part):
                    yield to_node(key_of(self.cube.with_next(c)), VertexPart())
                    return
            elif part is None:
                part, keys = VertexPart(), self._quick_end_of_class(tally, probe)
            rest: list[Part] = []
            if keys is None:
                keys, rest = self._extended(part, tally, probe, BUDGET)
        p = self.case.parameters
        yield from (to_node(self.key, other) for other in rest)
        yield from (to_node(key) for key in dict.fromkeys(keys) if key[0] < p.v)
        yield from self._verified(keys)

    def _extended(
        self, part: Part, tally: Tally, probe: bool, budget: int
    ) -> tuple[list[bytes], list[Part]]:
        """The keys of the larger cubes, and the parts that are left."""
        if isinstance(part, VertexPart):
            group = self.group(self.candidates[0])
            keys, first = self.native.add_vertex(group, part.first, VERTEX_COLUMNS, probe)
            return keys, [] if first is None else [VertexPart(first)]
        keys, _, left, tried = self.native.extend(*part, budget, PROBE * probe, False)
        tally.add("cubes", "extensions", tried)
        return keys, [part._replace(choices=Choices(*choices)) for choices in left]

    def _quick_end_of_class(self, tally: Tally, probe: bool) -> list[bytes] | None:
        """Every way to complete a class that is half placed, if a short search finds them all."""
        n, c = self.case.parameters.n, self.candidates[0]
        if 2 * (self.size % n) < n or self.native.count_columns(c, QUICK_COLUMNS) is None:
            return None
        if self._gives_many_copies(part := ClassPart(c, self.group(c))):
            return None
        keys, rest = self._extended(part, tally, probe, QUICK_BUDGET)
        return None if rest else keys

    def split_for_solver(
        self, tally: Tally, part: Part | None, *, probe: bool = False
    ) -> Iterator[Node | Graph]:
        """As `split`, but the last class grows by one vertex, so a solver gets to finish it."""
        p = self.case.parameters
        if part is None and p.v - self.size <= p.n:
            part = VertexPart()
        return self.split(tally, part, probe=probe)


@lru_cache(maxsize=64)
def _ranks(case: Case) -> tuple[int, int]:
    return case.spectrum[:2]


def open_node(
    case: Case, node: Node, tally: Tally, *, symmetry_breaking: bool = True, apart: bool = False
) -> tuple[Splitter, Part | None] | None:
    """A node's cube, and the part of it that is meant. None if the look-ahead refutes the cube."""
    key, part = from_node(case, node)
    with tally.timing("cubes"):
        splitter = Splitter(case, key, symmetry_breaking=symmetry_breaking, apart=apart)
        if part is None and not splitter.is_alive():
            return None
    tally.add("cubes", "cubes", part is None)
    return splitter, part
