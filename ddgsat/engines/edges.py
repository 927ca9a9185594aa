"""List the models of the edges formula. This engine owes nothing to the Gram search."""

from collections.abc import Iterator

from ddgsat.encodings.edges import encode_edges
from ddgsat.engines.settings import Settings
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.solvers.models import models
from ddgsat.tree import Node, Tally


def step(case: Case, node: Node, settings: Settings, tally: Tally) -> Iterator[Node | Graph]:
    with tally.timing("encoding"):
        encoding = encode_edges(case, symmetry_breaking=settings.symmetry_breaking)
    for model in models(encoding.formula, settings.solver_options, tally):
        yield encoding.graph(model)
