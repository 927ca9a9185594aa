"""The steps that look for a graph with many automorphisms. They never show that there is none.

A node is either a draw of random group actions, or one action. The key of an action begins with
its mark, so the store drops an action that it has met before, in this run or an earlier one.
"""

import json
import zlib
from collections.abc import Iterator, Sequence
from time import process_time
from typing import NamedTuple

from ddgsat import _native
from ddgsat.engines import dispatch
from ddgsat.engines.settings import Settings
from ddgsat.errors import Stopped
from ddgsat.existence.answer import Witness
from ddgsat.existence.draws import Matrices, drawn, shapes_of
from ddgsat.graphs.graph import Graph
from ddgsat.groups.action import Action, with_swap
from ddgsat.groups.prescription import Prescription
from ddgsat.parameters.core import Parameters
from ddgsat.stopping import limited_stream
from ddgsat.store.state import MARK
from ddgsat.tree import ROOT, Node, Tally

_FIRST_WORK = 2_000_000
_GROWTH = 6
LEVELS = 4
RIVALS = 10
"""The best of RIVALS tabu runs is run again with _GROWTH times the work, on the next of LEVELS."""

_FIRST_TURN, _TURN = 0.05, 0.3
"""The processor seconds after which an exhaustive search gives way to other actions."""

_FIRST_STEP, _LONGEST_STEP = 0.5, 20
"""A step that takes more seconds than the first is stopped, and gets twice as many in each later
turn. Past the second, its action is given up."""

_LONGEST_KEY = 2**16
"""An action is also given up if its pending nodes take more bytes."""


class TabuRun(NamedTuple):
    """How near a run came to a graph. The depth of its node is its level, counted from 1."""

    error: float
    node: Node


def action_node(depth: int, mark: bytes, action: Action, pending: Sequence[Node] = ()) -> Node:
    """The work under one group. `pending` are the nodes that its search has left."""
    generators = [g.hex() for g in action.generators]
    body = action.name, generators, [(node.depth, node.key.hex()) for node in pending]
    return Node(depth, mark + zlib.compress(json.dumps(body).encode(), 1))


def _read(node: Node) -> tuple[Action, list[Node]]:
    name, generators, pending = json.loads(zlib.decompress(node.key[MARK:]))
    action = Action(name, tuple(map(bytes.fromhex, generators)))
    return action, [Node(depth, bytes.fromhex(key)) for depth, key in pending]


def _number_of_draw(node: Node) -> int | None:
    """None if the node is an action. The root is draw 0."""
    return int.from_bytes(node.key) if len(node.key) < MARK else None


def _later_draws(number: int) -> list[tuple[int, bytes]]:
    """Two follow from each, so that any number of workers can be kept busy."""
    return [(later, later.to_bytes(8)) for later in (2 * number + 1, 2 * number + 2)]


def tabu_step(
    p: Parameters, matrices: Matrices, node: Node, tally: Tally
) -> Iterator[Node | Witness | TabuRun]:
    """Draws have depth 0, so they wait until every action has had its runs."""
    if (number := _number_of_draw(node)) is not None:
        if shapes_of(p, matrices, number, tabu=True)[0]:
            yield from (action_node(1, *one) for one in drawn(p, matrices, number, tabu=True))
            yield from (Node(0, key) for _, key in _later_draws(number))
        return
    action, _ = _read(node)
    images = b"".join(with_swap(action.generators, p.n))
    work, seed = (
        _FIRST_WORK * _GROWTH ** (node.depth - 1),
        int.from_bytes(node.key[:7]) + node.depth,
    )
    error, matrix = _native.tabu_search(p.v, p.k, p.lambda1, p.lambda2, p.n, images, work, seed)
    tally.add("group", "actions", node.depth == 1)
    if matrix:
        graph = Graph.from_matrix(matrix[x * p.v : x * p.v + p.v] for x in range(p.v))
        yield Witness.of(graph, f"found by tabu search under {action.name}")
    elif node.depth < LEVELS:
        yield TabuRun(error, node)


def exhaustive_step(
    p: Parameters, matrices: Matrices, node: Node, tally: Tally
) -> Iterator[Node | Witness]:
    """As `listing_step`, up to the first graph."""
    for found in listing_step(p, matrices, node, tally):
        if not isinstance(found, Node):
            yield Witness.of(found, f"found by exhaustive search under {_read(node)[0].name}")
            return
        yield found


def listing_step(
    p: Parameters, matrices: Matrices, node: Node, tally: Tally
) -> Iterator[Node | Graph]:
    """A draw of actions, or a turn of the search under one of them.

    The depth of an action is minus the turns that it has had, and that of draw d is about -d^(1/3).
    So hard actions get ever more turns, but most of the time goes to new ones.
    """
    if (number := _number_of_draw(node)) is None:
        yield from action_turn(p, node, tally)
    elif shapes_of(p, matrices, number, tabu=False)[0]:
        yield from (action_node(0, *one) for one in drawn(p, matrices, number, tabu=False))
        yield from (Node(-round(d ** (1 / 3)), key) for d, key in _later_draws(number))


def action_turn(p: Parameters, node: Node, tally: Tally) -> Iterator[Node | Graph]:
    """A turn of the search under a group. Its pending nodes go into the key of the next turn."""
    action, pending = _read(node)
    tally.add("group-search", "actions", not pending)
    seconds, pending = (_TURN, pending) if pending else (_FIRST_TURN, [ROOT])
    yield from _searched(p, action, pending, seconds, -node.depth)
    if pending:
        later = action_node(node.depth - 1, node.key[:MARK], action, pending)
        yield from [later] * (len(later.key) <= _LONGEST_KEY)


def _searched(
    p: Parameters, action: Action, pending: list[Node], seconds: float, turns: int
) -> Iterator[Graph]:
    """Search depth first until the time is up. `pending` keeps what is left."""
    groups, settings = Prescription("", (action,)), Settings().with_group(True)
    deadline, seen, tally = process_time() + seconds, set(pending), Tally()
    step_seconds = min(_LONGEST_STEP, _FIRST_STEP * 2 ** min(turns, 10))
    while pending and process_time() < deadline:
        step = dispatch.group_step(p, groups, node := pending.pop(), settings, tally)
        try:
            for found in limited_stream(step, step_seconds):
                if not isinstance(found, Node):
                    yield found
                elif found not in seen:
                    seen.add(found)
                    pending.append(found)
        except Stopped:
            pending[:] = [*pending, node] if step_seconds < _LONGEST_STEP else []
            return
