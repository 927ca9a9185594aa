"""A case: one parameter set with one quotient matrix."""

from typing import NamedTuple

from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix, Spectrum, is_walk_regular, spectrum_of_quotient


class Case(NamedTuple):
    """Each vertex of class i has `matrix[i][j]` neighbours in class j.

    Class i is the vertices i·n, …, i·n + n − 1.
    """

    parameters: Parameters
    matrix: Matrix

    @property
    def spectrum(self) -> Spectrum:
        """The spectrum of every graph of this case."""
        return spectrum_of_quotient(self.parameters, self.matrix)

    @property
    def walk_regular(self) -> bool:
        return is_walk_regular(self.matrix)
