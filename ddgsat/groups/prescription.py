"""What `--group` and `--cayley` ask for: some permutation groups, and the words for them."""

import os
import re
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import NamedTuple

from ddgsat.errors import InputError
from ddgsat.groups.action import Action, Generators
from ddgsat.groups.families import NUMBER_OF_GROUPS
from ddgsat.groups.library import groups_of_order
from ddgsat.groups.names import is_name, named_group
from ddgsat.groups.partitions import with_classes
from ddgsat.groups.reading import as_permutations, read_permutations
from ddgsat.groups.representations import representations
from ddgsat.parameters.core import Parameters, require_proper

MAX_VERTICES = 128
"""The most vertices of a search with a group."""

GroupLike = str | os.PathLike[str] | Sequence[Sequence[int]]
"""A name, a file of permutations, or for each generator the images of 0, …, v − 1."""


class Prescription(NamedTuple):
    """The graphs on which one of `groups` acts. `only` says so in words."""

    only: str
    groups: tuple[Action, ...]

    @property
    def digest(self) -> str:
        """Searches of one parameter set have the same nodes if they agree in this."""
        return sha256(repr([group.generators for group in self.groups]).encode()).hexdigest()[:16]


def prescribe(
    p: Parameters, group: GroupLike | None = None, cayley: bool = False
) -> Prescription | None:
    """What the two options ask for, or None if neither is given.

    >>> prescribe(Parameters(12, 6, 2, 3, 3, 4), "c3 @ 6").only
    'graphs on which C3 acts with 6 orbits'
    """
    if group is None and not cayley:
        return None
    require_proper(p, MAX_VERTICES)
    if group is None:
        return _cayley(p.v)
    if cayley:
        raise InputError("give a group or ask for Cayley graphs, not both")
    if isinstance(group, str) and is_name((parts := _name_and_orbits(group))[0]):
        name, found = _named(*parts, p.v)
    elif isinstance(group, str | os.PathLike):
        if group != "-" and not os.path.exists(group):
            raise InputError(
                f"{os.fspath(group)[:200]!r} is neither a file nor a group such as C2xC6, D8, "
                "C7:C3, SmallGroup(24,3) or 'C13 with 3 orbits'"
            )
        name, found = _generated(read_permutations(group, p.v), p.v)
    else:
        name, found = _generated(as_permutations(group, p.v), p.v)
    if next(actions(p, found), None) is None:
        raise InputError(f"{name} keeps no partition into {p.m} classes of {p.n} vertices")
    return found


def actions(p: Parameters, prescription: Prescription) -> Iterator[Action]:
    """Each group with each partition that it keeps, renamed so that x is in class x div n."""
    for name, generators in prescription.groups:
        yield from (Action(name, renamed) for renamed in with_classes(generators, p.n))


def with_orbits(name: str, orbits: int) -> str:
    return f"{name} with {orbits} orbit{'s' * (orbits != 1)}"


def _name_and_orbits(text: str) -> tuple[str, int | None]:
    match = re.fullmatch(r"(.*)(?:@ *([0-9]{1,9})|(?:,| with) ([0-9]{1,9}) orbits?)", text.strip())
    return (match[1], int(match[2] or match[3])) if match else (text, None)


def _cayley(v: int) -> Prescription:
    groups = tuple(Action(group.name, group.regular()) for group in groups_of_order(v))
    if len(groups) == NUMBER_OF_GROUPS[v]:
        return Prescription("Cayley graphs", groups)
    some = f"{len(groups)} of the {NUMBER_OF_GROUPS[v]} groups of order {v}"
    return Prescription(f"Cayley graphs of {some}", groups)


def _named(text: str, orbits: int | None, v: int) -> tuple[str, Prescription]:
    group = named_group(text)
    if orbits is None and v % group.order:
        raise InputError(
            f"the order {group.order} of {group.name} does not divide {v}, so give the number of "
            f"orbits, as in '{with_orbits(group.name, v // group.order + 1)}'"
        )
    orbits = v // group.order if orbits is None else orbits
    name = with_orbits(group.name, orbits)
    found = representations(group, v, orbits) if 1 <= orbits <= v else ()
    if not (groups := tuple(Action(name, generators) for generators in found)):
        raise InputError(f"there is no faithful action of {name} on {v} vertices")
    only = with_orbits(f"graphs on which {group.name} acts", orbits)
    return name, Prescription(only, groups)


def _generated(permutations: list[bytes], v: int) -> tuple[str, Prescription]:
    """Generators that the earlier ones generate are left out."""
    from sympy.combinatorics import Permutation, PermutationGroup

    group = PermutationGroup(Permutation(v - 1))
    kept: Generators = ()
    for images in dict.fromkeys(permutations):
        if not group.contains(Permutation(list(images))):
            kept += (images,)
            group = PermutationGroup([Permutation(list(g)) for g in kept])
    name = with_orbits(f"the given group of order {group.order()}", len(group.orbits()))
    found = Prescription("", (Action(name, kept or (bytes(range(v)),)),))
    only = f"graphs on which {name} acts (generators {found.digest[:8]})"
    return name, found._replace(only=only)
