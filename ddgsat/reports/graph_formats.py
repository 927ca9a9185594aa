"""Write graphs for nauty, GAP, Magma, Sage and scripts, each as soon as it arrives."""

import json
from collections.abc import Callable, Iterable
from typing import NamedTuple, TextIO

from ddgsat.errors import require_known
from ddgsat.graphs.ddg import DDG


def _sparse6(graph: DDG) -> str:
    import networkx

    encoded: bytes = networkx.to_sparse6_bytes(graph.to_networkx(), header=False)
    return encoded.decode("ascii").strip()


def _digits(graph: DDG) -> list[str]:
    return [f"{row:0{graph.v}b}"[::-1] for row in graph.rows]


def _bracketed(graph: DDG) -> str:
    return "[\n" + ",\n".join(f"    [{','.join(row)}]" for row in _digits(graph)) + "\n  ]"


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

    graph: Callable[[DDG], str]
    opening: str = ""
    between: str = ""
    closing: str = ""
    comment: str = ""


_FORMATS = {
    "graph6": _Format(lambda graph: graph.graph6 + "\n"),
    "sparse6": _Format(lambda graph: _sparse6(graph) + "\n"),
    "matrix": _Format(lambda graph: "\n".join(_digits(graph)) + "\n", between="\n"),
    "json": _Format(lambda graph: json.dumps(json_fields(graph)) + "\n"),
    "gap": _Format(lambda graph: f"\n  {_bracketed(graph)}", "graphs := [", ",", "\n];\n", "#"),
    "magma": _Format(
        lambda graph: f"\n  Graph< {graph.v} | Matrix(Integers(), {_bracketed(graph)}) >",
        "graphs := [*",
        ",",
        "\n*];\n",
        "//",
    ),
    "sage": _Format(
        lambda graph: f'\n  Graph(matrix({_bracketed(graph)}), format="adjacency_matrix")',
        "graphs = [",
        ",",
        "\n]\n",
        "#",
    ),
}

GRAPH_FORMATS = tuple(_FORMATS)


def write_graphs(graphs: Iterable[DDG], format: str, out: TextIO) -> None:
    """Write `graphs` in one of GRAPH_FORMATS.

    If `graphs` raises, as a search that is cut short does, the text is still well formed, and
    says that it is incomplete where the format has comments.
    """
    require_known("format", format, GRAPH_FORMATS)
    form = _FORMATS[format]
    written = finished = False
    try:
        for graph in graphs:
            out.write((form.between if written else form.opening) + form.graph(graph))
            written = True
            out.flush()
        finished = True
    finally:
        if written or finished:
            out.write(("" if written else form.opening) + form.closing)
        if written and not finished and form.comment:
            out.write(f"{form.comment} This list is incomplete: the search was cut short.\n")
