"""All methods on one parameter set: the cheap ones first, and then the others by turns."""

from collections.abc import Iterator
from contextlib import suppress
from time import process_time

from ddgsat.errors import InputError
from ddgsat.existence.answer import Existence, no, yes
from ddgsat.existence.constructed import constructed, family
from ddgsat.existence.exhaustive import Exhaustive
from ddgsat.existence.switching import switched_to
from ddgsat.existence.symmetric import Symmetric
from ddgsat.families.operations import partial_complement
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.results.emptiness import excluded_by_theory
from ddgsat.stopping import checkpoint

_HEAD_START = {"quotients": 0.3, "constructions": 0.25, "search": 0.2, "groups": 0.0}
"""Seconds. The method that has had the least time, less its head start, takes the next step."""

_MOST_CASES = 200
"""The quotient matrices that switching aims at."""


class Inquiry:
    """`found` has the graphs that searches gave for other sets. It is read, and added to."""

    def __init__(self, p: Parameters, found: list[DDG], seed: int = 0) -> None:
        self.p = p
        self.seconds = 0.0
        self.decision = no(p, emptiness) if (emptiness := excluded_by_theory(p)) else None
        self._found = found
        self._switched: set[tuple[DDG, int]] = set()
        self._exhaustive = Exhaustive(p)
        self._symmetric = Symmetric(self._exhaustive, seed)
        self._methods = {
            "quotients": self._exhaustive.quotients(),
            "constructions": self._constructions(),
            "search": self._exhaustive.search(),
            "groups": self._symmetric.search(),
        }
        self._clocks = {name: -seconds for name, seconds in _HEAD_START.items()}

    @property
    def answer(self) -> Existence:
        tried = f"no graph turned up under {self._symmetric.tried:,} random group actions"
        reason = f"{self._exhaustive}; {tried}" if self._symmetric.tried else str(self._exhaustive)
        return self.decision or Existence(self.p, None, None, reason)

    def advance(self, seconds: float) -> None:
        """Work until there is a decision, or this set has had so many processor seconds in all."""
        while not self.decision and self.seconds < seconds:
            ready = [
                name for name in self._methods if name != "search" or self._exhaustive.can_search
            ]
            if not ready:
                break
            name = min(ready, key=self._clocks.__getitem__)
            checkpoint(f"{self.p}, {name}")
            start = process_time()
            try:
                self.decision = next(self._methods[name])
            except StopIteration:
                del self._methods[name]
            self._clocks[name] += (spent := process_time() - start)
            self.seconds += spent
        self.decision = self.decision or self._by_switching()
        if self.decision:
            self._methods.clear()
            if self.decision.method in ("group", "search"):
                self._found += [graph for graph in self.decision.graphs if graph not in self._found]

    def _constructions(self) -> Iterator[Existence | None]:
        made = constructed(*family(self.p))
        for command, graph in made:
            if graph.parameters == self.p:
                yield yes(self.p, "construction", f"made by `ddgsat {command}`", graph)
        for command, graph in made:
            with suppress(InputError):
                if (other := partial_complement(graph)).parameters == self.p:
                    reason = f"made by `ddgsat {command} | ddgsat construct pc -`"
                    yield yes(self.p, "construction", reason, other)
        yield self._by_switching()

    def _by_switching(self) -> Existence | None:
        cases = self._exhaustive.cases[:_MOST_CASES]
        made = constructed(*family(self.p)) if cases else []
        sources = [(f"`ddgsat {command}`", graph) for command, graph in made]
        sources += [(f"one found for {graph.parameters}", graph) for graph in self._found]
        for origin, graph in sources:
            for number, case in enumerate(
                cases if family(graph.parameters) == family(self.p) else []
            ):
                if (graph, number) not in self._switched:
                    checkpoint(f"{self.p}, switching")
                    self._switched.add((graph, number))
                    if other := switched_to(graph, case):
                        reason = f"made from {origin} by complementing blocks between classes"
                        return yes(self.p, "switching", reason, other)
        return None
