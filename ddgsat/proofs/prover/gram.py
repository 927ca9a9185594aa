"""Proposes Gram witnesses in floating point. The checker's integers decide whether they hold."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import comb, sqrt

import numpy

from ddgsat.proofs.checker.problems import Problem
from ddgsat.proofs.checker.steps import Partial, Tick, Witness

_MOST_PATTERNS = 100_000
_SCALE = 99
"""A unit eigenvector is multiplied by this and rounded."""
_MARGIN = 1e-3


def gram_witnesses(problem: Problem, node: Partial, tick: Tick) -> Iterator[Witness]:
    """Witnesses against the principal submatrices on the known rows and up to three more.

    Of the triples, those that meet the first two open rows save about as many conflicts as all.
    """
    known = [x for x, row in enumerate(node) if None not in row]
    rest = [x for x in range(problem.size) if x not in known]
    patterns = 0
    found: dict[object, list[tuple[list[int], list[int]]]] = {}
    for count in range(1, min(3, len(rest)) + 1):
        subsets = [more for more in combinations(rest, count) if count < 3 or more[0] <= rest[1]]
        diagonals = len(problem.values(rest[0], rest[0])) ** count
        patterns += len(subsets) * diagonals * (problem.top + 1) ** comb(count, 2)
        if patterns > _MOST_PATTERNS:
            return
        for more in subsets:
            tick()
            indices = [*known, *more]
            shape = tuple((node[x][y], problem.colour(x, y)) for x in more for y in indices)
            if shape not in found:
                found[shape] = list(_against(problem, node, indices, len(known)))
            yield from (Witness(indices, vector, entries) for vector, entries in found[shape])


def _against(
    problem: Problem, node: Partial, indices: Sequence[int], known: int
) -> Iterator[tuple[list[int], list[int]]]:
    """A vector for each bad way to fill the submatrix that has no smaller bad part."""
    size = len(indices)
    places = [
        (a, b)
        for a in range(known, size)
        for b in range(a, size)
        if node[indices[a]][indices[b]] is None
    ]
    choices = [problem.values(indices[a], indices[b]) for a, b in places]
    patterns = numpy.array(list(product(*choices)), dtype=int)
    blocks = numpy.array(indices) // problem.width
    projection = numpy.eye(size) - (blocks[:, None] == blocks) / problem.width
    means = numpy.array(problem.sums)[blocks][:, blocks] / problem.width
    entries = numpy.array([[node[x][y] or 0 for y in indices] for x in indices])
    centred = numpy.tile(entries - means, (len(patterns), 1, 1))
    for column, (a, b) in enumerate(places):
        centred[:, a, b] = centred[:, b, a] = patterns[:, column] - means[a, b]
    both = [sqrt(problem.square) * projection + sign * centred for sign in (1, -1)]
    new = numpy.arange(len(patterns))
    for dropped, grams in product(range(known, size) if size > known + 1 else (), both):
        kept = numpy.delete(numpy.arange(size), dropped)
        new = new[numpy.linalg.eigvalsh(grams[numpy.ix_(new, kept, kept)])[:, 0] > -_MARGIN]
    for grams in both:
        vectors = numpy.rint(_SCALE * numpy.linalg.eigh(grams[new])[1][:, :, 0]).astype(int)
        bad = numpy.einsum("ia,iab,ib->i", vectors, grams[new], vectors) < -_MARGIN
        yield from zip(vectors[bad].tolist(), patterns[new[bad]].tolist(), strict=True)
