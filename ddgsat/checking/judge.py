"""Judge a user's graphs, and say all that we know of those that are DDGs."""

import os
import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from numbers import Number
from typing import Any

from ddgsat.catalogue import name_of
from ddgsat.errors import InputError
from ddgsat.explanations.explain import explain
from ddgsat.files.graphs import read_labelled
from ddgsat.files.numbers import require_order
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.ddg import DDG
from ddgsat.graphs.graph import Graph
from ddgsat.graphs.recognise import Improper, NotDDG, recognise
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Matrix, Spectrum, spectrum_of_quotient
from ddgsat.stopping import checkpoint, limited_stream

Vertices = tuple[Hashable, ...]


@dataclass(frozen=True)
class Verdict:
    """What `check` found for one graph. Vertices have the names that they came with.

    A graph that is no DDG has a `reason`, a pair of vertices as `witness`, and the parameters of
    its `complement` if that is a proper DDG. The fields after these are for DDGs. An improper one,
    a (v,k,λ)-graph, is taken to have one class, so its parameters are (v,k,λ,λ,1,v).
    """

    graph: Graph
    line: int | None
    ddg: bool
    reason: str | None = None
    witness: Vertices = ()
    complement: Parameters | None = None
    proper: bool = False
    parameters: Parameters | None = None
    classes: tuple[Vertices, ...] = ()
    quotient: Matrix = ()
    spectrum: Spectrum | None = None
    walk_regular: bool | None = None
    group_order: int | None = None
    orbits: tuple[Vertices, ...] = ()
    name: str | None = None
    constructions: tuple[str, ...] = ()


def _judge(graph: Graph, line: int | None, labels: Sequence[Hashable] | None) -> Verdict:
    def named(vertices: Iterable[int]) -> Vertices:
        return tuple(labels[x] if labels else x for x in vertices)

    checkpoint()
    found = recognise(graph)
    if isinstance(found, NotDDG):
        vertices = named(found.vertices)
        other = recognise(graph.complement())
        complement = other.parameters if isinstance(other, DDG) else None
        reason = found.template.format(*vertices)
        return Verdict(graph, line, False, reason, vertices[:2], complement)
    p, group = found.parameters, Coloured.plain(graph)
    verdict = Verdict(
        graph,
        line,
        ddg=True,
        parameters=p,
        group_order=group.group_order(),
        orbits=tuple(map(named, group.orbits())),
    )
    if isinstance(found, Improper):
        return replace(
            verdict,
            classes=(named(range(p.v)),),
            quotient=((p.k,),),
            spectrum=spectrum_of_quotient(p, ((p.k,),)),
            walk_regular=True,
        )
    return replace(
        verdict,
        graph=found,
        proper=True,
        classes=tuple(map(named, found.classes)),
        quotient=found.quotient,
        spectrum=found.spectrum,
        walk_regular=found.walk_regular,
        name=name_of(found),
        constructions=tuple(explain(found)),
    )


def _is_networkx(given: object) -> bool:
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(given, networkx.Graph)


def _from_networkx(given: Any) -> tuple[Graph, list[Hashable]]:
    require_order(len(given))
    index = {node: x for x, node in enumerate(given)}
    for node, neighbours in given.adjacency():
        for other in neighbours:
            if other == node:
                raise InputError(f"vertex {node!r} has a loop")
            if given.number_of_edges(node, other) != 1 or not given.has_edge(other, node):
                raise InputError(f"the edge {node!r} {other!r} is repeated or has a direction")
    edges = ((index[x], index[y]) for x, y in given.edges())
    return Graph.from_edges(len(index), edges), list(index)


def _is_row(given: Any) -> bool:
    """Whether `given` is a sequence of numbers, and so a row of a matrix rather than a graph."""
    if isinstance(given, list | tuple) and given:
        return isinstance(given[0], Number) or getattr(given[0], "ndim", None) == 0
    return getattr(given, "ndim", None) == 1


def _from_matrix(rows: Iterable[Any]) -> Graph:
    matrix = list(rows)
    require_order(len(matrix))
    if not all(map(_is_row, matrix)):
        raise InputError("every row of an adjacency matrix must be a sequence of numbers")
    return Graph.from_matrix(matrix)


def check(graphs: Any, *, time_limit: float | None = None) -> Iterator[Verdict]:
    """A Verdict for each graph, as soon as it is judged.

    `graphs` is the path of a file ("-" is standard input), a Graph, a NetworkX graph, an
    adjacency matrix as a NumPy array or as lists, or an iterable of any of these. After
    `time_limit` seconds the verdicts so far are followed by the error Incomplete.

    >>> import networkx
    >>> [verdict] = check(networkx.icosahedral_graph())
    >>> print(verdict.parameters, verdict.group_order)
    (12,5,0,2,6,2) 120
    >>> next(check([[0, 1, 0], [1, 0, 1], [0, 1, 0]])).reason
    'vertices 0 and 1 have degrees 1 and 2'
    """
    return limited_stream(_verdicts(graphs), time_limit)


def _verdicts(graphs: Any) -> Iterator[Verdict]:
    if isinstance(graphs, str | os.PathLike):
        yield from (_judge(*read) for read in read_labelled(graphs))
    elif isinstance(graphs, Graph):
        require_order(graphs.v)
        yield _judge(_from_matrix(graphs.to_numpy().tolist()), None, None)
    elif _is_networkx(graphs):
        graph, labels = _from_networkx(graphs)
        yield _judge(graph, None, labels)
    elif getattr(graphs, "ndim", None) == 2:
        import numpy

        require_order(max(graphs.shape))
        dense = graphs.toarray() if hasattr(graphs, "toarray") else numpy.asarray(graphs)
        yield _judge(_from_matrix(dense.tolist()), None, None)
    elif (
        isinstance(graphs, Iterable)
        and not isinstance(graphs, bytes)
        and not hasattr(graphs, "read")
    ):
        items = iter(graphs)
        first = list(islice(items, 1))
        if first and _is_row(first[0]):
            yield _judge(_from_matrix(chain(first, items)), None, None)
        else:
            for item in chain(first, items):
                yield from _verdicts(item)
    else:
        kind = type(graphs).__name__
        raise InputError(f"expected a path, a graph or an adjacency matrix, not {kind}")
