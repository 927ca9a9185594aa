"""`ddgsat atlas`."""

import sys

import click

from ddgsat.errors import Incomplete


@click.command(short_help="Write a static site that shows the table and every graph.")
@click.option("--out", metavar="DIR", required=True, help="A new folder, or an earlier atlas.")
@click.option("--store", metavar="FILE", help="Show this store's results, not the catalogue's.")
def command(out: str, store: str | None) -> None:
    """Write a static site that shows the table and every graph, and print its front page's path.

    The site needs no server and no network.
    """
    from ddgsat.atlas import write_atlas
    from ddgsat.catalogue import entries
    from ddgsat.store import read_results

    results = [entry.result() for entry in entries()] if store is None else read_results(store)
    hidden = not sys.stderr.isatty()
    with click.progressbar(
        results, file=sys.stderr, hidden=hidden, show_eta=False, show_pos=True
    ) as shown:
        front_page = write_atlas(out, shown)
    click.echo(front_page)
    if store is not None and not all(result.complete for result in results):
        raise Incomplete("the store's search is incomplete, as the atlas says")
