"""Hilbert symbols, which decide whether a·x² + b·y² = z² can be solved in integers."""


def prime_factors(number: int) -> list[int]:
    """The primes that divide a nonzero integer, rising.

    >>> prime_factors(-360)
    [2, 3, 5]
    """
    primes, rest, divisor = [], abs(number), 2
    while divisor * divisor <= rest:
        if rest % divisor == 0:
            primes.append(divisor)
            rest = _valuation(rest, divisor)[1]
        divisor += 1
    return primes + [rest] * (rest > 1)


def _valuation(number: int, prime: int) -> tuple[int, int]:
    """The exponent of `prime` in `number`, and what is left without it."""
    exponent = 0
    while number % prime == 0:
        exponent, number = exponent + 1, number // prime
    return exponent, number


def hilbert_symbol(a: int, b: int, prime: int) -> int:
    """1 if a·x² + b·y² = z² has a nonzero solution in the `prime`-adic numbers, and otherwise −1.

    >>> hilbert_symbol(-1, -1, 2), hilbert_symbol(2, 7, 7), hilbert_symbol(3, 7, 7)
    (-1, 1, -1)
    """
    if not a or not b:
        raise ValueError("the Hilbert symbol is not defined at 0")
    (alpha, u), (beta, w) = _valuation(a, prime), _valuation(b, prime)
    if prime == 2:
        flips = (u % 4 == w % 4 == 3) + alpha * (w % 8 in (3, 5)) + beta * (u % 8 in (3, 5))
        return -1 if flips % 2 else 1
    unit = (-1) ** (alpha * beta) * u**beta * w**alpha
    return 1 if pow(unit, (prime - 1) // 2, prime) == 1 else -1


def obstruction(a: int, b: int) -> int | None:
    """The largest prime at which a·x² + b·y² = z² has no nonzero solution.

    By the Hasse-Minkowski theorem, None means that it has one in integers. The real numbers need
    no test: by Hilbert's reciprocity law they are never the only obstruction.

    >>> obstruction(6, -1), obstruction(10, -1)
    (3, None)
    """
    primes = sorted({2, *prime_factors(a), *prime_factors(b)}, reverse=True)
    return next((prime for prime in primes if hilbert_symbol(a, b, prime) < 0), None)
