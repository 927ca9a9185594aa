"""`ddgsat prove`: write a certificate that the list of graphs for P is complete."""

import click

from ddgsat.cli.progress import watching
from ddgsat.cli.theorem import checker_option, json_option, print_theorem


@click.command(short_help="Write a certificate that a list of graphs is complete.")
@click.argument("parameters", metavar="P", nargs=-1, required=True)
@click.option("--out", metavar="DIR", required=True, help="A new or empty folder.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Give up after this long.")
@checker_option
@json_option
def command(
    parameters: tuple[str, ...],
    out: str,
    time_limit: float | None,
    checker: str | None,
    as_json: bool,
) -> None:
    """Write a certificate that lists every graph with parameters P, or shows that there is none.

    The certificate is checked before it is finished. A run that is stopped leaves no files.
    """
    from ddgsat.proofs.prover.certificate import prove

    with watching(time_limit):
        print_theorem(prove(" ".join(parameters), out, checker=checker), as_json)
