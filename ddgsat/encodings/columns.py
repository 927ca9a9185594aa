"""One variable a column of a cube. encodings/columns.md has the constraints and their proofs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy
from numpy.typing import NDArray

from ddgsat import _native
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.split import Splitter
from ddgsat.encodings.formula import Formula
from ddgsat.encodings.lex import lex_leader
from ddgsat.graphs.graph import Graph, bits
from ddgsat.parameters.core import Parameters

_EDGE, _EITHER = 2, 3
"""How two columns fit: bit 0 says as a non-edge, and bit 1 as an edge."""


@dataclass(frozen=True)
class ColumnEncoding:
    """Variable i + 1 says that a vertex of class `classes[i]` has the column `masks[i]`."""

    cube: Cube
    classes: Sequence[int]
    masks: Sequence[int]
    fits: NDArray[numpy.uint8]
    formula: Formula

    def earlier_neighbours(self, i: int) -> int:
        """The mask of the columns before column i that are adjacent to it wherever both occur."""
        return sum(1 << j for j, fit in enumerate(self.fits[i, :i].tolist()) if fit == _EDGE)

    def graph(self, model: Sequence[int]) -> Graph:
        """The graph that a model's true variables stand for."""
        chosen = sorted(variable - 1 for variable in model if 0 < variable <= len(self.masks))
        size = len(self.cube.rows)
        rows = [*self.cube.rows, *(self.masks[i] for i in chosen)]
        for x in range(size, len(rows)):
            for y in bits(rows[x]):
                rows[y] |= 1 << x
        for x, y in numpy.argwhere(self.fits[numpy.ix_(chosen, chosen)] == _EDGE).tolist():
            if x != y:
                rows[size + x] |= 1 << (size + y)
        return Graph(tuple(rows))


def encode_columns(splitter: Splitter, most: int) -> ColumnEncoding | None:
    """The ways to give every unplaced vertex a column.

    None if the cube must be split further first: if a class other than the last is in progress,
    if there are more than `most` columns, or if some two fit both as an edge and as a non-edge,
    so that the columns do not yet decide the graph.
    """
    cube, p = splitter.cube, splitter.case.parameters
    if cube.in_progress and len(cube.unplaced) > 1:
        return None
    if not cube.one_left and not splitter.has_at_most(most):
        return None
    table = splitter.native.fits(cube.unplaced)
    if _EITHER in table and not cube.one_left:
        return None
    columns = [(c, mask) for c in cube.unplaced for mask in splitter.native.columns(c)]
    fits = numpy.frombuffer(table, numpy.uint8).reshape(len(columns), len(columns))

    # The variables come class by class, and the copies of a column one after another.
    origin = [
        i
        for i, (c, mask) in enumerate(columns)
        for _ in range(_most_copies(cube, c, mask) if fits[i, i] else 1)
    ]
    formula = Formula()
    formula.projection = formula.block("column", "a vertex has this column", len(origin))
    encoding = ColumnEncoding(
        cube,
        [columns[i][0] for i in origin],
        [columns[i][1] for i in origin],
        fits if origin == list(range(len(columns))) else fits[numpy.ix_(origin, origin)],
        formula,
    )
    formula.clauses += [(x, -x - 1) for x, (i, j) in enumerate(pairwise(origin), 1) if i == j]
    _count_neighbours(encoding, p)
    _exclude_misfits(encoding)
    if splitter.symmetry_breaking:
        for image in _images(encoding):
            lex_leader(formula, formula.projection, image)
    return encoding


def _most_copies(cube: Cube, c: int, mask: int) -> int:
    """More vertices with this column would give a placed vertex too many or too few neighbours."""
    to_come = cube.to_come(c)
    room = (need if mask >> x & 1 else to_come - need for x, need in enumerate(cube.needs(c)))
    return min(room, default=to_come)


def _meets(encoding: ColumnEncoding) -> NDArray[numpy.bool_]:
    """Entry (x, i) says whether the column of variable i + 1 meets the placed vertex x."""
    places = numpy.arange(len(encoding.cube.rows), dtype=numpy.uint64)[:, None]
    masks = numpy.array(encoding.masks, dtype=numpy.uint64)
    return (masks >> places & numpy.uint64(1)).astype(numpy.bool_)


def _count_neighbours(encoding: ColumnEncoding, p: Parameters) -> None:
    """Each class has n vertices, each placed vertex its degrees, and each placed pair its λ."""
    cube, meets, rows = encoding.cube, _meets(encoding), encoding.cube.rows
    sets, counts = [], []
    for c in cube.unplaced:
        in_class = numpy.array(encoding.classes) == c
        sets += [in_class[None], meets & in_class]
        counts += [cube.to_come(c), *cube.needs(c)]
    for x, row in enumerate(rows):
        sets.append(meets[:x] & meets[x])
        wanted = [p.lambda2] * (x - x % p.n) + [p.lambda1] * (x % p.n)
        counts += [common - (row & rows[y]).bit_count() for y, common in enumerate(wanted)]
    members = numpy.concatenate(sets)
    variables = (members.nonzero()[1] + 1).tolist()
    bounds = pairwise([0, *members.sum(axis=1).cumsum().tolist()])
    equations = (
        (tuple(variables[a:b]), count) for (a, b), count in zip(bounds, counts, strict=True)
    )
    for literals, count in dict.fromkeys(equations):
        encoding.formula.exactly(literals, count)


def _exclude_misfits(encoding: ColumnEncoding) -> None:
    """Columns that fit neither as an edge nor as a non-edge exclude one another."""
    for clique in _native.exclusive_variables(encoding.fits.tobytes(), len(encoding.masks)):
        if len(clique) == 2:
            encoding.formula.clauses.append((-clique[0], -clique[1]))
        else:
            encoding.formula.between(clique, 0, 1)


def _images(encoding: ColumnEncoding) -> Iterator[list[int]]:
    """Generators of the cube's automorphisms, as they act on the variables."""
    size, meets = len(encoding.cube.rows), _meets(encoding)
    copies: dict[tuple[int, int], list[int]] = {}
    for variable, column in enumerate(zip(encoding.classes, encoding.masks, strict=True), 1):
        copies.setdefault(column, []).append(variable)
    for generator in encoding.cube.automorphisms():
        moved_bits = numpy.uint64(1) << numpy.array(generator[:size], dtype=numpy.uint64)
        moved_masks = (moved_bits @ meets).tolist()
        image: list[int] = []
        for (c, _), variables in copies.items():
            moved = copies.get((generator[size + c] - size, moved_masks[variables[0] - 1]), [])
            if len(moved) != len(variables):
                break  # Rounding kept a column but refuted its image. Do without this symmetry.
            image += moved
        else:
            yield image
