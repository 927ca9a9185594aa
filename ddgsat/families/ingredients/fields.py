"""Small finite fields as tables, and the projective spaces over them."""

from functools import cache
from itertools import product

import numpy as np

from ddgsat.errors import InputError
from ddgsat.families.arrays import Array
from ddgsat.families.limits import require_order


def prime_power(q: int) -> tuple[int, int] | None:
    """(p, e) with q = p^e, if there is such a prime p."""
    p = next((d for d in range(2, q + 1) if q % d == 0), 0)
    return next(((p, e) for e in range(1, q.bit_length()) if p**e == q), None)


class Field:
    """GF(q). An element is the number whose digits in base p are a polynomial's coefficients."""

    def __init__(self, p: int, e: int) -> None:
        self.q = q = p**e
        places = p ** np.arange(e)
        digits = np.arange(q)[:, None] // places % p
        self.add: Array = (digits[:, None] + digits) % p @ places
        self.sub: Array = (digits[:, None] - digits) % p @ places
        for remainder in digits:
            # With x^e = remainder, x generates the multiplicative group just if its powers differ.
            times_x = (digits[np.arange(q) * p % q] + digits[:, -1:] * remainder) % p @ places
            powers = [1]
            for _ in range(q - 1):
                powers.append(int(times_x[powers[-1]]))
            if powers.pop() == 1 and len(set(powers)) == q - 1:
                break
        self.powers: Array = np.array(powers)
        self.mul: Array = np.zeros((q, q), dtype=np.int64)
        exponents = np.add.outer(range(q - 1), range(q - 1)) % (q - 1)
        self.mul[np.ix_(powers, powers)] = self.powers[exponents]

    def inverse(self, x: int) -> int:
        return int(np.flatnonzero(self.mul[x] == 1)[0])

    def character(self) -> Array:
        """The matrix χ(x − y) of the quadratic character, for odd q."""
        values = np.zeros(self.q, dtype=np.int64)
        values[self.powers[::2]], values[self.powers[1::2]] = 1, -1
        return values[self.sub]

    def vectors(self, dimension: int) -> Array:
        return np.array(list(product(range(self.q), repeat=dimension)))

    def points(self, dimension: int) -> Array:
        """One vector on each line through 0: the one that starts with 1."""
        require_order(sum(self.q**i for i in range(min(dimension, 10))))
        return np.array([u for u in self.vectors(dimension) if u.any() and u[u != 0][0] == 1])

    def dot(self, left: Array, right: Array) -> Array:
        """The inner product of each row of `left` with each row of `right`."""
        total = np.zeros((len(left), len(right)), dtype=np.int64)
        for xs, ys in zip(left.T, right.T, strict=True):
            total = self.add[total, self.mul[np.ix_(xs, ys)]]
        return total

    def symplectic_form(self, vectors: Array) -> Array:
        """A non-degenerate alternating form on each pair of rows, which have even length."""
        half = self.dot(vectors[:, ::2], vectors[:, 1::2])
        return self.sub[half, half.T]


@cache
def field(q: int) -> Field:
    require_order(q)
    if (power := prime_power(q)) is None:
        raise InputError(f"{q} is not a prime power")
    return Field(*power)
