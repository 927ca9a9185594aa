"""`ddgsat crosscheck`: compare engines with each other, and with someone else's result."""

import json
import sys
from collections import Counter
from contextlib import closing
from typing import TYPE_CHECKING, Any

import click

from ddgsat.cli.options import search_options
from ddgsat.errors import CheckFailed, Incomplete
from ddgsat.files.formats import REFERENCE_FORMATS
from ddgsat.reports.cells import count_cell
from ddgsat.reports.folding import folded
from ddgsat.words import counted

if TYPE_CHECKING:
    from ddgsat.comparison.findings import Comparison

_ONE_ENGINE = ("engine", "encoding", "solver", "cardinality", "symmetry_breaking")


@click.command()
@click.argument("selection", metavar="RANGE|P", nargs=-1, required=True)
@click.option(
    "--engines",
    metavar="A,B",
    help="Such as sat,gram,rows,cpsat,sat/edges (default: sat,gram; with --against, sat).",
)
@click.option("--against", metavar="FILE", help="A list of graphs or a CSV of counts; - is stdin.")
@click.option(
    "--input-format",
    type=click.Choice(REFERENCE_FORMATS),
    metavar="FORMAT",
    help=f"How to read a FILE that has two readings: {', '.join(REFERENCE_FORMATS)}.",
)
@click.option("--trivial", is_flag=True, help="Include the trivial families.")
@click.option("--json", "as_json", is_flag=True, help="One JSON object a parameter set.")
@search_options(without=(*_ONE_ENGINE, "connected", "store", "scheduler", "shard"))
def command(selection: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Compare the graphs of several engines, or of a file.

    The exit status is 1 on a difference, and otherwise 3 if a search was cut short.
    """
    from ddgsat.cli.progress import watching
    from ddgsat.comparison.run import crosscheck

    verdicts: Counter[str] = Counter()
    strays = False
    with watching() as watch:
        found = crosscheck(" ".join(selection), stop=watch.stop, progress=watch.show, **options)
        with closing(found):
            for comparison in found:
                if comparison.parameters and not (verdicts or as_json):
                    click.echo(_start("parameters", "verdict") + "graphs")
                click.echo(_as_json(comparison) if as_json else _as_text(comparison))
                for result in comparison.results.values():
                    watch.add(result)
                if comparison.parameters:
                    verdicts[comparison.verdict] += 1
                else:
                    strays = comparison.verdict == "differ"
    totals = ", ".join(f"{number} {verdict}" for verdict, number in sorted(verdicts.items()))
    watch.sum_up(counted(verdicts.total(), "parameter set") + f": {totals}" * bool(totals))
    if verdicts["not compared"] and watch.stop.is_set():
        raise KeyboardInterrupt
    if verdicts["differ"]:
        raise CheckFailed(
            f"there are differences in {counted(verdicts['differ'], 'parameter set')}"
        )
    if strays:
        raise CheckFailed("the file has invalid entries")
    if verdicts["not compared"]:
        raise Incomplete("a search was cut short, so not everything was compared")


def _as_json(comparison: "Comparison") -> str:
    fields = {
        "parameters": comparison.parameters,
        "verdict": comparison.verdict,
        "engines": {
            name: {"count": len(result.graphs), "complete": result.complete}
            for name, result in comparison.results.items()
        },
        "findings": [finding._asdict() for finding in comparison.findings],
    }
    return json.dumps(fields)


def _start(parameters: object, verdict: str) -> str:
    return f"{parameters!s:20} {verdict:12} "


def _as_text(comparison: "Comparison") -> str:
    counts = ", ".join(
        f"{name} {count_cell(len(result.graphs), result.complete)}"
        for name, result in comparison.results.items()
    )
    start = _start(comparison.parameters, comparison.verdict)
    title = folded(start + counts, sys.stdout, len(start))
    lines = [title if comparison.parameters else "elsewhere in the file"]
    for kind, message, graph6, _ in comparison.findings:
        lines.append(folded(f"  {kind}: {message}" + (f": {graph6}" if graph6 else ""), sys.stdout))
    return "\n".join(lines)
