"""Necessary conditions on a proper parameter set, one function each.

They are those of Panasenko and Shalaginov, sections 2 and 6.1. Each returns None where it holds,
and otherwise the reason that a rejected tuple is given.
"""

from collections.abc import Callable
from typing import NamedTuple

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import exact_root, spectra


class Failure(NamedTuple):
    """A condition that a parameter set does not meet."""

    condition: str
    reason: str

    def __str__(self) -> str:
        return f"{self.reason} [{self.condition}]"


def degree_in_range(p: Parameters) -> str | None:
    """The empty and the complete graph are improper."""
    return None if 1 <= p.k <= p.v - 2 else f"k = {p.k} is not between 1 and v − 2"


def common_neighbours_in_range(p: Parameters) -> str | None:
    """Two neighbourhoods of size k among v vertices share between 2k − v and k of them."""
    low = max(0, 2 * p.k - p.v)
    if low <= p.lambda1 <= p.k and low <= p.lambda2 <= p.k:
        return None
    return f"λ1 and λ2 must lie between {low} and {p.k}"


def walk_count(p: Parameters) -> str | None:
    """The walks of length 2 from a vertex, counted in two ways."""
    ends = p.k + p.lambda1 * (p.n - 1) + p.lambda2 * p.n * (p.m - 1)
    return None if ends == p.k**2 else f"k² = {p.k**2}, but k + λ1(n − 1) + λ2·n(m − 1) = {ends}"


def handshake(p: Parameters) -> str | None:
    """The graph has vk/2 edges."""
    return "v·k is odd" if p.v * p.k % 2 else None


def real_eigenvalues(p: Parameters) -> str | None:
    """k² − λ2·v is the square of an eigenvalue of a symmetric matrix."""
    return f"k² − λ2·v = {p.rho_squared} is negative" if p.rho_squared < 0 else None


def integral_eigenvalue(p: Parameters) -> str | None:
    """Something must cancel k in trace(A) = 0 (Haemers, Kharaghani and Meulenberg, Theorem 2.2)."""
    if exact_root(p.theta_squared) or exact_root(p.rho_squared):
        return None
    return f"neither k − λ1 = {p.theta_squared} nor k² − λ2·v = {p.rho_squared} is a nonzero square"


def integral_multiplicities(p: Parameters) -> str | None:
    """Some whole multiplicities give trace(A) = 0 and 0 ≤ trace(R) ≤ m(n − 1)."""
    return None if spectra(p) else "no multiplicities of the eigenvalues give trace(A) = 0"


CONDITIONS: tuple[Callable[[Parameters], str | None], ...] = (
    degree_in_range,
    common_neighbours_in_range,
    walk_count,
    handshake,
    real_eigenvalues,
    integral_eigenvalue,
    integral_multiplicities,
)


def first_failure(p: Parameters) -> Failure | None:
    """The first condition that `p` fails, or None if it is feasible.

    >>> print(first_failure(Parameters(15, 7, 0, 3, 5, 3)))
    k² = 49, but k + λ1(n − 1) + λ2·n(m − 1) = 43 [walk_count]
    """
    for condition in CONDITIONS:
        if reason := condition(p):
            return Failure(condition.__name__, reason)
    return None
