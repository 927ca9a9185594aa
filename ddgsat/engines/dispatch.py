"""Hand a node to the engine that the settings name."""

from collections.abc import Iterator
from importlib import import_module

from ddgsat.engines.settings import Settings
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.tree import Node, Tally


def step(case: Case, node: Node, settings: Settings, tally: Tally) -> Iterator[Node | Graph]:
    """The children of `node`, and the graphs found at it, in any labelling and perhaps repeated.

    Every graph of the case is found at some descendant of `ddgsat.tree.ROOT`.
    """
    name = settings.encoding if settings.uses_formula else settings.engine
    yield from import_module(f"ddgsat.engines.{name}").step(case, node, settings, tally)
