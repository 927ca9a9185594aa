"""`ddgsat decode`: the graphs in a solver's output."""

import sys
from collections.abc import Iterator

import click

from ddgsat.cli.options import time_limit_option
from ddgsat.cli.progress import watching
from ddgsat.graphs.ddg import DDG
from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_graphs
from ddgsat.words import counted


@click.command(short_help="Turn a solver's output into verified graphs.")
@click.argument("instance")
@click.argument("output", default="-")
@click.option(
    "--format", type=click.Choice(GRAPH_FORMATS), default="graph6", help="The default is graph6."
)
@time_limit_option
def command(instance: str, output: str, format: str, time_limit: float | None) -> None:
    """Turn a solver's OUTPUT for an INSTANCE from `ddgsat encode` into verified graphs.

    Without OUTPUT, it is read from standard input.
    """
    from ddgsat.instances.decode import graphs_of, legend_for

    found = 0

    def graphs() -> Iterator[DDG]:
        nonlocal found
        for graph in graphs_of(legend, output):
            found += 1
            yield graph

    with watching(time_limit):
        legend = legend_for(instance, output)
        write_graphs(graphs(), format, sys.stdout, only=legend.only)
    summary = counted(found, "graph") if found else "no graph"
    summary += f" (only {legend.only}, in one action)" * bool(legend.only)
    unchecked = ": the solver says unsatisfiable, which is not checked"
    click.echo(summary + unchecked * (not found), err=True)
