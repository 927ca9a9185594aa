"""The Gram search, run to the last class. It uses no solver."""

from collections.abc import Iterator

from ddgsat.cubes.split import open_node
from ddgsat.engines.settings import Settings
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.tree import Node, Tally

PROBE = 10_000
"""Work spent on refuting a new cube outright: about what its canonical form would cost."""


def step(case: Case, node: Node, settings: Settings, tally: Tally) -> Iterator[Node | Graph]:
    if opened := open_node(case, node, tally, symmetry_breaking=settings.symmetry_breaking):
        splitter, part = opened
        yield from splitter.split(tally, part, probe=PROBE)
