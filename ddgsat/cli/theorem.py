"""What `prove` and `check-proof` share: the choice of a checker, and how a theorem is printed."""

import json
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ddgsat.proofs.checker.certificate import Theorem

checker_option = click.option(
    "--checker",
    metavar="NAME",
    help="drat-trim or dratify (default: drat-trim where it is on PATH).",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def print_theorem(theorem: "Theorem", as_json: bool) -> None:
    graphs = [graph.graph6 for graph in theorem.graphs]
    if as_json:
        fields = {
            "parameters": theorem.parameters,
            "statement": str(theorem),
            "count": len(graphs),
            "graphs": graphs,
            "cases": theorem.cases,
            "proofs": theorem.proofs,
            "checker": theorem.checker,
        }
        click.echo(json.dumps(fields))
    else:
        click.echo("\n".join([str(theorem), *graphs]))
        counts = f"cases: {theorem.cases}; DRAT proofs: {theorem.proofs}"
        click.echo(f"{counts}, checked by {theorem.checker}", err=True)
