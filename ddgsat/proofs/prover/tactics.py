"""Chooses the replayed step for a node. Any choice is sound, so all of this is about speed."""

from contextlib import suppress
from itertools import count
from math import isqrt
from typing import NamedTuple

from ddgsat.errors import CheckFailed
from ddgsat.parameters.core import Parameters
from ddgsat.proofs.checker.replays import OPEN, Replay, Rows, permuted
from ddgsat.proofs.checker.steps import Tick
from ddgsat.stopping import checkpoint

PROBE = 10_000
"""The work to spend on refuting an extension: about what it costs as a node of its own."""
SIEVE_PROBE = 200_000
"""The same in a sieve step, whose work is cheaper and whose nodes cost more."""

FIRST_TAIL, TAIL = 4, 8
"""A step adds the rest of the first class, or of a later one, if it has at most this size."""

FIRST_TICKS, TICKS, MANY_GENERATORS = 3, 200, 4
"""It tries to add a longer rest, for so many of the checker's ticks, but of the first class at most
half. If the cube's group has so many generators, that would give many copies of each survivor."""

LOW_RANK, HIGHEST_RANK = 4, 7
"""The dimensions that the known rows may leave of an eigenspace, for a rank step to be tried
before a sieve step, and for it to be tried at all. It also needs three open rows for each."""
RANK_AT_FIRST, RANK_A_SURVIVOR, MOST_RANK_WORK = 1_000_000, 60_000, 30_000_000


class Taken(NamedTuple):
    """A step as the certificate has it, and its survivors."""

    kind: str
    added: int
    probe: int
    survivors: list[bytes]


def size_of(node: bytes) -> int:
    """Its vertices, or its known rows."""
    side = isqrt(len(node))
    return side - node[:: side + 1].count(OPEN)


def take_step(replay: Replay, node: bytes, group: list[bytes]) -> Taken:
    """Raises CheckFailed if the node is past a limit of the checker."""

    def taken(kind: str, added: int, probe: int) -> Taken:
        return Taken(kind, added, probe, replay.survivors(node, added, probe, group, kind))

    size = size_of(node)
    if not isinstance(replay, Rows):
        return _cube_step(replay, node, group)
    rank_left = replay.least_rank - size
    suits_rank = rank_left <= HIGHEST_RANK and 3 * rank_left < replay.p.m - size
    if suits_rank and rank_left <= LOW_RANK:
        with suppress(CheckFailed):
            return taken("rank", 1, RANK_AT_FIRST)
    try:
        by_rows = taken("sieve", 1, SIEVE_PROBE)
    except CheckFailed:
        by_rows = taken("plain", 1, PROBE)
    work = min(RANK_A_SURVIVOR * sum(OPEN in one for one in by_rows.survivors), MOST_RANK_WORK)
    if suits_rank and work > RANK_AT_FIRST * (rank_left <= LOW_RANK):
        with suppress(CheckFailed):
            return taken("rank", 1, work)
    return by_rows


def _cube_step(replay: Replay, node: bytes, group: list[bytes]) -> Taken:
    """Add the rest of a class where that is likely to be quick, and else one vertex."""
    n, size = replay.p.n, size_of(node)
    to_come = n - size % n

    def taken(added: int, tick: Tick = checkpoint) -> Taken:
        survivors = replay.survivors(node, added, PROBE, group, "component", tick)
        return Taken("component", added, PROBE, survivors)

    tail, ticks = (FIRST_TAIL, FIRST_TICKS) if size < n else (TAIL, TICKS)
    with suppress(CheckFailed):
        if to_come <= tail:
            return taken(to_come)
        if len(group) < MANY_GENERATORS and (size >= n or 2 * to_come <= n):
            return taken(to_come, _at_most(ticks))
    return taken(1)


def _at_most(ticks: int) -> Tick:
    """Stops a step by its count of work, so that every machine makes the same choices."""
    calls = count()

    def tick() -> None:
        checkpoint()
        if next(calls) == ticks:
            raise CheckFailed("the step takes too much work")

    return tick


def with_best_class_first(p: Parameters, quotient: bytes) -> bytes:
    """A replay begins with class 0. The emptiest or fullest class can carry the fewest graphs."""
    degrees = quotient[:: p.m + 1]
    order = sorted(range(p.m), key=lambda c: min(degrees[c], p.n - 1 - degrees[c]))
    return permuted(quotient, bytes(order))
