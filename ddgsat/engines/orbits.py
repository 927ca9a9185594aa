"""List the graphs on which prescribed groups act. There is no quotient stage, and no Gram search.

The root has a child for each group, and a group one for each partition that it keeps. Most of those
are settled at once. The others get symmetry breaking, and are split on their first open variables
whenever the solver has used up its conflicts.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product

from ddgsat.encodings.orbits import encode_orbits
from ddgsat.engines.settings import Settings
from ddgsat.graphs.graph import Graph
from ddgsat.groups.action import Action, Generators
from ddgsat.groups.partitions import with_classes
from ddgsat.groups.prescription import Prescription
from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.core import Parameters
from ddgsat.solvers.models import BudgetExceeded, models
from ddgsat.tree import ROOT, Node, Tally

GROUP, ACTION = 1, 2

FIRST_CONFLICTS = 1000
FIRST_MODELS = 30
"""An action that takes more conflicts or has more models than this is worth symmetry breaking."""

CONFLICTS = 20_000
SPLIT = 3
"""A part that takes more conflicts than that is split on this many variables."""

_encoded = lru_cache(maxsize=2)(encode_orbits)


def step(
    p: Parameters, prescription: Prescription, node: Node, settings: Settings, tally: Tally
) -> Iterator[Node | Graph]:
    """Every graph on which one of the groups acts is found at some descendant of the root."""
    if node == ROOT:
        if not first_failure(p):
            yield from (_node(GROUP, group.generators) for group in prescription.groups)
        return
    end = 1 + node.key[0] * p.v
    generators = tuple(node.key[start : start + p.v] for start in range(1, end, p.v))
    if node.depth == GROUP:
        with tally.timing("groups"):
            found = _with_classes(generators, p.n)
        tally.add("groups", "actions", len(found))
        yield from (_node(ACTION, renamed) for renamed in found)
        return
    first, values = node.depth == ACTION, node.key[end:]
    with tally.timing("encoding"):
        encoding = _encoded(p, Action("", generators), settings.symmetry_breaking and not first)
    units = [[x if value else -x] for x, value in enumerate(values, 1)]
    formula = replace(encoding.formula, clauses=[*encoding.formula.clauses, *units])
    left = len(formula.projection) - len(values)
    budget = FIRST_CONFLICTS if first else CONFLICTS if left else None
    try:
        search = models(formula, settings.solver_options, tally, conflicts=budget)
        for count, model in enumerate(search, 1):
            yield encoding.graph(model)
            if first and count == FIRST_MODELS:
                break
        else:
            return
    except BudgetExceeded:
        pass
    for more in product((0, 1), repeat=0 if first else min(SPLIT, left)):
        yield _node(node.depth + 1, generators, values + bytes(more))


def _node(depth: int, generators: Generators, values: bytes = b"") -> Node:
    return Node(depth, b"".join([bytes([len(generators)]), *generators, values]))


@lru_cache(maxsize=1024)
def _with_classes(generators: Generators, n: int) -> list[Generators]:
    return list(with_classes(generators, n))
