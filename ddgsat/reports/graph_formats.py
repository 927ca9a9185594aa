"""Write graphs for nauty, GAP, Magma, Sage and scripts, each as soon as it arrives."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TextIO

from ddgsat.errors import Incomplete, require_known
from ddgsat.graphs.ddg import DDG
from ddgsat.reports import records
from ddgsat.reports.cells import given
from ddgsat.results.listing import GraphList
from ddgsat.results.result import Result
from ddgsat.words import counted


def _sparse6(graph: DDG) -> str:
    import networkx

    encoded: bytes = networkx.to_sparse6_bytes(graph.to_networkx(), header=False)
    return encoded.decode("ascii").strip()


def json_fields(graph: DDG) -> dict[str, object]:
    """What JSON output says of a DDG. Vertices count from 0."""
    return {
        "parameters": graph.parameters,
        "graph6": graph.graph6,
        "classes": graph.classes,
        "quotient": graph.quotient,
        "multiplicities": graph.spectrum,
        "walk_regular": graph.walk_regular,
    }


class _Format(NamedTuple):
    """The text of one graph and what surrounds it. `comment` starts a comment, where any can."""

    graph: Callable[[DDG, dict[str, object]], str]
    opening: str = ""
    between: str = ""
    closing: str = ""
    comment: str = ""


_FORMATS = {
    "graph6": _Format(lambda graph, _: graph.graph6 + "\n"),
    "sparse6": _Format(lambda graph, _: _sparse6(graph) + "\n"),
    "matrix": _Format(
        lambda graph, _: "\n".join(records.digits(graph)) + "\n", between="\n", comment="#"
    ),
    "json": _Format(lambda graph, marks: json.dumps(json_fields(graph) | marks) + "\n"),
    "gap": _Format(
        lambda graph, _: f"\n  {records.bracketed(graph)}", "graphs := [", ",", "\n];\n", "#"
    ),
    "magma": _Format(
        lambda graph, _: f"\n  Graph< {graph.v} | Matrix(Integers(), {records.bracketed(graph)}) >",
        "graphs := [*",
        ",",
        "\n*];\n",
        "//",
    ),
    "sage": _Format(
        lambda graph, _: (
            f'\n  Graph(matrix({records.bracketed(graph)}), format="adjacency_matrix")'
        ),
        "graphs = [",
        ",",
        "\n]\n",
        "#",
    ),
    "gap-records": _Format(lambda graph, _: records.gap(graph), "graphs := [", ",", "\n];\n", "#"),
    "grape": _Format(lambda graph, _: records.gap(graph), "graphs := [", ",", records.GRAPE, "#"),
    "magma-records": _Format(
        lambda graph, _: records.magma(graph), records.MAGMA + "graphs := [*", ",", "\n*];\n", "//"
    ),
    "sage-records": _Format(lambda graph, _: records.sage(graph), "graphs = [", ",", "\n]\n", "#"),
}

GRAPH_FORMATS = tuple(_FORMATS)

WORDLESS = ("graph6", "sparse6")
"""nauty and NetworkX refuse these with any comment, so a caveat has to go to standard error."""

_CUT_SHORT = "the search was cut short"


def graph6_of(graphs: Iterable[DDG]) -> Iterable[str]:
    """A long list has the text at hand, and need not make its graphs."""
    return graphs.graph6() if isinstance(graphs, GraphList) else (g.graph6 for g in graphs)


def caveats(only: str | None, incomplete: str | None) -> list[str]:
    """Why a list is not the whole set, in sentences of one line."""
    sentences = [f"This list has only {only}."] * bool(only)
    sentences += [f"This list is incomplete: {incomplete}."] * bool(incomplete)
    return [" ".join(sentence.split()) for sentence in sentences]


def json_caveats(only: str | None, incomplete: str | None) -> dict[str, object]:
    return given(only=only, incomplete=incomplete)


def shortfall(result: Result) -> str | None:
    """Why the graphs of `result` may not be all, or None if they are."""
    causes = []
    if not result.complete:
        causes.append("it is that of one shard" if result.shard_finished else _CUT_SHORT)
    if result.unlisted:
        causes.append(f"it leaves out {counted(result.unlisted, 'known graph')}")
    return ", and ".join(causes) or None


def write_graphs(
    graphs: Iterable[DDG],
    format: str,
    out: TextIO,
    *,
    only: str | None = None,
    incomplete: str | None = None,
) -> None:
    """Write `graphs` in one of GRAPH_FORMATS.

    `only` names a filter, as `Result.only` does, and `incomplete` says why graphs may be missing.
    The text states both, in every format but graph6 and sparse6. If `graphs` raises, as a search
    that is cut short does, the text is still well formed, and says that it is incomplete.
    """
    require_known("format", format, GRAPH_FORMATS)
    if format == "graph6" and isinstance(graphs, GraphList):
        out.writelines(code + "\n" for code in graphs.graph6())
        return
    form, marks, written = _FORMATS[format], json_caveats(only, incomplete), False

    def close(why: str | None) -> None:
        out.write(("" if written else form.opening) + form.closing)
        if form.comment:
            out.writelines(f"{form.comment} {sentence}\n" for sentence in caveats(only, why))
        elif format == "json" and why and not (written and why == incomplete):
            out.write(json.dumps({"graphs": []} | json_caveats(only, why)) + "\n")

    try:
        for graph in graphs:
            text = form.graph(graph, marks)
            out.write((form.between if written else form.opening) + text)
            written = True
            if not isinstance(graphs, Sequence):
                out.flush()
    except BaseException as error:
        # Bad input, before anything is written, leaves no list at all.
        if written or isinstance(error, Incomplete | KeyboardInterrupt):
            close(f"{incomplete}; and it breaks off here" if incomplete else _CUT_SHORT)
        raise
    close(incomplete)


def write_result(result: Result, format: str, out: TextIO) -> None:
    """Write the graphs of a result, with its filter and whether any may be missing."""
    write_graphs(result.graphs, format, out, only=result.only, incomplete=shortfall(result))
