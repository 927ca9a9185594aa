"""Look things up in the shipped catalogue."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ddgsat.catalogue.entry import STATUSES, Entry, Listed
from ddgsat.catalogue.file import SHIPPED, Catalogue
from ddgsat.errors import InputError, require_known
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.assessment import MAX_LISTED_VERTICES
from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_selection

NAME = re.compile(r"([0-9]+(?:-[0-9]+){5})\.([0-9]{1,9})")


@cache
def _shipped() -> Catalogue:
    return Catalogue(SHIPPED)


def entry_of(p: Parameters) -> Entry | None:
    """The entry of `p`, if the catalogue covers it."""
    return _shipped().get(p)


def _selected(selection: ParametersLike | RangeLike | None) -> list[Entry]:
    """What the catalogue does not cover is an error, so that it is never taken for no graphs."""
    shipped = _shipped()
    if selection is None:
        return list(shipped.values())
    largest, chosen = max(shipped).v, as_selection(selection, MAX_LISTED_VERTICES)
    if isinstance(chosen, range):
        if chosen[-1] > largest:
            raise InputError(f"the catalogue ends at {largest} vertices")
        return [shipped[p] for p in shipped if p.v in chosen]
    if failure := first_failure(chosen):
        return [Entry(chosen, "complete", (), (), {}, str(failure), argument="condition")]
    if chosen not in shipped:
        raise InputError(
            f"{chosen} is not in the catalogue, which has the non-trivial sets up to {largest}"
            " vertices; `enumerate` and `exists` search"
        )
    return [shipped[chosen]]


def entries(
    selection: ParametersLike | RangeLike | None = None,
    *,
    status: str | None = None,
    walk_regular: bool | None = None,
    multiplicities: Sequence[int] | None = None,
    min_group_order: int | None = None,
    max_group_order: int | None = None,
) -> list[Entry]:
    """The catalogue's entries for a range or one parameter set, by default all of them.

    The keywords after `status` are properties of graphs. With any of them, an entry holds only the
    graphs that have them all, and is left out if there is none.

    >>> [entry.listed[0].name for entry in entries("4-12", min_group_order=100)]
    ['12-5-0-2-6-2.1', '12-5-1-2-4-3.1']
    """
    if status is not None:
        require_known("status", status, STATUSES)
    if multiplicities is not None and [type(number) for number in multiplicities] != [int] * 4:
        raise InputError("the multiplicities are four integers f1,f2,g1,g2")
    chosen = [entry for entry in _selected(selection) if status in (None, entry.status)]
    only = filter_name(None, walk_regular, multiplicities, min_group_order, max_group_order)
    if only is None:
        return chosen

    def wanted(graph: Listed) -> bool:
        return (
            walk_regular in (None, graph.walk_regular)
            and (multiplicities is None or graph.spectrum == tuple(multiplicities))
            and (min_group_order is None or graph.group_order >= min_group_order)
            and (max_group_order is None or graph.group_order <= max_group_order)
        )

    narrowed = (
        replace(
            entry,
            status="at least" if entry.unlisted else entry.status,
            listed=tuple(filter(wanted, entry.listed)),
            unlisted=0,
            unlisted_by_spectrum=(),
            only=only,
        )
        for entry in chosen
    )
    return [entry for entry in narrowed if entry.listed]


def filter_name(
    status: str | None = None,
    walk_regular: bool | None = None,
    multiplicities: Sequence[int] | None = None,
    min_group_order: int | None = None,
    max_group_order: int | None = None,
) -> str | None:
    """What `entries` keeps with these keywords.

    >>> filter_name(walk_regular=True, min_group_order=8)
    'walk-regular graphs with at least 8 automorphisms'
    """
    having = [f"f1,f2,g1,g2 = {','.join(map(str, multiplicities))}"] if multiplicities else []
    for bound, order in (("least", min_group_order), ("most", max_group_order)):
        having += [f"at {bound} {order} automorphisms"] * (order is not None)
    name = {True: "walk-regular ", False: "non-walk-regular ", None: ""}[walk_regular] + "graphs"
    name += f" with {' and '.join(having)}" * bool(having)
    name += f' of sets whose status is "{status}"' * bool(status)
    return None if name == "graphs" else name


def named(name: str) -> Listed:
    """The graph that has this name.

    >>> named("12-5-0-2-6-2.1").group_order
    120
    """
    if match := NAME.fullmatch(name.strip()):
        [entry] = _selected(match[1].replace("-", ","))
        for listed in entry.listed:
            if listed.number == int(match[2]):
                return listed
    raise InputError(f"the catalogue has no graph named {name!r:.60}")


def name_of(graph: Graph) -> str | None:
    """The name of the catalogue's graph that is isomorphic to `graph`, if it lists one."""
    degrees = {row.bit_count() for row in graph.rows}
    candidates = [_shipped()[p] for p in _shipped() if p.v == graph.v and degrees == {p.k}]
    graph6 = canonical(graph).graph6 if candidates else ""
    return next((e.by_graph6[graph6].name for e in candidates if graph6 in e.by_graph6), None)
