"""`exists` on a range, by processor time: python benchmarks/existence.py --help."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

import click

from ddgsat.engines.settings import REVISION
from ddgsat.existence.inquiry import Inquiry
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.parameters.parsing import as_range

BANDS = (range(1, 51), range(51, 65), range(65, 101), range(101, 129))


def read(table: Path) -> dict[Parameters, dict[str, Any]]:
    """The last line for each set."""
    lines = map(json.loads, table.read_text().splitlines() if table.exists() else ())
    return {Parameters(*line["parameters"]): line for line in lines}


def report(lines: dict[Parameters, dict[str, Any]]) -> None:
    bands = [found for band in BANDS if (found := [p for p in sorted(lines) if p.v in band])]
    words = {False: "no", True: "yes", None: "open"}
    counts = [Counter((words[lines[p]["exists"]], lines[p]["method"]) for p in b) for b in bands]
    print("| answer | method |", " | ".join(f"{b[0].v} to {b[-1].v}" for b in bands), "|")
    print("| --- | --- |" + " --: |" * len(bands))
    for key in sorted(set().union(*counts)):
        print(f"| {key[0]} | {key[1] or ''} |", " | ".join(str(c[key]) for c in counts), "|")
    given = [line["seconds"] for line in lines.values() if line["exists"] is None]
    if given:
        print(f"\nEach open set had {min(given):.1f} to {max(given):.1f} processor seconds.")


@click.command()
@click.argument("orders", metavar="RANGE")
@click.argument("table", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--seconds", default=15.0, show_default=True, help="For each set, over all runs.")
def main(orders: str, table: Path, seconds: float) -> None:
    """Append to TABLE the lines of `exists --json`, and print how many sets each method decided.

    A set that TABLE has as open gets the rest of its time, with other random choices. Its
    exhaustive search starts again.
    """
    lines = read(table)
    searched = {p: line for p, line in lines.items() if line["method"] in ("group", "search")}
    found = [
        verify(Graph.from_graph6(g), p) for p, line in searched.items() for g in line["graphs"]
    ]
    sets = list(feasible_parameters(as_range(orders, 128)))
    with table.open("a") as out:
        for p in sets:
            before = lines.get(p, {"exists": None, "seconds": 0})
            if before["exists"] is None and before["seconds"] < seconds:
                inquiry = Inquiry(p, found, seed=round(before["seconds"]))
                inquiry.advance(seconds - before["seconds"])
                spent = round(before["seconds"] + inquiry.seconds, 2)
                lines[p] = inquiry.answer.as_json() | {"seconds": spent, "revision": REVISION}
                print(json.dumps(lines[p]), file=out, flush=True)
    report({p: lines[p] for p in sets if p in lines})


if __name__ == "__main__":
    main()
