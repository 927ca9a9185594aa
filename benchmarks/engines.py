"""Processor seconds of each engine on each case, as CSV, with the ratios on standard error.

    python benchmarks/engines.py > benchmarks/engines.csv

Each run has a process of its own, on one core. Its time covers the search, and canonising and
verifying the graphs. A time that starts with ">" is a run that was stopped there. The edges
encoding gets 10 s, or RATIO times what the default engine took if that is more.
"""

import csv
import sys
from importlib import import_module

import click
from limited import within_limit

from ddgsat.engines.dispatch import step
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.parameters.parsing import select
from ddgsat.quotients.search import cases
from ddgsat.tree import Tally, explore

METHODS = [Settings(), Settings("gram"), Settings("rows"), Settings("sat", "edges")]
SLOW_EDGES = 10


def search(case, settings):
    graphs = set(map(canonical, explore(lambda node: step(case, node, settings, Tally()))))
    return {verify(graph, case.parameters) for graph in graphs}


def measure(case, rows_limit, ratio):
    """The graphs, and for each method its seconds and whether it finished."""
    graphs, times = None, {}
    for settings in METHODS:
        limit = rows_limit if settings.engine == "rows" else 3600
        if settings.encoding == "edges":
            limit = max(SLOW_EDGES, ratio * times["sat/columns"][0])
        outcome = within_limit(limit, search, case, settings)
        times[settings.name] = (outcome[0], True) if outcome else (limit, False)
        if outcome and graphs not in (None, outcome[1]):
            raise click.ClickException(f"{settings.name} differs on {case.parameters}")
        graphs = outcome[1] if outcome else graphs
    return graphs, times


def cell(seconds, finished):
    return f"{'' if finished else '>'}{seconds:.3f}"


def summarise(table):
    def total(name, rows):
        return sum(times[name][0] for _, times in rows)

    def say(text):
        click.echo(text, err=True)

    say(f"default / gram: {total('sat/columns', table) / total('gram', table):.2f}")
    done = [(p, times) for p, times in table if times["rows"][1]]
    for name in ("sat/columns", "gram"):
        factor = total("rows", done) / total(name, done)
        say(f"rows / {name} on the {len(done)} cases that rows finishes: {factor:.2f}")
    for p, times in table:
        seconds, finished = times["sat/edges"]
        if seconds >= SLOW_EDGES:
            say(f"edges / default on {p}: {cell(seconds / times['sat/columns'][0], finished)}")


@click.command(help=__doc__)
@click.argument("selections", metavar="[P|RANGE]...", nargs=-1)
@click.option("--rows-limit", default=30.0, show_default=True, help="Seconds for the rows engine.")
@click.option("--ratio", default=100.0, show_default=True)
def main(selections, rows_limit, ratio):
    for engine in ("columns", "edges", "gram", "rows"):
        import_module(f"ddgsat.engines.{engine}")
    import_module("ddgsat.solvers.sat")
    out, table = csv.writer(sys.stdout, lineterminator="\n"), []
    out.writerow(["parameters", "case", "graphs", *(settings.name for settings in METHODS)])
    for p in [p for selection in selections or ["4-39"] for p in select(selection)]:
        for number, case in enumerate(cases(p), 1):
            graphs, times = measure(case, rows_limit, ratio)
            out.writerow([p, number, len(graphs), *(cell(*time) for time in times.values())])
            table.append((p, times))
    summarise(table)


if __name__ == "__main__":
    main()
