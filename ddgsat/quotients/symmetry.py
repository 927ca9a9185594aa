"""A matrix of small integers as a graph, so that nauty can find its symmetries."""

from collections.abc import Sequence

from ddgsat.graphs.canonical import Coloured, Permutation


def layered(matrix: Sequence[Sequence[int]]) -> tuple[list[list[int]], list[list[int]]]:
    """Neighbour lists and cells of a graph with the same symmetries as a symmetric matrix.

    Index i is the path i, m + i, 2m + i, …, one vertex a layer. Each value off the diagonal is
    numbered by its rank, and layer b has an edge where bit b of that number is set. The diagonal
    colours the first layer. Matrices are isomorphic if these graphs are, and they also have
    the same values.
    """
    m = len(matrix)
    values = sorted({matrix[i][j] for i in range(m) for j in range(i)})
    rank = {value: number for number, value in enumerate(values)}
    layers = max(1, (len(values) - 1).bit_length())
    neighbours = [
        [b * m + j for j in range(i) if rank[matrix[i][j]] >> b & 1]
        + ([(b - 1) * m + i] if b else [])
        for b in range(layers)
        for i in range(m)
    ]
    diagonal = [matrix[i][i] for i in range(m)]
    cells = [[i for i in range(m) if diagonal[i] == value] for value in sorted(set(diagonal))]
    cells += [list(range(b * m, b * m + m)) for b in range(1, layers)]
    return neighbours, cells


def matrix_automorphisms(matrix: Sequence[Sequence[int]]) -> list[Permutation]:
    """Generators of the renumberings of the classes that keep the matrix."""
    return [generator[: len(matrix)] for generator in Coloured(*layered(matrix)).generators()]


def canonical_matrix(matrix: Sequence[Sequence[int]]) -> tuple[tuple[int, ...], ...]:
    """The one numbering of the classes that every renumbering of `matrix` is given too.

    >>> canonical_matrix([[2, 1], [1, 0]])
    ((0, 1), (1, 2))
    """
    order = Coloured(*layered(matrix)).canonical_order()[: len(matrix)]
    return tuple(tuple(matrix[i][j] for j in order) for i in order)
