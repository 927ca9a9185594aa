"""What the catalogue says of one parameter set."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters, dashed
from ddgsat.parameters.spectrum import Spectrum
from ddgsat.results.emptiness import Argument
from ddgsat.results.result import Result
from ddgsat.store.basis import fingerprint

STATUSES = ("complete", "at least", "open")


class Listed(NamedTuple):
    """A graph of the catalogue, with the properties that can be asked for without decoding it."""

    parameters: Parameters
    number: int
    spectrum: Spectrum
    walk_regular: bool
    group_order: int
    graph6: str

    @property
    def name(self) -> str:
        """Such as 12-5-0-2-6-2.1. A graph keeps its name in every release."""
        return f"{dashed(self.parameters)}.{self.number}"

    def graph(self) -> DDG:
        """The graph, verified, in the labelling of `graph6`."""
        return verify(Graph.from_graph6(self.graph6), self.parameters)


class Run(NamedTuple):
    """A search that finished a set, or some of its spectra, on these revisions.

    `method` did the work: the engine itself, or the shared stage that left it nothing to do
    ("quotients", "parity" or "gram"). It is empty where that was not recorded.
    """

    engine: str
    revisions: tuple[int, ...]
    method: str = ""


class Bound(NamedTuple):
    """A collection of graphs for a lower bound, made in so many processor `seconds`.

    `graphs` counts each under the method that found it first. The searches began on so many group
    `actions`, and need not have finished them.
    """

    seconds: float
    graphs: Mapping[str, int]
    actions: int

    @property
    def total(self) -> int:
        return sum(self.graphs.values())


@dataclass(frozen=True)
class Entry:
    """One parameter set. `status` is "complete", "at least" or "open".

    `engines` are those that finished and found just these graphs, and `runs` says what each did.
    `costs` has the processor seconds of each engine that was tried. `estimate` is what an
    unfinished search needs in all. `unlisted` more graphs were found, and left out to save room.
    `only` names the filter of a query, which `listed` has passed. By a graph's number, `origins`
    says how it was made, if not by a search of the whole set, and `constructions` has its labels,
    if it was examined. `tried` is the report of the longest `exists` on an open set. `bound`
    says how graphs of an unfinished set were collected.
    """

    parameters: Parameters
    status: str
    listed: tuple[Listed, ...] = field(repr=False)
    engines: tuple[str, ...]
    costs: Mapping[str, float] = field(hash=False)
    reason: str | None = None
    estimate: Mapping[str, Any] | None = field(default=None, hash=False)
    settled: frozenset[Spectrum] = frozenset()
    form: str = field(default_factory=fingerprint, repr=False)
    unlisted: int = 0
    only: str | None = None
    unlisted_by_spectrum: tuple[tuple[Spectrum, int], ...] = field(default=(), repr=False)
    argument: Argument | None = None
    runs: tuple[Run, ...] = field(default=(), repr=False)
    certified: bool = False
    origins: Mapping[int, str] = field(default_factory=dict, hash=False, repr=False)
    constructions: Mapping[int, list[str]] = field(default_factory=dict, hash=False, repr=False)
    tried: str | None = field(default=None, repr=False)
    bound: Bound | None = field(default=None, hash=False, repr=False)

    @property
    def known(self) -> int:
        """How many graphs are known, listed or not. If the set is complete, there are no more."""
        return len(self.listed) + self.unlisted

    @property
    def exists(self) -> bool | None:
        """Whether there is a graph, or None if that is open."""
        return None if self.status == "open" else bool(self.known)

    @property
    def confirmed_by(self) -> dict[str, list[int]]:
        """Each method whose own code or argument settled the whole set, with its revisions."""
        methods: dict[str, list[int]] = {}
        if self.argument not in (None, "search"):
            methods[str(self.argument)] = []
        for run in self.runs if self.status == "complete" else ():
            if run.method:
                methods[run.method] = sorted({*methods.get(run.method, ()), *run.revisions})
        return methods | ({"certificate": []} if self.certified else {})

    @property
    def seconds(self) -> float:
        """The cost of the quickest engine that finished, or else the most that one has spent."""
        finished = [self.costs[engine] for engine in self.engines]
        return min(finished) if finished else max(self.costs.values(), default=0.0)

    @cached_property
    def by_graph6(self) -> dict[str, Listed]:
        """Each graph under the canonical graph6 that this installation's nauty gives it."""
        if not self.listed or self.form == fingerprint():
            return {listed.graph6: listed for listed in self.listed}
        return {canonical(Graph.from_graph6(old.graph6)).graph6: old for old in self.listed}

    @cached_property
    def graphs(self) -> tuple[DDG, ...]:
        """The listed graphs as a search gives them: canonical, verified and sorted by graph6."""
        return tuple(
            verify(Graph.from_graph6(g6), self.parameters) for g6 in sorted(self.by_graph6)
        )

    def counts(self) -> Counter[Spectrum]:
        """The known graphs of each spectrum."""
        listed = Counter(graph.spectrum for graph in self.listed)
        return listed + Counter(dict(self.unlisted_by_spectrum))

    def shortened(self, most: int) -> "Entry":
        """The same counts, with `most` graphs listed, or as many as show each kind of graph."""
        by_group = sorted(self.listed, key=lambda graph: -graph.group_order)
        kept = {(graph.spectrum, graph.walk_regular): graph for graph in reversed(by_group)}
        others = [graph for graph in by_group if graph not in kept.values()]
        listed = sorted([*kept.values(), *others[: max(0, most - len(kept))]])
        shares = self.counts() - Counter(graph.spectrum for graph in listed)
        return replace(
            self,
            listed=tuple(listed),
            unlisted=self.known - len(listed),
            unlisted_by_spectrum=tuple(sorted(shares.items())),
        )

    def result(self) -> Result:
        return Result(
            self.parameters,
            self.graphs,
            self.status == "complete",
            self.reason,
            seconds=self.seconds,
            settled=self.settled,
            only=self.only,
            unlisted=self.unlisted,
            argument=self.argument if self.reason else None,
            unlisted_by_spectrum=self.unlisted_by_spectrum,
        )

    def fields(self) -> dict[str, Any]:
        """Everything but the graphs, for JSON. A complete set's `count` is exact."""
        count = self.known if self.status == "complete" else len(self.listed)
        return {
            "parameters": self.parameters,
            "status": self.status,
            "exists": self.exists,
            "count": count,
            "unlisted": self.known - count,
            "shipped": len(self.listed),
            "engines": self.engines,
            "costs": self.costs,
            "reason": self.reason,
            "argument": self.argument,
            "confirmed_by": self.confirmed_by,
            "certified": self.certified,
            "estimate": self.estimate,
            "settled": sorted(self.settled),
            "tried": self.tried,
            "bound": self.bound and self.bound._asdict(),
        } | ({"only": self.only} if self.only else {})
