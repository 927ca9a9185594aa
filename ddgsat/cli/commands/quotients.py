"""`ddgsat quotients`: the quotient matrices of one parameter set."""

import json

import click

from ddgsat.quotients.case import Case
from ddgsat.reports.cells import spectrum_cells


@click.command(short_help="List the quotient matrices of P.")
@click.argument("parameters", metavar="P", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="One JSON object a matrix.")
def command(parameters: tuple[str, ...], as_json: bool) -> None:
    """List the quotient matrices of P, up to renumbering the classes."""
    from ddgsat.parameters.conditions import first_failure
    from ddgsat.parameters.parsing import as_parameters
    from ddgsat.quotients.search import quotient_matrices

    p = as_parameters(" ".join(parameters))
    found = quotient_matrices(p)
    for number, case in enumerate(found, 1):
        click.echo(_as_json(case) if as_json else _as_text(number, case))
    noun = "matrix" if len(found) <= 1 else "matrices"
    reason = f"; it is not feasible: {failure}" if (failure := first_failure(p)) else ""
    click.echo(f"{p}: {len(found) or 'no'} quotient {noun}{reason}", err=True)


def _as_json(case: Case) -> str:
    fields = {
        "matrix": case.matrix,
        "parameters": case.parameters,
        "multiplicities": case.spectrum,
        "walk_regular": case.walk_regular,
    }
    return json.dumps(fields)


def _as_text(number: int, case: Case) -> str:
    spectrum = " ".join(c for c in spectrum_cells(case.parameters, case.spectrum) if c != "-")
    title = f"# case {number}: {spectrum}, {'' if case.walk_regular else 'not '}walk-regular"
    width = len(str(max(map(max, case.matrix))))
    rows = (" ".join(f"{entry:{width}}" for entry in row) for row in case.matrix)
    return "\n".join([title, *rows, ""])
