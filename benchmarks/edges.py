"""Processor seconds for the edges encoding to list all graphs of each case, as CSV.

    python benchmarks/edges.py > benchmarks/edges.csv

Each case has a process of its own, on one core. Its time covers building the formula, listing the
models, and verifying and canonising the graphs.
"""

import csv
import sys
from importlib import import_module
from itertools import combinations
from unittest.mock import patch

import click
from limited import within_limit

from ddgsat.encodings.circuit import FALSE, TRUE
from ddgsat.encodings.edges import encode_edges
from ddgsat.encodings.plain import encode_plain
from ddgsat.encodings.relabelling import Relabellings
from ddgsat.engines.settings import Settings
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.parameters.parsing import select
from ddgsat.quotients.search import cases
from ddgsat.solvers.models import models
from ddgsat.tree import Tally

FIELDS = ("parameters", "case", "solver", "cardinality", "limit", "complete")
MEASURES = ("seconds", "graphs", "models", "conflicts")


def entries_without_signs(formula, partial):
    v = partial.case.parameters.v
    edge = [[TRUE if ones >> y & 1 else FALSE for y in range(v)] for ones in partial.ones]
    for x, y in combinations(range(v), 2):
        if partial.free[x] >> y & 1:
            edge[x][y] = edge[y][x] = formula.block("edge", "an edge", 1)[0]
    formula.projection = range(1, formula.variables + 1)
    return edge


def products(circuit, row_a, ones_a, row_b, ones_b):
    return list(map(circuit.both, row_a, row_b))


def transpositions(group, transversals=Relabellings.transversals):
    return (g for g in transversals(group) if sum(x != y for x, y in enumerate(g)) == 2)


# For each idea, the function of ddgsat.encodings that holds it, and what does without it.
IDEAS = {
    "parity": ("edges._has_even_neighbourhoods", lambda case: True),
    "first-rows": ("edges.free_choices", lambda partial: ()),
    "group": ("relabelling.Relabellings.transversals", transpositions),
    "signs": ("edges._entries", entries_without_signs),
    "classes": ("common._overlap", products),
}


def measure(encode, case, options):
    tally = Tally()
    encoding = encode(case)
    graphs = {canonical(encoding.graph(m)) for m in models(encoding.formula, options, tally)}
    for graph in graphs:
        verify(graph, case.parameters)
    return [len(graphs), *(tally.counts["solver", what] for what in ("models", "conflicts"))]


@click.command(help=__doc__)
@click.argument("selections", metavar="[P|RANGE]...", nargs=-1)
@click.option("--limit", default=10.0, show_default=True, help="Processor seconds for a case.")
@click.option("--plain", is_flag=True, help="Measure the plain formula instead.")
@click.option("--without", type=click.Choice(IDEAS), multiple=True, help="Leave out an idea.")
@click.option("--solver")
@click.option("--cardinality")
def main(selections, limit, plain, without, solver, cardinality):
    for idea in without:
        name, replacement = IDEAS[idea]
        patch(f"ddgsat.encodings.{name}", replacement).start()
    options = Settings("sat", "edges", solver, cardinality).solver_options
    import_module("ddgsat.solvers.sat")
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(FIELDS + MEASURES)
    finished = []
    for p in [p for selection in selections or ["4-39"] for p in select(selection)]:
        for number, case in enumerate(cases(p), 1):
            encode = encode_plain if plain else encode_edges
            outcome = within_limit(limit, measure, encode, case, options)
            finished.append(outcome is not None)
            figures = [f"{outcome[0]:.2f}", *outcome[1]] if outcome else [""] * len(MEASURES)
            table.writerow([p, number, *options, limit, "yes" if outcome else "no", *figures])
    click.echo(f"{sum(finished)} of {len(finished)} cases within {limit} s each", err=True)


if __name__ == "__main__":
    main()
