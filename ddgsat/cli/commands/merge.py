"""`ddgsat merge`: join the stores of shards."""

import sys
from itertools import groupby

import click

from ddgsat.cli.options import chosen_format, table_options, time_limit_option
from ddgsat.errors import Incomplete


@click.command()
@click.argument("stores", metavar="STORE...", nargs=-1, required=True)
@click.option("--out", metavar="FILE", help="Write the union to this new store.")
@table_options
@time_limit_option
def command(
    stores: tuple[str, ...],
    out: str | None,
    format: str | None,
    as_json: bool,
    constructions: bool,
    time_limit: float | None,
) -> None:
    """Join the stores of shards, and print their table."""
    from ddgsat.cli.progress import watching
    from ddgsat.reports.table import write_table
    from ddgsat.store.merging import merge

    form = chosen_format(format, as_json, "text")
    with watching(time_limit):
        merged = merge(stores, out)
        write_table(merged.results, form, sys.stdout, constructions=constructions)
    sys.stdout.flush()
    if not all(result.complete for result in merged.results):
        lacks = [
            f"{what} shards of {merged.modulus}: {_spans(residues)}"
            for what, residues in (("missing", merged.missing), ("unfinished", merged.unfinished))
            if residues and merged.modulus > 1
        ]
        raise Incomplete("; ".join(["the result is incomplete", *lacks]))


def _spans(numbers: list[int]) -> str:
    """Rising numbers as SLURM's --array takes them.

    >>> _spans([0, 2, 3, 4, 7])
    '0,2-4,7'
    """
    groups = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    spans = [[number for _, number in group] for _, group in groups]
    return ",".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)
