"""Hilbert symbols and the Bose-Connor condition, against searches and plain linear algebra."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import isqrt, prod

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ddgsat.parameters.bose_connor import bose_connor
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.hilbert import hilbert_symbol, obstruction, prime_factors
from ddgsat.parameters.parsing import select
from ddgsat.published import published_rows

NONZERO = st.integers(-(10**6), 10**6).filter(bool)


def is_square(number):
    return number >= 0 and isqrt(number) ** 2 == number


@cache
def has_primitive_solution(a, b, modulus):
    squares = {z * z % modulus for z in range(modulus)}
    return any(
        (a + b * s) % modulus in squares or (a * s + b) % modulus in squares for s in squares
    )


def symbol_by_search(a, b, prime):
    modulus = 64 if prime == 2 else prime**2
    while a % prime**2 == 0:
        a //= prime**2
    while b % prime**2 == 0:
        b //= prime**2
    return 1 if has_primitive_solution(a % modulus, b % modulus, modulus) else -1


def test_obstruction_equals_a_search_for_solutions():
    """By Holzer's bound, the least solution lies well within this box."""
    box = [(x * x, y * y) for x, y in product(range(31), repeat=2) if x or y]
    for a, b in product([*range(-30, 0), *range(1, 31)], repeat=2):
        assert (obstruction(a, b) is None) == any(is_square(a * x + b * y) for x, y in box)


@given(NONZERO, NONZERO, st.sampled_from([2, 3, 5, 7, 11]), st.integers(0, 3), st.integers(0, 3))
def test_hilbert_symbol_equals_a_search_modulo_prime_powers(a, b, prime, i, j):
    a, b = a * prime**i, b * prime**j
    assert hilbert_symbol(a, b, prime) == symbol_by_search(a, b, prime)


@given(NONZERO, NONZERO)
def test_reciprocity(a, b):
    primes = {2, *prime_factors(a), *prime_factors(b)}
    assert prod(hilbert_symbol(a, b, prime) for prime in primes) == (-1 if max(a, b) < 0 else 1)


def test_zero_has_no_symbol():
    with pytest.raises(ValueError, match="not defined"):
        hilbert_symbol(0, 3, 3)


def diagonal(form):
    """The nonzero diagonal of a semidefinite form, each entry an integer up to squares."""
    form, entries = form.astype(object) * Fraction(1), []
    while len(form):
        if pivot := form[0, 0]:
            entries.append(pivot.numerator * pivot.denominator)
            form = form - numpy.outer(form[0] / pivot, form[0])
        form = form[1:, 1:]
    return entries


def hasse_invariant(entries, prime):
    return prod(symbol_by_search(prod(entries[:i]), d, prime) for i, d in enumerate(entries))


def passes_hasse_minkowski(p):
    """With M = A², the forms M² and M³ = A·M²·A are equivalent. This covers a singular M too."""
    same = numpy.kron(numpy.eye(p.m, dtype=int), numpy.ones((p.n, p.n), dtype=int))
    square = numpy.where(same, p.lambda1, p.lambda2)
    numpy.fill_diagonal(square, p.k)
    one, other = diagonal(square @ square), diagonal(square @ square @ square)
    bad = 2 * p.v * p.k * (p.theta_squared or 1) * (p.rho_squared or 1)
    return is_square(prod(one) * prod(other)) and all(
        hasse_invariant(one, prime) == hasse_invariant(other, prime) for prime in prime_factors(bad)
    )


def test_condition_equals_hasse_minkowski_on_the_gram_matrix():
    sets = select("4-18", trivial=True) + select("19-33")
    assert any(p.theta_squared == 0 for p in sets) and any(p.rho_squared == 0 for p in sets)
    excluded = [p for p in sets if bose_connor(p)]
    assert excluded == [p for p in sets if not passes_hasse_minkowski(p)]
    assert len(excluded) > 8


def test_sets_that_have_graphs_pass():
    assert bose_connor(Parameters(27, 8, 4, 2, 9, 3)) is None
    assert not any(bose_connor(row.parameters) for row in published_rows())


@pytest.mark.parametrize(("order", "exists"), [(5, True), (6, False), (10, True), (14, False)])
def test_bruck_ryser_for_planes_where_theta_or_lambda2_is_zero(order, exists):
    """A plane with its points doubled, and three planes side by side."""
    points, k = order * order + order + 1, order + 1
    assert (bose_connor(Parameters(2 * points, 2 * k, 2 * k, 2, points, 2)) is None) == exists
    assert (bose_connor(Parameters(3 * points, k, 1, 0, 3, points)) is None) == exists


def test_an_odd_dimension_needs_a_square():
    assert "k − λ1 = 3 must be a square" in bose_connor(Parameters(6, 3, 0, 2, 3, 2))
