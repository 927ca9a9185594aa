"""What a cross-check reports."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.results.result import Result

Kind = Literal[
    "missing", "extra", "duplicate", "invalid", "count", "walk-regular",
    "settled", "misprint", "skipped",
]  # fmt: skip
Verdict = Literal["agree", "settled", "differ", "not compared", "skipped"]

_HARMLESS = ("settled", "misprint", "skipped")


class Finding(NamedTuple):
    """One thing to report, with the graph and the line of the file that it concerns, if any."""

    kind: Kind
    message: str
    graph6: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class Comparison:
    """The findings on one parameter set, and each engine's result.

    What a file holds outside the sets that were searched comes with `parameters` None.
    """

    parameters: Parameters | None
    results: Mapping[str, Result]
    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> Verdict:
        """A difference counts even if a search was cut short. Agreement does not."""
        kinds = {finding.kind for finding in self.findings}
        if kinds.difference(_HARMLESS):
            return "differ"
        if not self.results:
            return "skipped"
        if not all(result.complete for result in self.results.values()):
            return "not compared"
        return "settled" if "settled" in kinds else "agree"


def between_engines(results: Mapping[str, Result]) -> Iterator[Finding]:
    """Each graph that one engine found, and that another one finished without."""
    for graph, finders, name in disagreements(list(results.items())):
        yield Finding("missing", f"found by {', '.join(finders)}, but not by {name}", graph.graph6)


def disagreements(results: Sequence[tuple[str, Result]]) -> Iterator[tuple[DDG, list[str], str]]:
    """A graph, those who found it, and one who finished its set or its spectrum without it."""
    found = [(name, result, set(result.graphs)) for name, result in results]
    for graph in sorted({g for *_, graphs in found for g in graphs}, key=lambda g: g.graph6):
        for name, result, graphs in found:
            if graph not in graphs and (result.complete or graph.spectrum in result.settled):
                yield graph, [finder for finder, _, theirs in found if graph in theirs], name


def pooled(results: Mapping[str, Result]) -> Result:
    """All that the engines know together."""
    each = list(results.values())
    graphs = {graph for result in each for graph in result.graphs}
    return Result(
        each[0].parameters,
        tuple(sorted(graphs, key=lambda graph: graph.graph6)),
        any(result.complete for result in each),
        settled=frozenset().union(*(result.settled for result in each)),
    )
