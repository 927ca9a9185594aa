"""`ddgsat catalogue`: look up the results that come with the package."""

import json
import re
import sys
from typing import TYPE_CHECKING, Any

import click

from ddgsat.cli.options import chosen_format
from ddgsat.errors import Incomplete
from ddgsat.reports.cells import count_cell
from ddgsat.reports.durations import needed
from ddgsat.reports.graph_formats import (
    GRAPH_FORMATS,
    WORDLESS,
    caveats,
    json_caveats,
    shortfall,
    write_graphs,
)
from ddgsat.reports.table import TABLE_FORMATS, write_table

if TYPE_CHECKING:
    from ddgsat.catalogue import Entry, Listed


def _integers(
    context: click.Context, option: click.Parameter, text: str | None
) -> list[int] | None:
    if text is not None and not re.fullmatch(r"\W*([0-9]{1,9}\b\W*){4}", text):
        raise click.BadParameter("expected four integers f1,f2,g1,g2")
    return None if text is None else [int(word) for word in re.findall("[0-9]+", text)]


@click.command()
@click.argument("selection", metavar="[RANGE|P|NAME]", nargs=-1)
@click.option("--graphs", is_flag=True, help="List the graphs rather than the parameter sets.")
@click.option(
    "--status", type=click.Choice(["complete", "at-least", "open"]), help="Such sets only."
)
@click.option("--walk-regular/--not-walk-regular", default=None, help="Such graphs only.")
@click.option("--multiplicities", metavar="F1,F2,G1,G2", callback=_integers, help="One spectrum.")
@click.option("--min-group-order", type=int, metavar="N", help="At least N automorphisms.")
@click.option("--max-group-order", type=int, metavar="N", help="At most N automorphisms.")
@click.option(
    "--format",
    type=click.Choice(list(dict.fromkeys(TABLE_FORMATS + GRAPH_FORMATS))),
    help="A listing (text, json), the classification table, or the graphs themselves.",
)
@click.option("--json", "as_json", is_flag=True, help="One JSON object a line.")
def command(
    selection: tuple[str, ...],
    graphs: bool,
    status: str | None,
    format: str | None,
    as_json: bool,
    **properties: Any,
) -> None:
    """Look up the results that come with ddgsat, without a search."""
    from ddgsat.catalogue.query import NAME, entries, filter_name, named

    form, text = chosen_format(format, as_json, "text"), " ".join(selection)
    one = named(text) if NAME.fullmatch(text) else None
    chosen = one.parameters if one else text or None
    status = status and status.replace("-", " ")
    found, only = entries(chosen, status=status, **properties), filter_name(status, **properties)
    listed = [graph for entry in found for graph in entry.listed if one in (None, graph)]
    # A set may lack graphs of the filter although it lists none, so all the sets count here.
    scope = [] if one else [entry.outline() for entry in entries(chosen, status=status)]
    narrowed, lacking = any(value is not None for value in properties.values()), shortfall(scope)
    if form in ("text", "json") and (graphs or one):
        marks = json_caveats(only, lacking)
        lines = [_graph_line(graph, form, marks) for graph in listed]
        _write_listing(lines, form, only, lacking)
    elif form in ("text", "json"):
        lines = [_entry_line(entry, form, only) for entry in found]
        _write_listing(lines, form, only, lacking if narrowed else None)
    elif form in GRAPH_FORMATS:
        chosen_graphs = (graph.graph() for graph in listed)
        write_graphs(chosen_graphs, form, sys.stdout, only=only, incomplete=lacking)
    elif graphs or one or narrowed:
        raise click.UsageError(f"--format {form} is the table of whole sets, not of chosen graphs")
    else:
        write_table((entry.result() for entry in found), form, sys.stdout, only=only)
    sys.stdout.flush()
    if unfinished := sum(not result.complete for result in scope):
        click.echo(f"Unfinished sets, which may have more graphs: {unfinished}.", err=True)
    if unlisted := sum(result.unlisted for result in scope):
        click.echo(f"Graphs that were found, but are not shipped: {unlisted}.", err=True)
    if form in WORDLESS:
        for sentence in caveats(only, None):
            click.echo(sentence, err=True)
        if lacking:
            raise Incomplete(f"this list is incomplete, which {form} cannot say")


def _write_listing(lines: list[str], form: str, only: str | None, lacking: str | None) -> None:
    if form == "text":
        lines += [f"# {sentence}" for sentence in caveats(only, lacking)]
    elif lacking and not lines:
        lines = [json.dumps({"graphs": []} | json_caveats(only, lacking))]
    sys.stdout.writelines(line + "\n" for line in lines)


def _entry_line(entry: "Entry", form: str, only: str | None) -> str:
    if form == "json":
        codes = [graph.graph6 for graph in entry.listed]
        return json.dumps(entry.fields() | {"graphs": codes} | json_caveats(only, None))
    count = count_cell(len(entry.listed) + entry.unlisted, entry.status == "complete")
    note = entry.reason or " ".join(entry.engines)
    if entry.estimate:
        note = f"{entry.estimate['engine']} needs {needed(entry.estimate)}"
    line = f"{entry.parameters!s:<21} {count:>7}  {entry.status:<8} {entry.seconds:>8.1f} s  {note}"
    return line.rstrip()


def _graph_line(graph: "Listed", form: str, marks: dict[str, object]) -> str:
    if form == "json":
        return json.dumps(
            {
                "name": graph.name,
                "parameters": graph.parameters,
                "multiplicities": graph.spectrum,
                "walk_regular": graph.walk_regular,
                "group_order": graph.group_order,
                "graph6": graph.graph6,
            }
            | marks
        )
    spectrum = ",".join(map(str, graph.spectrum))
    regular = "walk-regular" if graph.walk_regular else "not walk-regular"
    return f"{graph.name:<24} {spectrum:<12} {regular:<17} group order {graph.group_order}"
