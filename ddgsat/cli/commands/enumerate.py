"""`ddgsat enumerate`: the graphs of one parameter set."""

import sys
from typing import TYPE_CHECKING, Any

import click

from ddgsat.cli.options import chosen_format, search_options
from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_result

if TYPE_CHECKING:
    from ddgsat.results.result import Result


@click.command(short_help="Print every DDG with the parameters P.")
@click.argument("parameters", metavar="P", nargs=-1, required=True)
@click.option("--count", is_flag=True, help="Print only the number of graphs.")
@click.option("--format", type=click.Choice(GRAPH_FORMATS), help="The default is graph6.")
@click.option("--json", "as_json", is_flag=True, help="One JSON object a graph.")
@search_options()
def command(
    parameters: tuple[str, ...], count: bool, format: str | None, as_json: bool, **options: Any
) -> None:
    """Print every DDG with the parameters P, up to isomorphism."""
    from ddgsat.cli.progress import watching
    from ddgsat.parameters.parsing import as_parameters
    from ddgsat.reports.cells import count_line
    from ddgsat.search.api import classify

    form = chosen_format(format, as_json, "graph6")
    p = as_parameters(" ".join(parameters))
    with watching() as watch:
        for result in watch.follow(classify(p, stop=watch.stop, progress=watch.show, **options)):
            if count:
                click.echo(count_line(result, form))
            else:
                write_result(result, form, sys.stdout)
            click.echo(_verdict(result), err=True)
        watch.conclude()


def _verdict(result: "Result") -> str:
    found = len(result.graphs)
    words = f"{found or 'no'} graph{'s' * (found != 1)}{'' if result.complete else ' so far'}"
    only = f" (only {result.only})" if result.only else ""
    reason = f"; none can exist: {result.reason}" if result.reason else ""
    return f"{result.parameters}: {words}{only}{reason}"
