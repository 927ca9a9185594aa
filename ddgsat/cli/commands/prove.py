"""`ddgsat prove`: write a certificate that the list of graphs for P is complete."""

from datetime import timedelta
from time import monotonic

import click

from ddgsat.cli.theorem import checker_option, json_option, print_theorem

_SECONDS_BETWEEN_LINES = 10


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

    start = shown = monotonic()

    def show(stage: str) -> None:
        nonlocal shown
        if monotonic() > shown + _SECONDS_BETWEEN_LINES:
            shown = monotonic()
            click.echo(f"{timedelta(seconds=int(shown - start))} {stage}", err=True)

    p = " ".join(parameters)
    print_theorem(prove(p, out, time_limit=time_limit, checker=checker, progress=show), as_json)
