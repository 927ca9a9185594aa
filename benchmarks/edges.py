"""Processor seconds for the edges encoding to list all graphs of each case, as CSV.

    python benchmarks/edges.py > benchmarks/edges.csv

Each case has a process of its own, on one core. Its time covers building the formula, listing the
models, and verifying and canonising the graphs.
"""

import csv
import multiprocessing
import signal
import sys
from importlib import import_module
from time import process_time

import click

from ddgsat.encodings.edges import encode_edges
from ddgsat.encodings.plain import encode_plain
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.parameters.parsing import select
from ddgsat.quotients.search import cases
from ddgsat.solvers.models import models
from ddgsat.tree import Tally

FIELDS = ("parameters", "case", "solver", "cardinality", "limit", "complete")
MEASURES = ("seconds", "graphs", "models", "conflicts")


def measure(encode, case, options, limit, pipe):
    signal.setitimer(signal.ITIMER_PROF, limit)
    start, tally = process_time(), Tally()
    encoding = encode(case)
    graphs = {canonical(encoding.graph(m)) for m in models(encoding.formula, options, tally)}
    for graph in graphs:
        verify(graph, case.parameters)
    counts = [tally.counts["solver", what] for what in ("models", "conflicts")]
    pipe.send([f"{process_time() - start:.2f}", len(graphs), *counts])


def within_limit(encode, case, options, limit):
    """The measures, or None if the timer ended the process."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    process = context.Process(target=measure, args=(encode, case, options, limit, theirs))
    process.start()
    process.join()
    if process.exitcode not in (0, -signal.SIGPROF):
        raise click.ClickException(f"the run on {case.parameters} failed")
    return ours.recv() if process.exitcode == 0 else None


@click.command(help=__doc__)
@click.argument("selection", metavar="[P|RANGE]", default="4-39")
@click.option("--limit", default=10.0, show_default=True, help="Processor seconds for a case.")
@click.option("--plain", is_flag=True, help="Measure the plain formula instead.")
@click.option("--solver")
@click.option("--cardinality")
def main(selection, limit, plain, solver, cardinality):
    options = Settings("sat", "edges", solver, cardinality).solver_options
    import_module("ddgsat.solvers.sat")
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(FIELDS + MEASURES)
    finished = []
    for p in select(selection):
        for number, case in enumerate(cases(p), 1):
            sys.stdout.flush()
            found = within_limit(encode_plain if plain else encode_edges, case, options, limit)
            finished.append(found is not None)
            verdict = "yes" if found else "no"
            table.writerow([p, number, *options, limit, verdict, *(found or [""] * len(MEASURES))])
    click.echo(f"{sum(finished)} of {len(finished)} cases within {limit} s each", err=True)


if __name__ == "__main__":
    main()
