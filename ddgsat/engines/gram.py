"""The Gram search, run to the last class. It uses no solver."""

from collections.abc import Iterator

from ddgsat.cubes.keys import from_node
from ddgsat.cubes.split import Splitter
from ddgsat.engines.settings import Settings
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.tree import Node, Tally

PROBE = 10_000
"""Work spent on refuting a new cube outright: about what its canonical form would cost."""


def step(case: Case, node: Node, settings: Settings, tally: Tally) -> Iterator[Node | Graph]:
    cube, part = from_node(case, node)
    with tally.timing("cubes"):
        splitter = Splitter(case, cube, symmetry_breaking=settings.symmetry_breaking)
        if part is None and not splitter.is_alive():
            return
    tally.add("cubes", "cubes", part is None)
    yield from splitter.split(tally, part, probe=PROBE)
