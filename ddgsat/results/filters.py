"""Keep a part of a result's graphs, and make the result say so."""

import math
from dataclasses import replace

from ddgsat.errors import InputError
from ddgsat.results.listing import CONNECTED, GraphList
from ddgsat.results.result import Result


def checked_limit(limit: int | None) -> float:
    if limit is None:
        return math.inf
    if not isinstance(limit, int) or limit < 1:
        raise InputError(f"the limit on the graphs must be at least 1, not {limit!r:.40}")
    return limit


def filter_name(only: str | None, connected: bool) -> str | None:
    """
    >>> filter_name("Cayley graphs", True), filter_name(None, True), filter_name(None, False)
    ('connected Cayley graphs', 'connected graphs', None)
    """
    return f"connected {only or 'graphs'}" if connected else only


def filtered(result: Result, *, connected: bool = False, limit: int | None = None) -> Result:
    """Only the connected graphs, if so asked, and of those the first `limit`."""
    graphs = result.graphs
    if connected and isinstance(graphs, GraphList):
        graphs = graphs.where(lambda kind: kind & CONNECTED).handed_over()
    elif connected:
        graphs = tuple(graph for graph in graphs if graph.is_connected())
    if limit is not None and len(graphs) > limit:
        graphs = graphs[:limit]
        result = replace(result, complete=False, settled=frozenset(), shard_finished=False)
    return replace(result, graphs=graphs, only=filter_name(result.only, connected))
