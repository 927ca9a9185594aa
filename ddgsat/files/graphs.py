"""The one reader of graph files. It finds the format from the first lines, then keeps to it."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ddgsat.files import edges, nauty
from ddgsat.files.brackets import Row, opens_list
from ddgsat.files.matrices import MAX_TITLES, blocks, rectangle
from ddgsat.files.numbers import Line, fields, integer, plain_lines
from ddgsat.files.text import Source, error_at, faults_at
from ddgsat.graphs.graph import Graph
from ddgsat.stopping import checkpoint


class ReadGraph(NamedTuple):
    """A graph, and the line on which it starts."""

    graph: Graph
    line: int


class LabelledGraph(NamedTuple):
    """A ReadGraph with the file's own names for the vertices, where it has any."""

    graph: Graph
    line: int
    labels: Sequence[int] | None = None


_Reader = Callable[[Source, Iterable[Line]], Iterator[LabelledGraph]]


def _read_nauty(source: Source, lines: Iterable[Line]) -> Iterator[LabelledGraph]:
    for line, text in lines:
        if text := nauty.unwrapped(text):
            with faults_at(source, line):
                graph = nauty.decode(text)
            yield LabelledGraph(graph, line)


def _read_json(source: Source, lines: Iterable[Line]) -> Iterator[LabelledGraph]:
    """Our own output: an object a line, with "graph6" or a list "graphs"."""
    for line, text in lines:
        if not text:
            continue
        try:
            record = json.loads(text)
            codes = [record["graph6"]] if "graph6" in record else record["graphs"]
        except (ValueError, LookupError, TypeError, RecursionError):
            codes = None
        if not isinstance(codes, list) or not all(code and isinstance(code, str) for code in codes):
            raise error_at(source, line, 'expected a JSON object with "graph6" or "graphs"')
        yield from _read_nauty(source, ((line, code) for code in codes))


def _read_edges(source: Source, lines: Iterable[Line]) -> Iterator[LabelledGraph]:
    (graph, labels), line = edges.from_lines(source, lines)
    yield LabelledGraph(graph, line, labels)


def _read_matrices(source: Source, lines: Iterable[Line]) -> Iterator[LabelledGraph]:
    for rows, bracketed in blocks(source, lines):
        line = rows[0][0]
        pairs = bracketed and all(len(row) == 2 for _, row in rows)
        if pairs and (len(rows) != 2 or any(max(row) > 1 for _, row in rows)):
            if edges.could_be_neighbours(rows):
                cause = "these pairs may be edges or lists of neighbours; write one edge a line"
                raise error_at(source, line, cause)
            graph, labels = edges.from_pairs(source, rows)
            yield LabelledGraph(graph, line, labels)
        else:
            yield LabelledGraph(_from_adjacency(source, rows), line)


def _from_adjacency(source: Source, rows: list[Row]) -> Graph:
    matrix = rectangle(source, rows, square=True).matrix
    columns = tuple(zip(*matrix, strict=True))
    for x, (line, row) in enumerate(rows):
        if others := set(row) - {0, 1}:
            raise error_at(source, line, f"the entry {min(others)} is neither 0 nor 1")
        if row[x]:
            raise error_at(source, line, f"vertex {x} has a loop: the diagonal must be 0")
        if matrix[x][:x] != columns[x][:x]:
            y = next(y for y in range(x) if row[y] != matrix[y][x])
            cause = f"entry ({x},{y}) is {row[y]}, but ({y},{x}) in line {rows[y][0]} is not"
            raise error_at(source, line, f"the matrix is not symmetric: {cause}")
    return Graph(tuple(int("".join(map(str, reversed(row))), 2) for row in matrix))


def _reader_for(source: Source, lines: Iterator[Line], head: list[Line]) -> _Reader:
    """Move lines to `head` until they show the format."""
    pairs = 0
    for line, text in lines:
        if not text:
            continue
        head.append((line, text))
        if len(head) > MAX_TITLES:
            break
        if nauty.is_surely_graph(text):
            return _read_nauty
        if re.match(r'\{\s*"', text) and re.search('"graph[6s]"', text):
            return _read_json
        if edges.DIMACS_HEADER.fullmatch(text):
            return _read_edges
        if edges.pair(text):
            # One pair may be the size of a matrix, and "0 0" starts the matrix of two points.
            pairs += 1
            if pairs == 2:
                return _read_matrices if edges.pair(text) == [0, 0] else _read_edges
        elif _is_matrix_row(text):
            return _read_edges if pairs and not _could_start_matrix(text) else _read_matrices
    if pairs:
        return _read_edges
    # Only words are left, or graph6 that is damaged in every line.
    words = [nauty.unwrapped(text) for _, text in head]
    if any(map(nauty.has_graph6_form, words)) or all(map(nauty.is_nearly_graph, words)):
        return _read_nauty
    return _read_matrices


def _is_matrix_row(text: str) -> bool:
    if opens_list(text):
        return bool(re.search(r"[0-9][\s,]|^[\[{]+$|[=:]\s*\[\*?$", text))
    words = fields(text)
    if len(words) == 1:
        return bool(re.fullmatch("0[0-9]+", words[0]))
    return bool(words) and all(integer(word) is not None for word in words)


def _could_start_matrix(text: str) -> bool:
    return opens_list(text) or re.match(r"[\[\"\s]*0", text) is not None


def read_labelled(source: Source) -> Iterator[LabelledGraph]:
    """As `read_graphs`, with the names that an edge list gives the vertices."""
    lines = plain_lines(source)
    head: list[Line] = []
    reader = _reader_for(source, lines, head)
    if reader is _read_matrices:
        head += islice(lines, 3)
    found = False
    for read in reader(source, chain(head, lines)):
        found = True
        checkpoint(f"line {read[1]:,}")
        yield read
    # An empty file, an empty list and a table without graphs all say that there are none.
    empty_list = re.fullmatch(r"\w+ :?= \[\*?\s*\*?\];?", "".join(text for _, text in head))
    if head and not found and reader is _read_matrices and not empty_list:
        cause = "found no graph6, sparse6, adjacency matrix or edge list"
        raise error_at(source, head[0][0], cause)


def read_graphs(source: Source) -> Iterator[ReadGraph]:
    """Each graph in a file, as it is read; docs/files.md lists the formats and limits.

    An empty file has no graphs. Damaged text is an InputError that names its line.
    """
    return (ReadGraph(graph, line) for graph, line, _ in read_labelled(source))
