"""`ddgsat enumerate`: the graphs of one parameter set."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import click

from ddgsat.cli.options import chosen_format, search_options
from ddgsat.errors import Incomplete
from ddgsat.graphs.ddg import DDG
from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_graphs

if TYPE_CHECKING:
    from ddgsat.search.results import Result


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
    from ddgsat.search.api import classify

    form = chosen_format(format, as_json, "graph6")
    p = as_parameters(" ".join(parameters))
    with watching() as watch:
        for result in watch.follow(classify(p, stop=watch.stop, progress=watch.show, **options)):
            if count:
                click.echo(_count(result, form))
            else:
                # The error only tells the writer to mark its list; `conclude` reports it.
                with suppress(Incomplete):
                    write_graphs(_graphs(result), form, sys.stdout)
            click.echo(_verdict(result, options["connected"]), err=True)
        watch.conclude()


def _graphs(result: "Result") -> Iterator[DDG]:
    yield from result.graphs
    if not result.complete:
        raise Incomplete


def _count(result: "Result", form: str) -> str:
    found = len(result.graphs)
    if form == "json":
        fields = {"parameters": result.parameters, "count": found, "complete": result.complete}
        why = {"only": result.only, "reason": result.reason, "argument": result.argument}
        return json.dumps(fields | {name: value for name, value in why.items() if value})
    return str(found) if result.complete else f"{found}+" if found else "?"


def _verdict(result: "Result", connected: bool) -> str:
    found = len(result.graphs)
    words = f"{found or 'no'} {'connected ' * connected}graph{'s' * (found != 1)}"
    reason = f"; none can exist: {result.reason}" if result.reason else ""
    return f"{result.parameters}: {words}{'' if result.complete else ' so far'}{reason}"
