"""Cubes of the Gram search that cover a case, for instances that are split by them."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from ddgsat.cubes.cube import Cube
from ddgsat.cubes.split import Splitter, open_node
from ddgsat.encodings.lex import lex_leader
from ddgsat.encodings.pairs import EdgeEncoding
from ddgsat.graphs.canonical import Coloured
from ddgsat.quotients.case import Case
from ddgsat.quotients.symmetry import layered
from ddgsat.tree import Node, Tally, explore


def covering_cubes(case: Case, is_leaf: Callable[[Splitter], bool]) -> Iterator[Cube]:
    """The first cube on each branch that `is_leaf` accepts. Every graph has one of them.

    `is_leaf` must accept a cube that lacks only one vertex.
    """

    def step(node: Node) -> Iterator[Node | Cube]:
        if not (opened := open_node(case, node, tally := Tally())):
            return
        splitter, part = opened
        if part is None and is_leaf(splitter):
            yield splitter.cube
            return
        for child in splitter.split_for_solver(tally, part):
            assert isinstance(child, Node), "a graph was finished without a leaf"
            yield child

    return explore(step)


def assumptions(
    case: Case, encoding: EdgeEncoding, cubes: Sequence[Cube], symmetry_breaking: bool
) -> list[list[int]]:
    """The literals of each cube of whole classes, unless the encoding's constants contradict it.

    A cube fixes a labelling, so `encoding` must have no symmetry breaking of its own. What is
    added here for a class binds only under the cubes that leave that class unplaced.
    """
    n = case.parameters.n
    switches = _sort_classes(case, encoding) if symmetry_breaking else range(0)
    found = []
    for cube in cubes:
        vertices = _vertices(case, cube)
        if (literals := _literals(encoding, cube, vertices)) is not None:
            found.append(literals + [s for c, s in enumerate(switches) if c * n not in vertices])
    return found


def _sort_classes(case: Case, encoding: EdgeEncoding) -> range:
    """For each class, a variable that turns on lex-leader clauses for its transpositions."""
    p, formula, literals = case.parameters, encoding.formula, encoding.literals
    switches = formula.block("sorted", "the vertices of a class are in order", p.m)
    for x in range(p.v - 1):
        if (x + 1) % p.n:
            swap = {x: x + 1, x + 1: x}
            images = (sorted((swap.get(a, a), swap.get(b, b))) for a, b in literals)
            start = len(formula.clauses)
            lex_leader(formula, list(literals.values()), [literals[a, b] for a, b in images])
            formula.clauses[start:] = [(-switches[x // p.n], *c) for c in formula.clauses[start:]]
    return switches


def _literals(encoding: EdgeEncoding, cube: Cube, vertices: list[int]) -> list[int] | None:
    literals = set()
    for a, b in combinations(range(len(vertices)), 2):
        x, y = sorted((vertices[a], vertices[b]))
        edge = cube.rows[a] >> b & 1
        if (x, y) in encoding.literals:
            literals.add(encoding.literals[x, y] * (1 if edge else -1))
        elif edge != encoding.known.rows[x] >> y & 1:
            return None
    return None if any(-x in literals for x in literals) else sorted(literals, key=abs)


def _vertices(case: Case, cube: Cube) -> list[int]:
    """Where the cube's vertices lie in the case, whose classes are numbered in another way."""
    ours, theirs = (Coloured(*layered(r)).canonical_order() for r in (case.matrix, cube.matrix))
    place = dict(zip(theirs, ours, strict=True))
    return [place[x // cube.n] * cube.n + x % cube.n for x in range(len(cube.rows))]
