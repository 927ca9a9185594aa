"""`ddgsat atlas`."""

import click

from ddgsat.cli.options import time_limit_option
from ddgsat.errors import Incomplete


@click.command(short_help="Write a static site that shows the table and every graph.")
@click.argument("selection", metavar="[RANGE|P]", nargs=-1)
@click.option("--out", metavar="DIR", required=True, help="A new folder, or an earlier atlas.")
@click.option("--store", metavar="FILE", help="Show this store's results, not the catalogue's.")
@click.option("--jobs", type=int, metavar="N", help="Worker processes (default: one a core).")
@time_limit_option
def command(
    selection: tuple[str, ...],
    out: str,
    store: str | None,
    jobs: int | None,
    time_limit: float | None,
) -> None:
    """Write a static site that shows the table and every graph, and print its front page's path.

    The site needs no server and no network.
    """
    from ddgsat.atlas import write_atlas
    from ddgsat.cli.progress import watching
    from ddgsat.store import read_results

    with watching(time_limit):
        results = None if store is None else read_results(store)
        front_page = write_atlas(out, results, selection=" ".join(selection) or None, jobs=jobs)
    click.echo(front_page)
    if results and not all(result.complete for result in results):
        raise Incomplete("the store's search is incomplete")
