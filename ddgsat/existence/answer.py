"""What is known of whether a parameter set has a graph."""

from dataclasses import dataclass

from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.results.emptiness import Emptiness


@dataclass(frozen=True)
class Existence:
    """`exists` is True with one verified graph in `graphs`, False, or None if that is open.

    `method` is a word for what decided it, and None if nothing did. `reason` says how the graph
    was made, why there is none, or what was tried.
    """

    parameters: Parameters
    exists: bool | None
    method: str | None
    reason: str
    graphs: tuple[DDG, ...] = ()

    def as_json(self) -> dict[str, object]:
        return {
            "parameters": list(self.parameters),
            "exists": self.exists,
            "method": self.method,
            "reason": self.reason,
            "graphs": [graph.graph6 for graph in self.graphs],
        }


def yes(p: Parameters, method: str, reason: str, graph: Graph) -> Existence:
    return Existence(p, True, method, reason, (verify(canonical(graph), p),))


def no(p: Parameters, emptiness: Emptiness) -> Existence:
    return Existence(p, False, emptiness.argument, emptiness.reason)
