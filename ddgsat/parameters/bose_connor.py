"""The Bruck-Ryser-Chowla condition for divisible designs, due to Bose and Connor.

A maps two rational spaces to themselves. On the vectors that sum to zero on each class, it
multiplies the inner product by θ². On those that are constant on each class and sum to zero, by ρ².
So each of these quadratic forms is equivalent to its own multiple, unless the factor is 0.
"""

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.hilbert import obstruction
from ddgsat.parameters.spectrum import exact_root


def bose_connor(p: Parameters) -> str | None:
    """Why this condition allows no graph with the parameters `p`, or None if it allows one.

    >>> bose_connor(Parameters(27, 8, 4, 2, 9, 3))
    >>> print(bose_connor(Parameters(18, 10, 6, 5, 3, 6)))  # doctest: +ELLIPSIS
    by the Bose-Connor condition, 10x² − 3y² = z² must have a nonzero integer solution, ...
    """
    # Up to squares, the vectors of length n that sum to zero have the discriminant n.
    fault = _not_a_multiplier("k − λ1", p.theta_squared, p.v - p.m, p.n if p.m % 2 else 1)
    fault = fault or _not_a_multiplier("k² − λ2·v", p.rho_squared, p.m - 1, p.m if p.m % 2 else p.v)
    return fault and f"by the Bose-Connor condition, {fault}"


def _not_a_multiplier(name: str, factor: int, dimension: int, discriminant: int) -> str | None:
    """Why a positive definite rational form is not equivalent to `factor` times itself.

    The two must agree in their discriminants, and in their Hasse invariants at every prime.
    """
    if factor <= 0 or exact_root(factor):
        return None
    if dimension % 2:
        return f"{name} = {factor} must be a square"
    signed = -discriminant if dimension % 4 else discriminant
    if prime := obstruction(factor, signed):
        term = f"{'−' if signed < 0 else '+'} {discriminant if discriminant > 1 else ''}y²"
        return (
            f"{factor}x² {term} = z² must have a nonzero integer solution, as {name} = {factor}; "
            f"there is none, because of the prime {prime}"
        )
    return None
