"""The spectra that a parameter set allows (Haemers, Kharaghani and Meulenberg, Lemma 2.1)."""

from math import isqrt
from typing import NamedTuple

from ddgsat.parameters.core import Parameters

Matrix = tuple[tuple[int, ...], ...]


class Spectrum(NamedTuple):
    """The multiplicities of θ, −θ, ρ and −ρ; k comes once more.

    Where θ = 0, f2 is 0. Where ρ = 0, g2 is 0.
    """

    f1: int
    f2: int
    g1: int
    g2: int


def exact_root(square: int) -> int | None:
    """The integer square root, or None where there is none."""
    if square < 0:
        return None
    root = isqrt(square)
    return root if root * root == square else None


def _split(square: int, dimension: int, trace: int) -> tuple[int, int] | None:
    """The multiplicities of ±√square that have this sum and give this trace."""
    root = exact_root(square)
    if root == 0:
        return (dimension, 0) if trace == 0 else None
    if trace == 0:
        excess = 0
    elif root is not None and trace % root == 0:
        excess = trace // root
    else:
        return None
    if abs(excess) > dimension or (dimension + excess) % 2:
        return None
    return (dimension + excess) // 2, (dimension - excess) // 2


def spectrum_of_trace(p: Parameters, trace: int) -> Spectrum | None:
    """The spectrum of the graphs whose quotient matrix has this trace, if one is possible.

    trace(R) = k + (g1 − g2)·ρ, and 0 = trace(A) = trace(R) + (f1 − f2)·θ.
    """
    f = _split(p.theta_squared, p.v - p.m, -trace)
    g = _split(p.rho_squared, p.m - 1, trace - p.k)
    return Spectrum(*f, *g) if f and g else None


def spectrum_of_quotient(p: Parameters, quotient: Matrix) -> Spectrum:
    """The spectrum of the graphs that have this quotient matrix."""
    spectrum = spectrum_of_trace(p, sum(row[i] for i, row in enumerate(quotient)))
    assert spectrum is not None, "not a quotient matrix"
    return spectrum


def is_walk_regular(quotient: Matrix) -> bool:
    """A DDG is walk-regular just if R has a constant diagonal (the paper's Lemma 5)."""
    return len({row[i] for i, row in enumerate(quotient)}) == 1


def spectra(p: Parameters) -> list[Spectrum]:
    """Every spectrum with 0 ≤ trace(R) ≤ m(n − 1), by rising f1.

    >>> [tuple(spectrum) for spectrum in spectra(Parameters(20, 9, 0, 4, 10, 2))]
    [(4, 6, 3, 6), (5, 5, 0, 9)]
    """
    if p.theta_squared < 0 or p.rho_squared < 0:
        return []
    return sorted(s for trace in range(p.v - p.m + 1) if (s := spectrum_of_trace(p, trace)))


def eigenvalues(p: Parameters, spectrum: Spectrum) -> list[tuple[str, int]]:
    """θ, −θ, ρ and −ρ as exact text, each with its multiplicity.

    >>> eigenvalues(Parameters(12, 5, 0, 2, 6, 2), Spectrum(3, 3, 0, 5))
    [('√5', 3), ('-√5', 3), ('1', 0), ('-1', 5)]
    """
    values = []
    for square in (p.theta_squared, p.rho_squared):
        root = exact_root(square)
        text = f"√{square}" if root is None else str(root)
        values += [text, f"-{text}" if square else text]
    return list(zip(values, spectrum, strict=True))
