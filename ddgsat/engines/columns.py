"""Cube and conquer: the Gram search makes cubes, and a solver completes those with few columns.

The Gram search never finishes a graph here, so each one comes from a solver's model.
"""

from collections.abc import Iterator
from itertools import islice

from ddgsat.cubes.keys import from_node
from ddgsat.cubes.split import Splitter
from ddgsat.encodings.columns import ColumnEncoding, encode_columns
from ddgsat.engines.settings import Settings
from ddgsat.graphs.ddg import is_ddg
from ddgsat.graphs.graph import Graph
from ddgsat.quotients.case import Case
from ddgsat.solvers.models import BudgetExceeded, models
from ddgsat.tree import Node, Tally

HAND_OVER = 150
"""A cube goes to the solver when its unplaced classes have at most this many columns in all."""

CONFLICTS = 2000
MODELS = 50
"""A cube that takes more conflicts or has more models than this is split further instead."""


def step(case: Case, node: Node, settings: Settings, tally: Tally) -> Iterator[Node | Graph]:
    cube, part = from_node(case, node)
    with tally.timing("cubes"):
        splitter = Splitter(case, cube, symmetry_breaking=settings.symmetry_breaking)
        if part is None and not splitter.is_alive():
            return
    if part is None:
        tally.add("cubes", "cubes")
        with tally.timing("encoding"):
            encoding = encode_columns(splitter, HAND_OVER)
        if encoding is not None and (graphs := _conquer(encoding, settings, tally)) is not None:
            # Where rounding leaves a doubt, a column or a pair is kept, so these need a test.
            yield from (graph for graph in graphs if is_ddg(graph, case.parameters))
            return
    if len(cube.unplaced) == 1:
        yield from splitter.split_by_vertex(tally)
    else:
        yield from splitter.split(tally, part)


def _conquer(encoding: ColumnEncoding, settings: Settings, tally: Tally) -> list[Graph] | None:
    """Every completion of the cube up to symmetry, or None if that is over the budget."""
    cube = encoding.cube
    tally.add("encoding", "columns", len(encoding.masks))
    # With one vertex to come there is nothing to split, and at most one model.
    one_left = len(cube.rows) + 1 == cube.n * len(cube.matrix)
    budget = None if one_left else CONFLICTS
    try:
        search = models(encoding.formula, settings.solver_options, tally, conflicts=budget)
        found = list(islice(search, MODELS + 1))
        if len(found) <= MODELS:
            return [encoding.graph(model) for model in found]
    except BudgetExceeded:
        pass
    tally.add("solver", "cubes handed back")
    return None
