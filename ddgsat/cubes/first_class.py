"""Choose the first class of a case by trying each kind of class briefly.

A search that comes to an end without filling the component of its first class refutes the whole
case. If none does, the search begins at the class whose tree was narrowest.
"""

from heapq import heappop, heappush

from ddgsat.cubes.components import components, falls_apart
from ddgsat.cubes.cube import Cube
from ddgsat.cubes.keys import key_of, to_node
from ddgsat.cubes.parities import parity_step
from ddgsat.cubes.split import open_node
from ddgsat.graphs.graph import bits
from ddgsat.quotients.case import Case
from ddgsat.tree import ROOT, Node, Tally

STEPS = 20
WIDEST = 200
"""A trial ends after so many steps, or when more nodes than this are waiting."""


def opening_step(case: Case, node: Node, tally: Tally) -> list[Node] | None:
    """The children of a node that decides parities or the first class. None for any other node."""
    if (children := parity_step(case, node, tally)) is not None or node != ROOT:
        return children
    starts = _starts(case)
    if len(starts) == 1 and not falls_apart(case):
        return None
    tried = []
    for cube in starts:
        tally.add("cubes", "trials")
        if (width := _width(case, cube, tally)) is None:
            return []
        tried.append((width, cube))
    return [to_node(key_of(min(tried, key=lambda pair: pair[0])[1]))]


def _starts(case: Case) -> list[Cube]:
    """An empty cube for each kind of class, the emptiest or fullest first.

    Two classes are of a kind if their rows of R, and those of their components, look alike.
    """
    n, matrix = case.parameters.n, case.matrix
    looks = [(row[c], *sorted(row)) for c, row in enumerate(matrix)]
    kinds: dict[object, int] = {}
    for part in components(matrix, n):
        for c in bits(part):
            kinds.setdefault((looks[c], *sorted(looks[d] for d in bits(part))), c)
    order = sorted(kinds.values(), key=lambda c: (min(matrix[c][c], n - 1 - matrix[c][c]), c))
    return [Cube(n, matrix).with_next(c) for c in order]


def _width(case: Case, start: Cube, tally: Tally) -> tuple[int, int] | None:
    """Search the first component level by level. None if it cannot be filled.

    Otherwise a measure that is lower where more levels were finished, or fewer nodes are left.
    """
    full = components(start.matrix, start.n)[0].bit_count() * start.n
    waiting = [to_node(key_of(start))]
    seen, filled = set(waiting), False
    for _ in range(STEPS):
        if not 0 < len(waiting) <= WIDEST:
            break
        if not (opened := open_node(case, node := heappop(waiting), tally, apart=True)):
            continue
        children = list(opened[0].split(tally, opened[1], probe=True))
        for child in children:
            if not isinstance(child, Node) or child.key[0] == full:
                filled = True
            elif child not in seen:
                seen.add(child)
                heappush(waiting, child)
        if waiting and waiting[0].depth == node.depth and waiting[0] in children:
            break  # The step ran out of work, and so would the next.
    if waiting:
        return -waiting[0].key[0], len(waiting)
    return (-case.parameters.v, len(seen)) if filled else None
