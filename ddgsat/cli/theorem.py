"""What `prove` and `check-proof` share: their options, and how theorems are printed."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from ddgsat.cli.progress import marked

if TYPE_CHECKING:
    from ddgsat.proofs.checker.certificate import Theorem

checker_option = click.option(
    "--checker",
    metavar="NAME",
    help="drat-trim or dratify (default: drat-trim where it is on PATH).",
)
jobs_option = click.option("--jobs", type=int, metavar="N", help="Cores to use (default: all).")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a set.")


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
            "replayed": theorem.replayed,
        }
        click.echo(json.dumps(fields))
    else:
        click.echo("\n".join([str(theorem), *graphs]))
        counts = f"cases: {theorem.cases}; DRAT proofs: {theorem.proofs}"
        checked = f", checked by {theorem.checker}" * bool(theorem.proofs)
        click.echo(f"{counts}{checked}; replayed steps: {theorem.replayed}", err=True)


def print_theorems(theorems: Iterable["Theorem"], as_json: bool) -> None:
    """The statements of a range, each as it comes. Only JSON has the graphs."""
    count = 0
    with marked(as_json):
        for theorem in theorems:
            count += 1
            if as_json:
                print_theorem(theorem, as_json)
            else:
                click.echo(theorem)
    click.echo(f"certificates that hold: {count} of {count}", err=True)
