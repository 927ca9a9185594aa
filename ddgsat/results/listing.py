"""A list of verified graphs that may be too long for memory."""

import os
import tempfile
import weakref
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, overload

from ddgsat.errors import Incomplete
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters

LONGEST_TUPLE = 2000
"""A result with more graphs than this keeps them on disk."""

CONNECTED, WALK_REGULAR, TRACE = 1, 2, 4
"""A graph's *kind* is the sum of those that hold, with TRACE times its quotient matrix's trace.
It is all that a table needs, as the trace gives the spectrum."""

_CHUNK = 4096


def kind_of(graph: DDG) -> int:
    trace = sum(row[i] for i, row in enumerate(graph.quotient))
    connected = graph.parameters.lambda2 > 0 or graph.is_connected()
    return TRACE * trace + WALK_REGULAR * graph.walk_regular + CONNECTED * connected


def load(graph6: str, p: Parameters) -> DDG:
    return verify(Graph.from_graph6(graph6), p)


class _Lines:
    """Lines of one length. Those past the first chunk are in a file that has no name."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._first = list(islice(lines, _CHUNK))
        self._width = len(self._first[0]) if self._first else 0
        if len(self._first) < _CHUNK:
            return
        try:
            self._file = tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, self._file.raw.close)
            while chunk := "".join(islice(lines, _CHUNK)):
                self._file.write(chunk.encode())
            self._file.flush()
        except OSError as error:
            place = tempfile.gettempdir()
            raise Incomplete(f"cannot write in {place} ({error.strerror}); set TMPDIR") from None

    def __getitem__(self, place: int) -> str:
        if place < _CHUNK:
            return self._first[place]
        return os.pread(self._file.fileno(), self._width, (place - _CHUNK) * self._width).decode()


class GraphList(Sequence[DDG]):
    """Acts as a tuple of DDGs, each of which is made from its graph6 when it is asked for."""

    def __init__(
        self, p: Parameters, lines: _Lines, kinds: Sequence[int], places: Sequence[int]
    ) -> None:
        self._p, self._lines, self._kinds, self._places = p, lines, kinds, places

    @classmethod
    def of(cls, p: Parameters, graphs: Iterable[tuple[str, int]]) -> "GraphList":
        """From the graph6 and the kind of each graph."""
        kinds = array("H")

        def lines() -> Iterator[str]:
            for graph6, kind in graphs:
                kinds.append(kind)
                yield graph6

        return cls(p, _Lines(lines()), kinds, range(len(kinds)))

    def graph6(self) -> Iterator[str]:
        return map(self._lines.__getitem__, self._places)

    def kinds(self) -> set[int]:
        return set(map(self._kinds.__getitem__, self._places))

    def where(self, wanted: Callable[[int], object]) -> "GraphList":
        """The graphs of the kinds that are `wanted`."""
        kinds, chosen = self._kinds, set(filter(wanted, self.kinds()))
        places = array("I", (place for place in self._places if kinds[place] in chosen))
        return GraphList(self._p, self._lines, kinds, places)

    def handed_over(self) -> Sequence[DDG]:
        """What a caller gets: a true tuple, unless that would be long."""
        return tuple(self) if len(self) <= LONGEST_TUPLE else self

    def __len__(self) -> int:
        return len(self._places)

    def __iter__(self) -> Iterator[DDG]:
        return (load(graph6, self._p) for graph6 in self.graph6())

    @overload
    def __getitem__(self, index: int) -> DDG: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[DDG]: ...
    def __getitem__(self, index: int | slice) -> DDG | Sequence[DDG]:
        if isinstance(index, slice):
            return GraphList(self._p, self._lines, self._kinds, self._places[index]).handed_over()
        return load(self._lines[self._places[index]], self._p)

    def __contains__(self, graph: object) -> bool:
        return isinstance(graph, DDG) and graph.graph6 in self.graph6()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GraphList):
            return len(self) == len(other) and all(map(str.__eq__, self.graph6(), other.graph6()))
        return isinstance(other, tuple) and len(self) == len(other) and tuple(self) == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __add__(self, other: Iterable[DDG]) -> tuple[DDG, ...]:
        return (*self, *other)

    def __radd__(self, other: Iterable[DDG]) -> tuple[DDG, ...]:
        return (*other, *self)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def __repr__(self) -> str:
        return f"<{len(self):,} graphs with parameters {self._p}>"
