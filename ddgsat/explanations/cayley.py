"""Recognise a Cayley graph: one with a group of automorphisms that is regular on its vertices."""

from ddgsat.families.limits import Budget
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.graph import Graph

_IDENTITY = bytes(range(256))
"""A permutation is 256 bytes, so that `translate` composes two of them."""


def _group(generators: list[bytes], budget: Budget) -> list[bytes]:
    elements, seen = [_IDENTITY], {_IDENTITY}
    for element in elements:
        budget.spend()
        fresh = {element.translate(generator) for generator in generators} - seen
        seen |= fresh
        elements += sorted(fresh)
    return elements


def _semiregular(generators: list[bytes], moving: set[bytes]) -> dict[int, bytes] | None:
    """The group by the images of vertex 0, if all but its identity lie in `moving`."""
    elements, by_image = [_IDENTITY], {0: _IDENTITY}
    for element in elements:
        for generator in generators:
            product = element.translate(generator)
            if by_image.get(product[0]) != product:
                if product[0] in by_image or product not in moving:
                    return None
                by_image[product[0]] = product
                elements.append(product)
    return by_image


def is_cayley(graph: Graph, budget: Budget) -> bool:
    """For a graph on at most 256 vertices. Raises Incomplete if the group is too large to tell."""
    v = graph.v
    coloured = Coloured.plain(graph)
    if len(coloured.orbits()) > 1:
        return False
    group = _group([bytes(image) + _IDENTITY[v:] for image in coloured.generators()], budget)
    moving = [g for g in group if all(map(int.__ne__, g[:v], range(v)))]
    allowed = set(moving)
    taking: list[list[bytes]] = [[] for _ in range(v)]
    for g in moving:
        taking[g[0]].append(g)
    tried = set()

    def extends(generators: list[bytes]) -> bool:
        budget.spend()
        subgroup = _semiregular(generators, allowed)
        if subgroup is None or (key := frozenset(subgroup.values())) in tried:
            return False
        tried.add(key)
        missed = [taking[x] for x in range(v) if x not in subgroup]
        return not missed or any(extends([g, *generators]) for g in min(missed, key=len))

    return extends([])
