"""Proposes Gram witnesses in floating point. The checker's integers decide whether they hold."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import comb, sqrt

import numpy

from ddgsat.proofs.checker.problems import Problem
from ddgsat.proofs.checker.steps import Partial, Tick, Witness

_MOST_OPEN_ROWS = 3
_MOST_PATTERNS = 150_000
_SCALE = 99
"""A unit eigenvector is multiplied by this and rounded."""
_MARGIN = 1e-3


def gram_witnesses(problem: Problem, node: Partial, tick: Tick) -> Iterator[Witness]:
    """Witnesses against the principal submatrices on the known rows and up to three more."""
    known = [x for x, row in enumerate(node) if None not in row]
    rest = [x for x in range(problem.size) if x not in known]
    patterns = 0
    for count in range(1, min(_MOST_OPEN_ROWS, len(rest)) + 1):
        diagonals = len(problem.values(rest[0], rest[0])) ** count
        patterns += comb(len(rest), count) * diagonals * (problem.top + 1) ** comb(count, 2)
        if patterns > _MOST_PATTERNS:
            return
        for more in combinations(rest, count):
            tick()
            yield from _against(problem, node, [*known, *more], len(known))


def _against(
    problem: Problem, node: Partial, indices: Sequence[int], known: int
) -> Iterator[Witness]:
    """A witness for each bad way to fill the submatrix that has no smaller bad part."""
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
    for sign in (1, -1):
        grams = sqrt(problem.square) * projection + sign * centred
        bad = numpy.flatnonzero(numpy.linalg.eigvalsh(grams)[:, 0] < -_MARGIN)
        for dropped in range(known, size) if size > known + 1 else ():
            kept = [a for a in range(size) if a != dropped]
            for other in (grams, 2 * sqrt(problem.square) * projection - grams):
                bad = bad[numpy.linalg.eigvalsh(other[bad][:, kept][:, :, kept])[:, 0] > -_MARGIN]
        vectors = numpy.rint(_SCALE * numpy.linalg.eigh(grams[bad])[1][:, :, 0]).astype(int)
        holds = numpy.einsum("ia,iab,ib->i", vectors, grams[bad], vectors) < -_MARGIN
        found = zip(vectors[holds].tolist(), patterns[bad[holds]].tolist(), strict=True)
        yield from (Witness(indices, vector, pattern) for vector, pattern in found)
