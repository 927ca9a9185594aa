"""The step of the Gram search in exact arithmetic over Q(θ), written from its definition."""

from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from math import isqrt


class Field:
    """Numbers a + b·θ as pairs (a, b). Where θ is whole, b is always 0."""

    def __init__(self, square):
        self.square = square
        self.theta = (isqrt(square), 0) if isqrt(square) ** 2 == square else (0, 1)

    def times(self, x, y):
        return x[0] * y[0] + x[1] * y[1] * self.square, x[0] * y[1] + x[1] * y[0]

    def over(self, x, y):
        norm = Fraction(y[0] ** 2 - y[1] ** 2 * self.square)
        return self.times(x, (y[0] / norm, -y[1] / norm))

    def sign(self, x):
        decisive = x[0] * abs(x[0]) + x[1] * abs(x[1]) * self.square
        return (decisive > 0) - (decisive < 0)

    def pivots_if_semidefinite(self, matrix):
        """Those that are not 0, by elimination. None if the matrix has a negative eigenvalue."""
        pivots = []
        while matrix:
            (pivot, *row), *rest = matrix
            if self.sign(pivot) < 0 or (pivot == (0, 0) and any(x != (0, 0) for x in row)):
                return None
            matrix = [line[1:] for line in rest]
            if pivot != (0, 0):
                pivots.append(pivot)
                for line, factor in zip(matrix, (self.over(x, pivot) for x in row), strict=True):
                    for j, y in enumerate(row):
                        taken = self.times(factor, y)
                        line[j] = line[j][0] - taken[0], line[j][1] - taken[1]
        return pivots


def is_square(number):
    return all(isqrt(part) ** 2 == part for part in Fraction(number).as_integer_ratio())


def suits_whole_basis(field, p, pivots):
    """The determinant of n·G on a basis of an eigenspace is in one of the classes allowed."""
    a, b = reduce(field.times, pivots, (1, 0))
    if field.theta[1]:
        return is_square(abs(a * a - b * b * field.square) * p.n**p.m)
    whole = 2 * field.theta[0] * p.n
    return not pivots or any(is_square(a * q) for q in range(1, whole + 1) if whole % q == 0)


def meets_gram_condition(case, rows, classes):
    """Both Gram matrices, here times n, are semidefinite and within their ranks.

    One that has its full rank must have a determinant that an eigenspace can have.
    """
    n, field = case.parameters.n, Field(case.parameters.theta_squared)

    def entry(x, y, sign):
        projection = n * (x == y) - (classes[x] == classes[y])
        adjacency = n * (rows[x] >> y & 1) - case.matrix[classes[x]][classes[y]]
        return projection * field.theta[0] + sign * adjacency, projection * field.theta[1]

    for sign, most in zip((1, -1), case.spectrum, strict=False):
        gram = [[entry(x, y, sign) for y in range(len(rows))] for x in range(len(rows))]
        pivots = field.pivots_if_semidefinite(gram)
        if pivots is None or len(pivots) > most:
            return False
        if len(pivots) == most and not suits_whole_basis(field, case.parameters, pivots):
            return False
    return True


def with_vertex(rows, column):
    return [row | (column >> x & 1) << len(rows) for x, row in enumerate(rows)] + [column]


def columns(case, rows, c):
    """The columns of class c for a cube on whole classes."""
    n = case.parameters.n
    classes = [x // n for x in range(len(rows))] + [c]
    blocks = [
        [sum(1 << x for x in chosen) for chosen in combinations(range(i * n, i * n + n), degree)]
        for i, degree in enumerate(case.matrix[c][: len(rows) // n])
    ]
    masks = map(sum, product(*blocks))
    return {mask for mask in masks if meets_gram_condition(case, with_vertex(rows, mask), classes)}


def extensions(case, rows):
    """Every way to add the next class with labelled vertices."""
    n, start = case.parameters.n, len(rows)
    c, candidates = start // n, columns(case, rows, start // n)
    classes = [x // n for x in range(start + n)]

    def grow(rows):
        to_come = start + n - len(rows)
        needs = [case.matrix[x // n][c] - (row >> start).bit_count() for x, row in enumerate(rows)]
        if not all(0 <= need <= to_come for need in needs):
            return
        if len(rows) > start + 1 and not meets_gram_condition(case, rows, classes):
            return
        if not to_come:
            yield rows
            return
        for column, inside in product(candidates, range(1 << n - to_come)):
            yield from grow(with_vertex(rows, column | inside << start))

    return list(grow(list(rows)))
