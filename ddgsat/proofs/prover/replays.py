"""Grows a tree that the checker replays. The steps are the checker's own; nauty joins them up."""

import gzip
import json
from collections import defaultdict
from functools import partial
from io import BytesIO
from itertools import compress, count
from math import isqrt
from sys import getsizeof
from typing import Any, NamedTuple

from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import Coloured
from ddgsat.proofs.checker.folder import MAX_BYTES, MAX_LINE_BYTES, MAX_LINES
from ddgsat.proofs.checker.jobs import run_all
from ddgsat.proofs.checker.replays import Cubes, Extend, Replay, extend, permuted
from ddgsat.proofs.checker.steps import Tick
from ddgsat.proofs.prover.tactics import size_of, take_step, with_best_class_first
from ddgsat.proofs.prover.tree import Representatives, TooLarge
from ddgsat.quotients.symmetry import layered
from ddgsat.stopping import checkpoint

_REMEMBERED_BYTES = 256 << 20


def remembering() -> Extend:
    """The checker's `extend`, which keeps its first results by their arguments.

    `prove` takes each step to grow the tree, and would take it again to check the tree.
    """
    known: dict[tuple[Any, ...], bytes] = {}
    room = _REMEMBERED_BYTES

    def remembered(*arguments: Any, tick: Tick) -> bytes:
        nonlocal room
        if (found := known.get(arguments)) is None:
            found = extend(*arguments, tick=tick)
            room -= sum(getsizeof(item) for item in (*arguments, arguments, found))
            if room > 0:
                known[arguments] = found
        return found

    return remembered


class _Form(NamedTuple):
    """A survivor, the key that just the isomorphic ones share, and the order that gives it."""

    node: bytes
    key: bytes
    order: list[int]


def _square(matrix: bytes) -> list[bytes]:
    size = isqrt(len(matrix))
    return [matrix[x * size : (x + 1) * size] for x in range(size)]


class _Nauty:
    """The symmetries of nodes. A cube's points are its m classes, and then its vertices."""

    def __init__(self, replay: Replay) -> None:
        self.is_cube = isinstance(replay, Cubes)
        self.m, self.quotient = replay.p.m, replay.quotient if isinstance(replay, Cubes) else b""
        self.frame = layered(_square(self.quotient))

    def _graph(self, cube: bytes) -> Coloured:
        neighbours, cells = self.frame
        start = len(neighbours)
        rows = [[row[x], *compress(count(start), row[:x])] for x, row in enumerate(_square(cube))]
        return Coloured(neighbours + rows, [*cells, range(start, start + len(rows))])

    def _points(self, g: list[int]) -> list[int]:
        start = len(self.frame[0])
        return g[: self.m] + [x - start + self.m for x in g[start:]]

    def written(self, g: list[int]) -> bytes:
        """A permutation of the points as the certificate has it: vertices count from 0."""
        return bytes(g[: self.m] + [x - self.m for x in g[self.m :]])

    def automorphisms(self, node: bytes) -> list[bytes]:
        generators = self._graph(node).generators() if self.is_cube else []
        return [self.written(self._points(g)) for g in generators]

    def form(self, node: bytes) -> _Form:
        checkpoint()
        if not self.is_cube:
            order = Coloured(*layered(_square(node))).canonical_order()[: self.m]
            return _Form(node, permuted(node, bytes(order)), order)
        order = self._points(self._graph(node).canonical_order())
        classes, vertices = bytes(order[: self.m]), self.written(order)[self.m :]
        key, diagonal = bytearray(permuted(node, vertices)), slice(0, None, len(vertices) + 1)
        key[diagonal] = bytes(map(classes.index, key[diagonal]))
        return _Form(node, permuted(self.quotient, classes) + key, order)


def grow_replay(replay: Replay, leaves: Representatives, jobs: int) -> bytes:
    """The file of a tree. Its solutions are added to `leaves`, which has none like them yet.

    The smallest nodes go first, so a child always comes later than its parent.
    """
    nauty = _Nauty(replay)
    tree = [replay.root]
    seen: dict[bytes, tuple[int, bytes]] = {}
    waiting = defaultdict(list, {size_of(replay.root): [0]})
    turns: list[int] = []
    done, waiting_bytes = 0, 2 * len(replay.root)

    def expand(node: bytes) -> tuple[dict[str, Any], list[_Form]]:
        group = nauty.automorphisms(node)
        try:
            kind, added, probe, survivors = take_step(replay, node, group)
        except CheckFailed as error:
            raise TooLarge(f"{replay.p} is too large to certify: {error}") from None
        step = {"node": node.hex(), "added": added, "probe": probe}
        step |= {"kind": kind} if kind != "plain" else {}
        step |= {"automorphisms": [g.hex() for g in group], "children": [], "leaves": []}
        return step, [nauty.form(survivor) for survivor in survivors]

    def keep(node: bytes, solution: bytes | None, order: list[int]) -> tuple[int, bytes]:
        """The number of a new node or leaf, and its canonical order as it is kept."""
        nonlocal waiting_bytes
        if not solution:
            waiting_bytes += 2 * len(node)
            waiting[size_of(node)].append(len(tree))
            tree.append(node)
            return len(tree) - 1, bytes(order)
        if not nauty.is_cube:
            solution, _, order = nauty.form(with_best_class_first(replay.p, solution))
        return leaves.keep(_square(solution)), bytes(order)

    def record(result: tuple[dict[str, Any], list[_Form]]) -> None:
        nonlocal done, waiting_bytes
        step, forms = result
        for node, key, order in forms:
            solution = replay.solution(node)
            if key not in seen:
                seen[key] = keep(node, solution, order)
            number, kept_order = seen[key]
            g = nauty.written([x for _, x in sorted(zip(order, kept_order, strict=True))])
            if solution:
                step["leaves"].append([number, g[-isqrt(len(node)) :].hex()])
            else:
                step["children"].append([number, g.hex()])
        length = file.write(_line(step))
        # The waiting nodes will be written too. Counting them now also bounds our memory.
        waiting_bytes -= len(step["node"])
        size = file.tell() + waiting_bytes
        if length > MAX_LINE_BYTES or size > MAX_BYTES or len(tree) > MAX_LINES:
            raise TooLarge(f"{replay.p} is too large to certify: a tree has too many nodes")
        done += 1
        checkpoint(f"{done:,} nodes done, {len(tree) - done:,} pending")

    content = BytesIO()
    with _zipped(content) as file:
        while waiting:
            turns += (level := waiting.pop(min(waiting)))
            run_all([partial(expand, tree[number]) for number in level], jobs, record)
    return content.getvalue() if turns == sorted(turns) else _renumbered(content.getvalue(), turns)


def _renumbered(tree: bytes, turns: list[int]) -> bytes:
    """Its lines stand in the order of `turns`. Let each link give the place of its node's line."""
    place = {number: turn for turn, number in enumerate(turns)}
    content = BytesIO()
    with _zipped(content) as file, gzip.open(BytesIO(tree)) as lines:
        for step in map(json.loads, lines):
            checkpoint()
            step["children"] = [[place[number], g] for number, g in step["children"]]
            file.write(_line(step))
    return content.getvalue()


def _zipped(content: BytesIO) -> gzip.GzipFile:
    return gzip.GzipFile(fileobj=content, mode="wb", compresslevel=6, mtime=0)


def _line(step: dict[str, Any]) -> bytes:
    return json.dumps(step, separators=(",", ":")).encode() + b"\n"
