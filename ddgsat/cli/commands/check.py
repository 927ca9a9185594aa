"""`ddgsat check`."""

import sys
from itertools import chain

import click

from ddgsat.cli.options import time_limit_option
from ddgsat.cli.progress import marked, watching
from ddgsat.errors import CheckFailed, InputError


@click.command(short_help="Tell whether the graphs in a file are DDGs, and which.")
@click.argument("file")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a graph.")
@time_limit_option
def command(file: str, as_json: bool, time_limit: float | None) -> None:
    """Tell whether each graph in FILE is a DDG, and describe it or say why not.

    FILE holds graph6, sparse6, adjacency matrices or an edge list, perhaps compressed; - is
    standard input. Vertices count from 0, but an edge list keeps its own numbers. The exit status
    is 1 if any graph is not a DDG.
    """
    from ddgsat.checking.judge import check
    from ddgsat.checking.verdicts import write_verdicts
    from ddgsat.files.text import name_of_source

    with watching(time_limit), marked(as_json):
        verdicts = check(file)
        if (first := next(verdicts, None)) is None:
            raise InputError(f"{name_of_source(file)}: there is no graph to check")
        totals, all_ddgs = write_verdicts(chain([first], verdicts), sys.stdout, as_json=as_json)
    click.echo(totals, err=True)
    if not all_ddgs:
        raise click.exceptions.Exit(CheckFailed.exit_status)
