"""Rewrite the tables of docs/classification.md from the catalogue and the list of certificates.

python benchmarks/classification.py
"""

import csv
import re
from pathlib import Path

from ddgsat import catalogue
from ddgsat.parameters.bose_connor import bose_connor
from ddgsat.parameters.spectrum import spectra
from ddgsat.published import published_rows
from ddgsat.reports.cells import count_cell, spectrum_cells
from ddgsat.reports.durations import needed

HERE = Path(__file__).parent
PAGE = HERE.parent / "docs" / "classification.md"
LETTERS = {"sat/columns": "S", "cpsat/columns": "P", "gram": "G", "rows": "R", "sat/edges": "E"}


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def methods(entry):
    with (HERE / "certificates.csv").open() as file:
        certified = {row["parameters"] for row in csv.DictReader(file)}
    letters = [letter for name, letter in LETTERS.items() if name in entry.engines]
    letters += ["C"] * (str(entry.parameters) in certified) + ["B"] * bool(
        bose_connor(entry.parameters)
    )
    return " ".join(letters)


def spectrum_rows(entries):
    """For each spectrum that has graphs: the entry, the spectrum and the table's first cells."""
    for entry in entries:
        p = entry.parameters
        for spectrum in spectra(p):
            if listed := [graph for graph in entry.listed if graph.spectrum == spectrum]:
                powers = " ".join(cell for cell in spectrum_cells(p, spectrum) if cell != "-")
                answers = {graph.walk_regular for graph in listed}
                regular = "mixed" if len(answers) > 1 else "yes" if True in answers else "no"
                yield entry, spectrum, [p, powers, regular, len(listed)]


def up_to_39():
    printed = {(row.parameters, row.spectrum): row for row in published_rows()}
    rows = []
    for entry, spectrum, cells in spectrum_rows(catalogue.entries("4-39")):
        theirs = printed[entry.parameters, spectrum]
        text = count_cell(theirs.count or 0, theirs.status == "exact")
        rows.append([*cells, text if text == str(cells[-1]) else f"**{text}**", methods(entry)])
    return table(["parameters", "spectrum", "WR", "graphs", "as printed", "confirmed by"], rows)


def beyond():
    rows = spectrum_rows(catalogue.entries("40-50", status="complete"))
    headings = ["parameters", "spectrum", "WR", "graphs", "confirmed by"]
    return table(headings, [[*cells, methods(entry)] for entry, _, cells in rows])


def without_graphs(orders):
    groups = {}
    for entry in catalogue.entries(orders, status="complete"):
        if not entry.listed:
            groups.setdefault(methods(entry), []).append(str(entry.parameters))
    rows = [[letters, " ".join(sets)] for letters, sets in groups.items()]
    return table(["confirmed by", "parameters"], rows)


def unfinished():
    rows = []
    for entry in catalogue.entries("40-50"):
        if entry.status != "complete":
            need = needed(entry.estimate) if entry.estimate else "none made"
            found = len(entry.listed) + entry.unlisted
            rows.append([entry.parameters, f"{found:,}", f"{entry.seconds:.0f}", need])
    return table(["parameters", "graphs found", "processor seconds spent", "estimate"], rows)


def page():
    tables = {
        "up to 39": up_to_39(),
        "none up to 39": without_graphs("4-39"),
        "beyond": beyond(),
        "none beyond": without_graphs("40-50"),
        "unfinished": unfinished(),
    }
    return re.sub(
        r"<!-- table: (.*) -->\n(?:\|.*\n)*",
        lambda match: f"<!-- table: {match[1]} -->\n{tables[match[1]]}",
        PAGE.read_text(encoding="utf-8"),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
