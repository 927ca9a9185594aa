"""The quotient stage and the Gram search, a step at a time and only until the first graph."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from hashlib import blake2b
from typing import TypeVar

from ddgsat.engines import dispatch
from ddgsat.engines.settings import Settings
from ddgsat.existence.answer import Existence, no, yes
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import MAX_VERTICES, Parameters
from ddgsat.quotients.case import Case
from ddgsat.quotients.triangles import has_whole_triangles
from ddgsat.results.emptiness import why_empty
from ddgsat.tree import ROOT, Node, Tally

Found = TypeVar("Found")

_GRAM = Settings("gram")
_AT_ONCE = 4
"""The cases that are searched by turns."""


def _steps(step: Callable[..., Iterable[Node | Found]]) -> Iterator[list[Found]]:
    """What each step of a search finds, depth first."""
    pending, seen, tally = [ROOT], set(), Tally()
    while pending:
        found = []
        for item in step(pending.pop(), _GRAM, tally):
            if not isinstance(item, Node):
                found.append(item)
            elif (mark := (item.depth, blake2b(item.key, digest_size=16).digest())) not in seen:
                seen.add(mark)
                pending.append(item)
        yield found


class Exhaustive:
    """`cases` are those found so far whose vertices lie on a whole number of triangles."""

    def __init__(self, p: Parameters) -> None:
        self.p = p
        self.cases: list[Case] = []
        self.all_cases = False
        self._matrices: set[Case] = set()
        self._refuted = 0

    def quotients(self) -> Iterator[Existence | None]:
        for found in _steps(partial(dispatch.quotient_step, self.p)):
            self.cases += [
                case
                for case in dict.fromkeys(found)
                if case not in self._matrices and has_whole_triangles(case)
            ]
            self._matrices.update(found)
            yield None
        self.all_cases = True
        if not self.cases:
            yield self._none()

    @property
    def can_search(self) -> bool:
        """Whether `search` has a step to take."""
        return self.p.v <= MAX_VERTICES and (self.all_cases or self._refuted < len(self.cases))

    def search(self) -> Iterator[Existence | None]:
        running: deque[Iterator[list[Graph]]] = deque()
        while not self.all_cases or self._refuted < len(self.cases):
            for case in self.cases[self._refuted + len(running) : self._refuted + _AT_ONCE]:
                running.append(_steps(partial(dispatch.step, case)))
            if (found := next(running[0], None)) is None:
                running.popleft()
                self._refuted += 1
            elif found:
                yield yes(self.p, "search", "found by the Gram search", found[0])
            running.rotate()
            yield None
        yield self._none()

    def _none(self) -> Existence:
        return no(self.p, why_empty(self.p, [case.matrix for case in self._matrices]))

    def __str__(self) -> str:
        count = len(self.cases) - self._refuted
        left = f"{count} quotient {'matrix is' if count == 1 else 'matrices are'} left"
        if self.all_cases:
            return left
        return f"at least {left}" if count else "the quotient matrices are not all known"
