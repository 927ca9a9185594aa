"""The faithful actions of an abstract group that have a given number of orbits."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ddgsat.errors import InputError
from ddgsat.groups.action import Generators, form, is_new, some_twists, twisted
from ddgsat.groups.table import Subgroup, Table
from ddgsat.stopping import checkpoint

MAX_CHOICES = 20_000
"""The most ways to choose the stabilisers of the orbits."""


def representations(group: Table, v: int, orbits: int) -> Iterator[Generators]:
    """Each orbit is the cosets of a subgroup, which matters only up to conjugacy."""
    subgroups = [b"\0"] if orbits * group.order == v else list(group.subgroup_classes())
    lengths = [group.order // len(subgroup) for subgroup in subgroups]
    ways = [[[0] * (v + 1) for _ in range(orbits + 1)]]
    ways[0][0][0] = 1
    for length in lengths:
        ways.append(table := [row.copy() for row in ways[-1]])
        for count in range(1, orbits + 1):
            for points in range(length, v + 1):
                table[count][points] += table[count - 1][points - length]
    if ways[-1][orbits][v] > MAX_CHOICES:
        raise InputError(
            f"{group.name} has over {MAX_CHOICES} actions with {orbits} orbits; give one as a file"
        )

    def choices(kinds: int, count: int, points: int) -> Iterator[list[Subgroup]]:
        if not count:
            yield []
        for i in range(kinds if count else 0):
            if lengths[i] <= points and ways[i + 1][count - 1][points - lengths[i]]:
                for rest in choices(i + 1, count - 1, points - lengths[i]):
                    yield [*rest, subgroups[i]]

    @cache
    def core(subgroup: Subgroup) -> set[int]:
        return set.intersection(*map(set, group.conjugate[:, list(subgroup)].tolist()))

    twists = some_twists(group.regular())
    seen: set[bytes] = set()
    for stabilisers in choices(len(subgroups), orbits, v):
        checkpoint()
        if set.intersection(*map(core, stabilisers)) == {0}:
            parts = [group.on_cosets(subgroup)[1] for subgroup in stabilisers]
            starts = np.cumsum([0, *(part.shape[1] for part in parts)])
            images = np.hstack([part + start for part, start in zip(parts, starts, strict=False)])
            generators = tuple(map(bytes, images.astype(np.uint8)))
            if is_new(
                generators,
                lambda current: (twisted(current, twist) for twist in twists),
                lambda current: form(current, bytes(range(v))),
                seen,
            ):
                yield generators
