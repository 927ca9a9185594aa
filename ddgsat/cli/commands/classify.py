"""`ddgsat classify`: the table of all DDGs in a range."""

import sys
from typing import Any

import click

from ddgsat.cli.group_options import group_options
from ddgsat.cli.options import chosen_format, search_options, table_options


@click.command()
@click.argument("selection", metavar="RANGE|P", nargs=-1, required=True)
@click.option("--trivial", is_flag=True, help="Include the trivial families.")
@table_options
@group_options
@search_options()
def command(
    selection: tuple[str, ...],
    format: str | None,
    as_json: bool,
    constructions: bool,
    **options: Any,
) -> None:
    """Find all DDGs in a range of v, and print their table."""
    from ddgsat.cli.progress import watching
    from ddgsat.reports.table import write_table
    from ddgsat.search.api import classify

    form = chosen_format(format, as_json, "text")
    with watching(options["time_limit"]) as watch:
        results = classify(" ".join(selection), stop=watch.stop, progress=watch.show, **options)
        write_table(watch.follow(results), form, sys.stdout, constructions=constructions)
        watch.conclude()
