"""The relabellings that keep the classes, R and the known entries of a partial matrix."""

from collections.abc import Iterable, Iterator

from ddgsat.encodings.partial import Partial
from ddgsat.graphs.canonical import Coloured, Permutation
from ddgsat.quotients.symmetry import layered


class Relabellings:
    """The group of a partial matrix. It maps the graphs that complete the matrix to each other."""

    def __init__(self, partial: Partial) -> None:
        p, matrix = partial.case
        self.v = p.v
        self._colours = [
            [
                8 * matrix[x // p.n][y // p.n]
                + 4 * (x // p.n == y // p.n)
                + 2 * (partial.free[x] >> y & 1)
                + (partial.ones[x] >> y & 1)
                for y in range(p.v)
            ]
            for x in range(p.v)
        ]
        self._neighbours, self._cells = layered(self._colours)
        self._known_generators: dict[tuple[int, ...], list[Permutation]] = {}

    def _generators(self, fixing: tuple[int, ...]) -> list[Permutation]:
        if fixing not in self._known_generators:
            rest = [[y for y in cell if y not in fixing] for cell in self._cells]
            graph = Coloured(self._neighbours, [[y] for y in fixing] + rest)
            self._known_generators[fixing] = [g[: self.v] for g in graph.generators()]
        return self._known_generators[fixing]

    def orbit(self, x: int, fixing: Iterable[int]) -> dict[int, Permutation]:
        """Each image of x under the relabellings that fix some vertices, with one that gives it."""
        generators = self._generators(tuple(fixing))
        reached = {x: list(range(self.v))}
        pending = [x]
        for y in pending:
            for g in generators:
                if g[y] not in reached:
                    reached[g[y]] = [g[z] for z in reached[y]]
                    pending.append(g[y])
        return reached

    def require(self, g: Permutation) -> None:
        """Check that g is in the group, so that nothing rests on nauty's word."""
        images = [[row[y] for y in g] for row in (self._colours[x] for x in g)]
        if images != self._colours or sorted(g) != list(range(self.v)):
            raise AssertionError("a relabelling does not keep the partial matrix")

    def transversals(self) -> Iterator[Permutation]:
        """For each vertex x and each other image, one relabelling that fixes all before x.

        It is the one that sends each later vertex in turn to itself if it can, or else to the
        earliest vertex. So it moves little, and does not depend on nauty's choice of generators.
        """
        chain = [(x, self.orbit(x, range(x))) for x in range(self.v)]
        chain = [(x, orbit) for x, orbit in chain if len(orbit) > 1]
        for level, (x, orbit) in enumerate(chain):
            for image in sorted(orbit.keys() - {x}):
                g = orbit[image]
                for y, choices in chain[level + 1 :]:
                    _, _, best = min((g[z] != y, g[z], z) for z in choices)
                    g = [g[z] for z in choices[best]]
                self.require(g)
                yield g
