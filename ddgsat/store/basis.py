"""What the nodes of a search depend on. Work on one basis is never continued on another."""

from functools import cache
from hashlib import sha256
from itertools import chain, combinations
from typing import NamedTuple

from ddgsat.engines.settings import REVISION, Settings
from ddgsat.graphs.canonical import by_nauty, canonical
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.symmetry import canonical_matrix


class Basis(NamedTuple):
    """The revision of the steps, the canonical form, and the solver that the settings came to."""

    revision: int
    form: str
    solver: str

    @classmethod
    def of(cls, settings: Settings) -> "Basis":
        solver = "/".join(settings.solver_options) if settings.uses_formula else ""
        return cls(REVISION, fingerprint(), solver)

    def difference(self, other: "Basis") -> str:
        """In words, how this basis differs from `other`."""
        if self.form != other.form:
            return "another canonical form"
        if self.revision != other.revision:
            return f"revision {self.revision} of the search, not {other.revision}"
        return f"the solver {self.solver}, not {other.solver}"


@cache
def fingerprint() -> str:
    """A digest of some canonical forms. Another version of nauty may label graphs otherwise.

    Most of the samples are regular, so that nauty has to search as it does on a DDG. A sample
    counts twice where that nauty and our shortcut differ.
    """
    cycles = [(x + s, (x + 1) % n + s) for s, n in ((0, 3), (3, 4), (7, 5)) for x in range(n)]
    samples = [Graph.from_edges(12, cycles)]
    for q in (13, 29, 37):
        squares = {x * x % q for x in range(1, q)}
        paley = Graph.from_edges(
            q, (e for e in combinations(range(q), 2) if e[1] - e[0] in squares)
        )
        samples += [paley, paley.induced(sorted(squares)), paley.induced(range(q - 3))]
    matrix = [[(i * j + i + j) % 3 for j in range(7)] for i in range(7)]
    ways = (sorted({by_nauty(graph).graph6, canonical(graph).graph6}) for graph in samples)
    forms = [*chain.from_iterable(ways), str(canonical_matrix(matrix))]
    return sha256(" ".join(forms).encode()).hexdigest()[:16]
