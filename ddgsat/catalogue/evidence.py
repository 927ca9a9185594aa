"""Weigh what several engines found for one parameter set, and make its entry."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ddgsat.catalogue.entry import Entry, Listed
from ddgsat.comparison.findings import disagreements
from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.ddg import DDG
from ddgsat.parameters.core import Parameters
from ddgsat.results.result import Result

MOST_LISTED_OF_UNFINISHED = 200
"""Minutes of search can give 100,000 graphs of a set without finishing it. The rest are counted."""


class Finding(NamedTuple):
    engine: str
    result: Result


def weigh(p: Parameters, findings: Sequence[Finding], earlier: Entry | None) -> Entry:
    """The entry for `p`. An `earlier` one counts as evidence too, and its graphs keep their names.

    Raises CheckFailed if a search that finished, a whole set or one spectrum, lacks a graph that
    another has. A set that theory excludes is complete even if no search finished.
    """
    witnesses = [*findings, *([Finding("the catalogue", earlier.result())] if earlier else [])]
    for graph, finders, who in disagreements(witnesses):
        raise CheckFailed(f"{p}: {finders[-1]} has {graph.graph6}, but {who} has not")
    found = {graph for _, result in witnesses for graph in result.graphs}
    costs = dict(earlier.costs) if earlier else {}
    engines = set(earlier.engines) if earlier else set()
    # An engine's cost is that of its quickest finished search, or else of its longest.
    for engine, result in sorted(findings, key=_relevance):
        if result.complete or engine not in engines:
            costs[engine] = round(result.seconds, 2)
        if result.complete:
            engines.add(engine)
    results = [result for _, result in witnesses]
    reason = next((result.reason for result in results if result.reason), None)
    if reason and found:
        raise CheckFailed(f"{p} has a graph, although {reason}")
    complete = bool(engines or reason)
    settled = frozenset(() if complete else (s for result in results for s in result.settled))
    known = earlier.by_graph6 if earlier else {}
    new = sorted((graph for graph in found if graph.graph6 not in known), key=lambda g: g.graph6)
    if not complete:
        optional = [graph for graph in new if graph.spectrum not in settled]
        new = [graph for graph in new if graph.spectrum in settled]
        new += optional[: max(0, MOST_LISTED_OF_UNFINISHED - len(known))]
    listed = _numbered(new, known)
    most = max(len(found), len(known) + earlier.unlisted if earlier and not complete else 0)
    estimate = earlier.estimate if earlier and not complete else None
    return Entry(
        p,
        "complete" if complete else "at least" if found else "open",
        listed,
        tuple(sorted(engines)),
        dict(sorted(costs.items())),
        reason,
        estimate and not_below_cost(estimate, costs),
        settled,
        unlisted=most - len(listed),
    )


def not_below_cost(estimate: Mapping[str, Any], costs: Mapping[str, float]) -> Mapping[str, Any]:
    """An unfinished search that has cost more than its estimate leaves only a lower bound."""
    spent = int(costs.get(estimate["engine"], 0))
    if spent <= estimate["seconds"]:
        return estimate
    return {**estimate, "seconds": spent, "at_least": True}


def _relevance(finding: Finding) -> tuple[bool, float]:
    result = finding.result
    return result.complete, -result.seconds if result.complete else result.seconds


def _numbered(graphs: list[DDG], known: dict[str, Listed]) -> tuple[Listed, ...]:
    """New graphs follow the known ones: by spectrum, then by falling group order."""
    listed = [old._replace(graph6=graph6) for graph6, old in known.items()]
    new = [_listed(graph) for graph in graphs]
    new.sort(key=lambda graph: (graph.spectrum, -graph.group_order, graph.graph6))
    first = max((old.number for old in listed), default=0) + 1
    return (*listed, *(graph._replace(number=number) for number, graph in enumerate(new, first)))


def _listed(graph: DDG) -> Listed:
    order = Coloured.plain(graph).group_order()
    return Listed(graph.parameters, 0, graph.spectrum, graph.walk_regular, order, graph.graph6)
