"""`ddgsat check-proof`: check a certificate, and print what it proves."""

import click

from ddgsat.cli.progress import watching
from ddgsat.cli.theorem import checker_option, json_option, print_theorem


@click.command()
@click.argument("folder", metavar="DIR")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Give up after this long.")
@checker_option
@json_option
def command(folder: str, time_limit: float | None, checker: str | None, as_json: bool) -> None:
    """Check the certificate in DIR, trusting nothing in it.

    Prints the statement that it proves and the graphs, or exits with status 1 and the reason.
    """
    from ddgsat.proofs.checker.certificate import check_proof

    with watching(time_limit):
        print_theorem(check_proof(folder, checker=checker), as_json)
