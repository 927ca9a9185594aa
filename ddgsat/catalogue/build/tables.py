"""The tables of docs/classification.md. Each stands below a comment `<!-- table: NAME -->`."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from ddgsat.catalogue.build.certificates import TABLE, Row, figure, read_table
from ddgsat.catalogue.entry import Entry
from ddgsat.catalogue.file import SHIPPED
from ddgsat.catalogue.literature import outside_proof, sources
from ddgsat.catalogue.wording import method_name, rests_on
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import eigenvalues, spectra
from ddgsat.published import LAST_ORDER, published_rows

PAGE = Path(__file__).parents[3] / "docs" / "classification.md"

_BAND_ENDS = LAST_ORDER, 50, 64
"""The totals are given for the vertices up to each of these, and for the rest."""

_ORIGINS = {
    "made by": "a construction",
    "made from": "switching",
    "found by tabu": "tabu search under a group",
    "found by exhaustive": "exhaustive search under a group",
    "": "the Gram search",
}
"""How the reason of a "yes" begins, and the method that gives it."""


def with_tables(page: str, entries: Sequence[Entry]) -> str:
    """`page` with every table written anew, from `entries` in the catalogue's order."""
    printed, small, medium, _ = (bands := _bands(entries)).values()
    certificates = read_table(SHIPPED.with_name(TABLE))
    tables = {
        "totals": _totals(bands),
        "first graphs": _first_graphs(bands),
        "up to 39": _beside_the_paper(printed),
        "none up to 39": _without_graphs(printed),
        "beyond": _complete(entries[len(printed) :]),
        "none beyond": _without_graphs([*small, *medium]),
        "unfinished": _unfinished(small),
        "certificates": _certificates(bands, certificates),
        "uncertified": _uncertified(entries, certificates),
        "outside theorems": _outside_theorems(entries),
        "sources": _table(["source", "read"], (s[1:] for s in sources().values())),
    }
    return re.sub(
        r"<!-- table: (.*) -->\n(?:\|.*\n)*",
        lambda match: f"<!-- table: {match[1]} -->\n{tables[match[1]]}",
        page,
    )


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def _bands(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    ends = (*_BAND_ENDS, entries[-1].parameters.v)
    return {
        f"{low + 1} to {high}": [entry for entry in entries if low < entry.parameters.v <= high]
        for low, high in zip((3, *_BAND_ENDS), ends, strict=True)
    }


def _totals(bands: Mapping[str, Sequence[Entry]]) -> str:
    def kind(entry: Entry) -> tuple[int, str]:
        if entry.exists:
            return (
                (0, "all graphs known") if entry.status == "complete" else (1, "some graphs known")
            )
        if entry.exists is None:
            return (4, "open, but for an outside theorem") if outside_proof(entry) else (5, "open")
        if entry.argument == "search":
            return 3, "no graph: exhaustive search"
        return 2, f"no graph: {method_name(str(entry.argument))}"

    rows = _counted(bands, kind)
    sizes = [*map(len, bands.values())]
    return _table(["vertices", *bands, "all"], [["**feasible sets**", *sizes, sum(sizes)], *rows])


def _first_graphs(bands: Mapping[str, Sequence[Entry]]) -> str:
    def kind(entry: Entry) -> tuple[int, str]:
        origin = dict(entry.origins).get(1, "")
        return next(
            (place, name)
            for place, (start, name) in enumerate(_ORIGINS.items())
            if origin.startswith(start)
        )

    with_graphs = {name: [entry for entry in band if entry.exists] for name, band in bands.items()}
    return _table(["vertices", *bands, "all"], _counted(with_graphs, kind))


def _counted(
    bands: Mapping[str, Sequence[Entry]], kind: Callable[[Entry], tuple[int, str]]
) -> list[list[object]]:
    """For each kind, in their order: its name, its entries in each band, and their sum."""
    counts = [Counter(map(kind, band)) for band in bands.values()]
    totals = sum(counts, Counter[tuple[int, str]]())
    return [[one[1], *(band[one] for band in counts), totals[one]] for one in sorted(totals)]


def _beside_the_paper(entries: Sequence[Entry]) -> str:
    printed = {(row.parameters, row.spectrum): row for row in published_rows()}
    rows = []
    for entry in entries:
        p = entry.parameters
        for spectrum in spectra(p):
            if listed := [graph for graph in entry.listed if graph.spectrum == spectrum]:
                powers = " ".join(f"{x}^{times}" for x, times in eigenvalues(p, spectrum) if times)
                answers = {graph.walk_regular for graph in listed}
                regular = "mixed" if len(answers) > 1 else "yes" if True in answers else "no"
                row = printed[p, spectrum]
                theirs = f"{'' if row.status == 'exact' else 'at least '}{row.count}"
                theirs = theirs if theirs == str(len(listed)) else f"**{theirs}**"
                rows.append([p, powers, regular, len(listed), theirs, rests_on(entry)])
    headings = ["parameters", "spectrum", "walk-regular", "graphs", "as printed", "rests on"]
    return _table(headings, rows)


def _complete(entries: Sequence[Entry]) -> str:
    complete = (entry for entry in entries if entry.status == "complete" and entry.known)
    rows = ([entry.parameters, f"{entry.known:,}", rests_on(entry)] for entry in complete)
    return _table(["parameters", "graphs", "rests on"], rows)


def _grouped(entries: Iterable[Entry], key: Callable[[Entry], str]) -> list[tuple[str, str]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(str(entry.parameters))
    return [(name, " ".join(groups[name])) for name in sorted(groups, key=str.lower)]


def _without_graphs(entries: Sequence[Entry]) -> str:
    empty = (entry for entry in entries if entry.exists is False)
    return _table(["rests on", "parameters"], _grouped(empty, rests_on))


def _unfinished(entries: Sequence[Entry]) -> str:
    def hours(entry: Entry) -> str:
        if not (estimate := entry.estimate):
            return ""
        return f"{'over ' * estimate['at_least']}{estimate['seconds'] / 3600:,.0f}"

    unfinished = (entry for entry in entries if entry.status != "complete")
    rows = ([e.parameters, f"{e.known:,}", int(e.seconds), hours(e)] for e in unfinished)
    return _table(["parameters", "graphs found", "seconds spent", "hours needed"], rows)


def _certificates(bands: Mapping[str, Sequence[Entry]], table: Mapping[Parameters, Row]) -> str:
    def share(entries: Sequence[Entry], exists: bool) -> str:
        complete = [e for e in entries if e.status == "complete" and e.exists == exists]
        return f"{sum(entry.certified for entry in complete)} of {len(complete)}"

    rows = []
    for name, band in bands.items():
        held = [table.get(entry.parameters, {}) for entry in band if entry.certified]
        make, check = (sum(figure(row, f"{x}_seconds") for row in held) for x in ("make", "check"))
        largest = max((figure(row, "bytes") for row in held), default=0) / 1e6
        figures = [f"{make:,.0f}", f"{check:,.0f}", f"{largest:.1f}"]
        rows.append([name, share(band, False), share(band, True), *figures])
    headings = ["vertices", "sets with no graph", "complete sets with graphs"]
    return _table([*headings, "seconds to make", "seconds to check", "largest, in MB"], rows)


def _uncertified(entries: Sequence[Entry], table: Mapping[Parameters, Row]) -> str:
    def obstacle(entry: Entry) -> str:
        row = table[entry.parameters]
        if not row["obstacle"].startswith("time"):
            return row["obstacle"].split(": ")[-1].removesuffix("; nothing is proved")
        stage = "quotient matrices" if "quotient" in row["obstacle"] else "graphs of a case"
        return f"still listing the {stage} after {int(figure(row, 'make_seconds'))} s"

    left = [entry for entry in entries if entry.status == "complete" and not entry.certified]
    rows = _grouped((entry for entry in left if entry.parameters in table), obstacle)
    if untried := sum(entry.parameters not in table for entry in left):
        rows.append(("not tried", f"the other {untried}"))
    return _table(["what stopped it", "parameters"], rows)


def _outside_theorems(entries: Sequence[Entry]) -> str:
    proofs = ((entry.parameters, outside_proof(entry)) for entry in entries)
    rows = ([p, proof.source.name, proof.says] for p, proof in proofs if proof)
    return _table(["parameters", "source", "argument"], rows)
