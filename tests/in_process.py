"""Run an engine's tree in this process, where a test can change its constants."""

from ddgsat.engines.dispatch import step
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.parameters.parsing import as_parameters
from ddgsat.quotients.search import cases
from ddgsat.tree import ROOT, Node, Tally


def found_graphs(p, *arguments, tally=None, **keywords):
    """The canonical graphs that the engine with these settings finds, unverified."""
    settings, graphs = Settings(*arguments, **keywords), set()
    for case in cases(as_parameters(p)):
        pending, seen = [ROOT], {ROOT}
        while pending:
            for item in step(case, pending.pop(), settings, tally or Tally()):
                if not isinstance(item, Node):
                    graphs.add(canonical(item))
                elif item not in seen:
                    seen.add(item)
                    pending.append(item)
    return graphs
