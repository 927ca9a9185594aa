"""`ddgsat enumerate`: the graphs of one parameter set."""

import sys
from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from ddgsat.cli import signals
from ddgsat.cli.group_options import group_options
from ddgsat.cli.options import chosen_format, search_options
from ddgsat.errors import Incomplete
from ddgsat.graphs.ddg import DDG
from ddgsat.reports.graph_formats import GRAPH_FORMATS, write_graphs, write_result
from ddgsat.results.result import Result

if TYPE_CHECKING:
    from ddgsat.search.run import Search

_FOR_READING = ("connected", "limit", "time_limit")


@click.command(short_help="Print every DDG with the parameters P.")
@click.argument("parameters", metavar="P", nargs=-1, required=True)
@click.option("--count", is_flag=True, help="Print only the number of graphs.")
@click.option("--format", type=click.Choice(GRAPH_FORMATS), help="The default is graph6.")
@click.option("--json", "as_json", is_flag=True, help="One JSON object a graph.")
@click.option("--unsorted", is_flag=True, help="Print each graph as soon as it is found.")
@click.option("--limit", type=int, metavar="N", help="Stop after N graphs.")
@click.option("--from", "source", metavar="FILE", help="Only read this store; do not search.")
@group_options
@search_options()
def command(
    parameters: tuple[str, ...],
    count: bool,
    format: str | None,
    as_json: bool,
    unsorted: bool,
    source: str | None,
    **options: Any,
) -> None:
    """Print every DDG with the parameters P, up to isomorphism."""
    from ddgsat.cli.progress import watching
    from ddgsat.reports.cells import count_line
    from ddgsat.search.api import search_of

    form, p = chosen_format(format, as_json, "graph6"), " ".join(parameters)
    streaming = unsorted and not count and source is None
    with watching() as watch:
        if source is not None:
            results = _stored(source, p, options)
        else:
            search = search_of(p, stop=watch.stop, progress=watch.show, **options)
            results = _written_as_found(search, form) if streaming else search.results()
        for result in watch.follow(results):
            if count:
                click.echo(count_line(result, form))
            elif not streaming:
                with signals.deferred(None):
                    write_result(result, form, sys.stdout)
        watch.conclude(_verdict(result))


def _stored(path: str, p: str, options: dict[str, Any]) -> Generator[Result, None, None]:
    from ddgsat.results.filters import checked_limit, filtered
    from ddgsat.store.records import read_results

    context = click.get_current_context()
    for option in context.command.params:
        name = option.name or ""
        given = context.get_parameter_source(name) == ParameterSource.COMMANDLINE
        if given and name in options and name not in _FOR_READING:
            raise click.UsageError(f"--from does not search, so it takes no {option.opts[0]}")
    checked_limit(options["limit"])
    for result in read_results(path, parameters=p, time_limit=options["time_limit"]):
        yield filtered(result, connected=options["connected"], limit=options["limit"])


def _written_as_found(search: "Search", form: str) -> Generator[Result, None, None]:
    """Write the graphs as they come, and then give the result."""
    results: list[Result] = []

    def graphs() -> Iterator[DDG]:
        for event in events:
            if isinstance(event, DDG):
                yield event
                continue
            results.append(event)
            if not event.complete:
                # This only tells the writer to mark its list; `conclude` reports it.
                raise _Partial
            return

    with closing(search.unsorted()) as events:
        with suppress(_Partial):
            one_shard = "it is that of one shard" if search.is_shard else None
            write_graphs(graphs(), form, sys.stdout, only=search.only, incomplete=one_shard)
        yield from results
        next(events, None)


class _Partial(Incomplete):
    """The list that has just ended may lack graphs."""


def _verdict(result: Result) -> str:
    found = len(result.graphs)
    words = f"{found or 'no'} graph{'s' * (found != 1)}{'' if result.complete else ' so far'}"
    only = f" (only {result.only})" if result.only else ""
    reason = f"; none can exist: {result.reason}" if result.reason else ""
    return f"{result.parameters}: {words}{only}{reason}"
