"""Edge lists: two integers a line, or DIMACS, or a list of pairs in brackets."""

import re
from collections.abc import Iterable, Sequence

from ddgsat.errors import InputError
from ddgsat.files.brackets import Row
from ddgsat.files.numbers import MAX_ORDER, Line, fields, integer, require_order
from ddgsat.files.text import Source, error_at, faults_at
from ddgsat.graphs.graph import Graph

DIMACS_HEADER = re.compile(r"p\s+(?:edges?|col)\s+([0-9]{1,9})\s+([0-9]{1,9})")

Labelled = tuple[Graph, Sequence[int]]
"""A graph on 0, …, v − 1, and what the file calls each vertex."""


def pair(text: str) -> list[int] | None:
    """The ends of the edge in a line, which may also be in DIMACS's or NetworkX's form.

    >>> [pair(text) for text in ("3,4", "e 3 4", "3 4 {}", "(3, 4)", "3 4 5")]
    [[3, 4], [3, 4], [3, 4], [3, 4], None]
    """
    words = fields(re.sub(r"^e\s|\{\}$|\{'weight': 1(\.0)?\}$|[()]|\s--\s", " ", text))
    ends = [end for word in words[:3] if (end := integer(word)) is not None]
    return ends if len(ends) == len(words) == 2 else None


def _is_title(text: str) -> bool:
    """A line that starts or ends with a number may be a damaged edge, and is no title."""
    words = fields(text)
    if re.search("(?i)graph|vert|edge|=", text):
        return True
    return integer(words[0]) is None and integer(words[-1]) is None


def from_lines(source: Source, lines: Iterable[Line]) -> tuple[Labelled, int]:
    """The one graph of an edge list, and its first line. Titles may stand only above the edges."""
    edges: list[Row] = []
    counts: Row | None = None
    for line, text in lines:
        if not text or re.match(r"c(\s|$)(?![0-9]+$)", text):
            continue
        if ends := pair(text):
            edges.append((line, ends))
            if len(edges) > MAX_ORDER**2:
                cause = f"there are too many edges for {MAX_ORDER} vertices, which is the limit"
                raise error_at(source, line, cause)
        elif not (edges or counts) and (header := DIMACS_HEADER.fullmatch(text)):
            counts = line, [int(header[1]), int(header[2])]
        elif not (edges or counts) and re.fullmatch("[0-9]{1,9}", text):
            counts = line, [int(text)]
        elif edges or not _is_title(text):
            cause = f"expected an edge as two integers, not {text[:40]!r} (start a title with #)"
            raise error_at(source, line, cause)
    start = (counts or edges[0])[0]
    if not counts and _starts_with_counts(source, edges):
        counts, edges = edges[0], edges[1:]
    return from_pairs(source, edges, counts), start


def _starts_with_counts(source: Source, edges: list[Row]) -> bool:
    """Whether the first pair is the numbers of vertices and edges, and so no edge."""
    line, (v, size) = edges[0]
    ends = {end for _, edge in edges[1:] for end in edge}
    if not ends or min(ends) < 0 or max(ends) > v:
        return False
    if size > max(ends) + 1 or size == v == len(edges) - 1:
        return True
    if size == len(edges) - 1 and len(ends) == v:
        cause = "this may be an edge or the numbers of vertices and edges"
        raise error_at(source, line, f"{cause}; move an edge down, or put 'p edge' before numbers")
    return False


def from_pairs(source: Source, edges: list[Row], counts: Row | None = None) -> Labelled:
    """The graph whose vertices are the integers that occur, or as many as `counts` declares."""
    seen: set[tuple[int, int]] = set()
    ends: set[int] = set()
    for line, (x, y) in edges:
        if x == y or (x, y) in seen:
            cause = f"vertex {x} has a loop" if x == y else f"the edge {x} {y} is repeated"
            raise error_at(source, line, cause)
        seen.add((x, y))
        ends.update((x, y))
        with faults_at(source, line):
            require_order(len(ends))
    single = [(line, x, y) for line, (x, y) in edges if (y, x) not in seen]
    if 0 < len(single) < len(edges):
        line, x, y = single[0]
        cause = f"the edge {x} {y} is listed in one direction, but others in both"
        raise error_at(source, line, cause)
    labels: Sequence[int] = sorted(ends)
    if counts:
        with faults_at(source, counts[0]):
            labels = _declared(counts[1], ends, {len(edges), len(single) or len(edges) // 2})
    index = {label: x for x, label in enumerate(labels)}
    return Graph.from_edges(len(labels), ((index[x], index[y]) for x, y in seen)), labels


def _declared(counts: list[int], ends: set[int], sizes: set[int]) -> range:
    v = counts[0]
    require_order(v)
    if counts[1:] and counts[1] not in sizes:
        raise InputError(f"{counts[1]} edges are announced, but {max(sizes)} follow")
    labels = range(v) if 0 in ends else range(1, v + 1)
    if outside := ends.difference(labels):
        raise InputError(f"{v} vertices are announced, but there is a vertex {max(outside)}")
    return labels


def could_be_neighbours(rows: list[Row]) -> bool:
    """Whether a list of pairs also reads as the neighbours of each vertex in a union of cycles."""
    for first in (0, 1):
        arcs = {(x, y) for x, (_, row) in enumerate(rows, first) for y in row}
        if len(arcs) == 2 * len(rows) and all(x != y and (y, x) in arcs for x, y in arcs):
            return len(rows) > 3
    return False
