"""Trees whose steps the checker takes again itself, in `native/`, in place of a DRAT proof.

A node is a square matrix as bytes, row after row. The lemmas are in docs/proofs.md.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import isqrt
from pathlib import Path
from typing import Any

from ddgsat.errors import CheckFailed
from ddgsat.parameters.core import Parameters
from ddgsat.proofs.checker import _replay, _replay_wide
from ddgsat.proofs.checker.folder import fields, integers, items, parsed, read_gzip_lines
from ddgsat.proofs.checker.problems import Matrix, Quotients
from ddgsat.proofs.checker.steps import Tick
from ddgsat.stopping import checkpoint

MAX_VERTICES = 128
OPEN = 255
MAX_LINKS = 200_000
MAX_AUTOMORPHISMS = 200
_FIELDS = "node", "added", "probe", "automorphisms", "children", "leaves", "kind"

Extend = Callable[..., bytes]
"""`extend`, or that with a memory of its results."""


def flat(matrix: Matrix) -> bytes:
    return b"".join(map(bytes, matrix))


def permuted(matrix: bytes, g: bytes) -> bytes:
    """The matrix whose entry (x, y) is the entry (g[x], g[y]) of `matrix`."""
    size = len(g)
    if size * size != len(matrix) or sorted(g) != list(range(size)):
        raise CheckFailed(f"{g[:100].hex()} is not a permutation of {isqrt(len(matrix))} indices")
    return b"".join([g.translate(matrix[x * size : (x + 1) * size].ljust(256)) for x in g])


def _spectrum(width: int, square: int, count: int, total: int) -> tuple[int, int, int, int]:
    """For `count` eigenvalues ±√square with this sum. Zero has no eigenspace that matters."""
    for plus in range(count + 1):
        excess = 2 * plus - count
        if square >= 0 and excess * excess * square == total * total and excess * total >= 0:
            ranks = (plus, count - plus) if square else (0, 0)
            return width, isqrt(square << 92), *ranks
    raise CheckFailed("no spectrum has the trace of the quotient matrix")


def extend(p: Parameters, *arguments: Any, tick: Tick = checkpoint) -> bytes:
    """The survivors of a step, one after another. The same arguments always give the same.

    `tick` is called after each 2²⁰ units of work, and may raise an error to stop the step.
    """
    native = _replay.extend if p.v <= 64 else _replay_wide.extend
    try:
        return native(p, *arguments, tick)  # type: ignore[call-arg]
    except ValueError as error:
        raise CheckFailed(str(error)) from None


def _matrices(size: int, found: bytes) -> list[bytes]:
    return [found[at : at + size * size] for at in range(0, len(found), size * size)]


class Replay(ABC):
    """One kind of tree. Each solution extends its `root`."""

    p: Parameters
    root: bytes
    kinds: tuple[str, ...] = ("plain",)
    """The kinds of step that it can have."""

    @abstractmethod
    def survivors(
        self,
        node: bytes,
        added: int,
        probe: int,
        group: list[bytes],
        kind: str = "plain",
        tick: Tick = checkpoint,
    ) -> list[bytes]:
        """Each solution that extends `node` is isomorphic to one that extends one of these."""

    @abstractmethod
    def relabelled(self, node: bytes, g: bytes) -> bytes:
        """The node's image under a symmetry; CheckFailed if g is none."""

    @abstractmethod
    def solution(self, node: bytes) -> bytes | None:
        """The matrix of a node that is complete."""


class Rows(Replay):
    """Quotient matrices with one of `traces(p)`. A node has some rows, and OPEN elsewhere."""

    kinds = "plain", "sieve", "rank"

    def __init__(self, p: Parameters, trace: int, extend: Extend = extend) -> None:
        self.p, self.root, self._extend = p, bytes([OPEN]) * p.m**2, extend
        spectrum = _spectrum(p.m, p.rho_squared, p.m - 1, trace - p.k)
        self.least_rank = min(spectrum[2:])
        self._given = p, spectrum, trace, bytes(Quotients(p).values(0, 0)), b""

    def survivors(
        self,
        node: bytes,
        added: int,
        probe: int,
        group: list[bytes],
        kind: str = "plain",
        tick: Tick = checkpoint,
    ) -> list[bytes]:
        found = self._extend(*self._given, node, b"", added, probe, kind, tick=tick)
        return _matrices(self.p.m, found)

    def relabelled(self, node: bytes, g: bytes) -> bytes:
        return permuted(node, g)

    def solution(self, node: bytes) -> bytes | None:
        return None if OPEN in node else node


class Cubes(Replay):
    """The DDGs with a quotient matrix. A node is a subgraph, with the classes on its diagonal.

    A symmetry is a permutation of the m classes that keeps R, and then one of the vertices.
    """

    kinds = "plain", "component"

    def __init__(self, p: Parameters, quotient: Matrix, extend: Extend = extend) -> None:
        self.p, self.root, self.quotient, self._extend = p, b"", flat(quotient), extend
        if not Quotients(p).traces:
            raise CheckFailed("these parameters have no quotient matrix")
        self._spectrum_on(range(p.m))
        self.components: list[set[int]] = []
        for c, row in enumerate(quotient):
            joined = [part for part in self.components if any(row[d] % p.n for d in part)]
            apart = [part for part in self.components if part not in joined]
            self.components = sorted([*apart, {c}.union(*joined)], key=min)

    def _spectrum_on(self, classes: Sequence[int]) -> tuple[int, int, int, int]:
        p = self.p
        trace = sum(self.quotient[c * p.m + c] for c in classes)
        return _spectrum(p.n, p.theta_squared, len(classes) * (p.n - 1), -trace)

    def scope(self, node: bytes) -> list[int]:
        """The classes of the components that the node meets, and of one more if it fills those."""
        placed = node[:: isqrt(len(node)) + 1]
        classes = [c for part in self.components if not part.isdisjoint(placed) for c in part]
        if len(placed) == len(classes) * self.p.n:
            classes += next((part for part in self.components if part.isdisjoint(placed)), ())
        return sorted(classes)

    def survivors(
        self,
        node: bytes,
        added: int,
        probe: int,
        group: list[bytes],
        kind: str = "plain",
        tick: Tick = checkpoint,
    ) -> list[bytes]:
        for g in group:
            if self.relabelled(node, g) != node:
                raise CheckFailed(f"{g.hex()} is not an automorphism of the node")
        classes = self.scope(node) if kind == "component" else range(self.p.m)
        try:
            spectrum = self._spectrum_on(classes)
        except CheckFailed:
            return []
        given = self.p, spectrum, -1, self.quotient, bytes(classes)
        found = self._extend(*given, node, b"".join(group), added, probe, kind, tick=tick)
        size = min(len(classes) * self.p.n, isqrt(len(node)) + added)
        return _matrices(size, found)

    def relabelled(self, node: bytes, g: bytes) -> bytes:
        classes, vertices = g[: self.p.m], g[self.p.m :]
        if permuted(self.quotient, classes) != self.quotient:
            raise CheckFailed(f"{classes.hex()} does not keep the quotient matrix")
        image, diagonal = bytearray(permuted(node, vertices)), slice(0, None, len(vertices) + 1)
        back = bytes.maketrans(classes, bytes(range(self.p.m)))
        image[diagonal] = image[diagonal].translate(back)
        return bytes(image)

    def solution(self, node: bytes) -> bytes | None:
        if len(node) < self.p.v**2:
            return None
        graph = bytearray(node)
        graph[:: self.p.v + 1] = bytes(self.p.v)
        return bytes(graph)


def replay_steps(
    folder: Path, name: str, replay: Replay, leaves: Sequence[bytes]
) -> Iterator[Callable[[], None]]:
    """A task for each node. If none fails, every solution is isomorphic to one of `leaves`."""
    file = f"{name}.jsonl.gz"
    lines = read_gzip_lines(folder, file)
    tree = []
    for line in lines:
        checkpoint()
        tree.append(_bytes(_fields(parsed(line, file), f"a line of {file}")[0]))
    if tree[:1] != [replay.root]:
        raise CheckFailed(f"{file} does not start with the root")

    def check(number: int) -> None:
        try:
            _check_step(replay, tree, number, leaves, parsed(lines[number], file))
        except CheckFailed as error:
            raise CheckFailed(f"{name}, node {number}: {error}") from None

    return (partial(check, number) for number in range(len(tree)))


def _check_step(
    replay: Replay, tree: Sequence[bytes], number: int, leaves: Sequence[bytes], step: Any
) -> None:
    """Each survivor is a relabelling of a later node, or of a leaf."""
    _, added, probe, group, children, ends, kind = _fields(step, "a step")
    (added,) = integers([added], "the indices that a step adds", range(1, MAX_VERTICES + 1), 1)
    (probe,) = integers([probe], "the work of a probe", range(2**31), 1)
    if kind not in replay.kinds:
        raise CheckFailed(f"this tree has no step of the kind {kind!r:.20}")
    group = [_bytes(g) for g in items(group, "the automorphisms", MAX_AUTOMORPHISMS)]
    left = set(replay.survivors(tree[number], added, probe, group, kind))
    for child in items(children, "the children", MAX_LINKS):
        target, g = _link(child, "later node", range(number + 1, len(tree)))
        left.discard(replay.relabelled(tree[target], g))
    solutions = {replay.solution(node) for node in left}
    for end in items(ends, "the leaves", MAX_LINKS):
        target, g = _link(end, "listed matrix", range(len(leaves)))
        solutions.discard(permuted(leaves[target], g))
    if solutions:
        raise CheckFailed("an extension survives that is not a later node, a case or a graph")


def _fields(step: Any, what: str) -> list[Any]:
    return fields({"kind": "plain"} | step if isinstance(step, dict) else step, what, *_FIELDS)


def _link(value: Any, kind: str, targets: range) -> tuple[int, bytes]:
    checkpoint()
    target, g = items(value, f"a link to a {kind}", 2, 2)
    if type(target) is not int or target not in targets:
        raise CheckFailed(f"it needs the {kind} number {target!r:.20}, which is not there")
    return target, _bytes(g)


def _bytes(text: Any) -> bytes:
    try:
        if len(text) <= 2 * MAX_VERTICES**2:
            return bytes.fromhex(text)
    except (TypeError, ValueError):
        pass
    raise CheckFailed("a node or a permutation must be hexadecimal, and not too long")
