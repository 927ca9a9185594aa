"""Run an engine's tree in this process, where a test can change its constants."""

from ddgsat.engines.dispatch import step
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.parameters.parsing import as_parameters
from ddgsat.quotients.search import cases
from ddgsat.tree import Tally, explore


def found_graphs(p, *arguments, tally=None, **keywords):
    """The canonical graphs that the engine with these settings finds, unverified."""
    settings, tally = Settings(*arguments, **keywords), tally or Tally()
    return {
        canonical(graph)
        for case in cases(as_parameters(p))
        for graph in explore(lambda node, case=case: step(case, node, settings, tally))
    }
