"""`ddgsat decode`: the graphs in a solver's output."""

import sys

import click

from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_graphs


@click.command(short_help="Turn a solver's output into verified graphs.")
@click.argument("instance")
@click.argument("output", default="-")
@click.option(
    "--format", type=click.Choice(GRAPH_FORMATS), default="graph6", help="The default is graph6."
)
def command(instance: str, output: str, format: str) -> None:
    """Turn a solver's OUTPUT for an INSTANCE from `ddgsat encode` into verified graphs.

    Without OUTPUT, it is read from standard input.
    """
    from itertools import chain, islice

    from ddgsat.instances.decode import decode

    graphs = decode(instance, output)
    first = list(islice(graphs, 1))
    write_graphs(chain(first, graphs), format, sys.stdout)
    if not first:
        click.echo("no graph: the solver says unsatisfiable, which is not checked", err=True)
