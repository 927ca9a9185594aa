"""Read a file of matrices and expressions, and choose which of its values are the graphs."""

from collections.abc import Iterable, Iterator

from ddgsat.errors import InputError
from ddgsat.files import building
from ddgsat.files.brackets import Brackets
from ddgsat.files.building import Size
from ddgsat.files.found import Fault, Found, Note, at
from ddgsat.files.matrices import Block, Title, pieces
from ddgsat.files.numbers import Line, announced_order
from ddgsat.files.values import Candidate, Meanings, Rank

MAX_HELD = 200
"""After so many bare lists without a matrix between them, the lists are what the file holds."""

_MAX_HELD_ROWS = 300_000


class _Choice:
    """Gives sure graphs at once. The others wait, and count only if the file has nothing better."""

    def __init__(self, meanings: Meanings) -> None:
        self.meanings = meanings
        self.held: list[Candidate] = []
        self.floor: Rank | None = None

    def offer(self, candidate: Candidate) -> Iterator[Found | Note]:
        node = candidate.node
        if candidate.rank < Rank.SURE and node.label:
            if len(self.meanings.variables) > MAX_HELD:
                self.meanings.variables.clear()
            self.meanings.variables[node.label] = node
        self.held.append(candidate)
        rows = sum(len(each.node.items) for each in self.held)
        crowded = len(self.held) > MAX_HELD or rows > _MAX_HELD_ROWS
        if self.floor is not None or candidate.rank == Rank.SURE or crowded:
            yield from self.settle(Rank.BARE)

    def settle(self, lowest: Rank) -> Iterator[Found | Note]:
        held, self.held = self.held, []
        if self.floor is None and (best := max((c.rank for c in held), default=-1)) >= lowest:
            self.floor = Rank(best)
        floor = Rank.SURE if self.floor is None else self.floor
        # A perfect matching in a list of edge lists is one of them.
        lists = {c.node.label for c in held if c.rank == floor == Rank.BARE} - {""}
        for rank, node, build in held:
            if rank >= floor or node.label in lists:
                with at(node.line):
                    found = build()
                yield found
            elif node.line not in self.meanings.used:
                yield Note(node.line)


def read(lines: Iterable[Line], input_format: str | None, size: Size) -> Iterator[Found | Note]:
    choice = _Choice(meanings := Meanings(input_format, size))
    for piece in pieces(lines):
        if isinstance(piece, Title):
            if v := announced_order(piece.text):
                meanings.size = Size(v)
        elif not isinstance(piece, Block):
            for candidate in meanings.of(piece):
                yield from choice.offer(candidate)
        elif piece.is_note:
            yield Note(piece.rows[0][0])
        else:
            choice.floor = Rank.SURE
            yield from choice.settle(Rank.SURE)
            yield building.from_matrix(piece.rows)
    ranks = {each.rank for each in choice.held}
    if choice.floor is None and ranks == {Rank.NOTE} and not input_format:
        node = choice.held[0].node
        what = f"{node.label[:40]!r} is not read as one" if node.label else "this is a group"
        raise Fault(node.line, f"there is no graph: {what}, unless --input-format says so")
    yield from choice.settle(Rank.DOUBTFUL if input_format in (None, "matrix") else Rank.NOTE)


def is_note(text: str) -> bool:
    """Whether a line with brackets is whole, and holds nothing that is likely to be a graph."""
    brackets, meanings = Brackets(), Meanings()
    try:
        ranks = [c.rank for tree in brackets.feed(0, text[:5000]) for c in meanings.of(tree)]
    except InputError:
        return False
    return len(text) < 5000 and not brackets.busy and max(ranks, default=0) <= Rank.DOUBTFUL
