"""Groups by name, such as `C2xC6`, `D8`, `C7:C3`, `(C3 x C3) : C4` or `SmallGroup(24,3)`.

A name is a direct product of factors. A factor is a member of one of the families below, a name in
brackets, or anything else that GAP's StructureDescription calls a group in the table of
`identification`.
"""

import re
from collections.abc import Iterator
from functools import cache, reduce
from math import factorial, gcd

import numpy as np

from ddgsat.errors import InputError
from ddgsat.groups import families, gap
from ddgsat.groups.action import Generators
from ddgsat.groups.automorphisms import invariant
from ddgsat.groups.identification import SmallGroup, identified, known_groups
from ddgsat.groups.table import Table, require_order

_LONGEST = 200
_N = "([1-9][0-9]{0,8})"
_FAMILY = re.compile(
    rf"C{_N}:C{_N}|([CDQSA]){_N}(?:\^([1-9]))?|SL\(2,([235])\)|(SMALLGROUP|BUILTIN)\({_N},{_N}\)"
)
_TRANSITIVE = re.compile(rf"TRANSITIVEGROUP\({_N},{_N}\)|{_N}T{_N}")


def _plain(text: str) -> str:
    """One spelling for all the ways to type a name."""
    plain = re.sub(r"[\s_]", "", text).upper().translate(str.maketrans("Z×⋊", "CX:"))
    return re.sub(rf"^(?:SMALLGROUP\()?\[?{_N},{_N}\]?\)?$", r"SMALLGROUP(\1,\2)", plain)


def _unwrapped(text: str) -> str:
    """Also without quotes and a closing semicolon. `12.3` is the LMFDB's label of a SmallGroup."""
    return _plain(re.sub(rf"^{_N}\.{_N}$", r"\1,\2", text.strip("\"'“”; \t\n")))


@cache
def _by_description() -> dict[str, list[SmallGroup]]:
    found: dict[str, list[SmallGroup]] = {}
    for known in known_groups():
        # GAP describes an extension that does not split in several ways, with = between them.
        for name in {known.description, *known.description.split("=")} - {""}:
            found.setdefault(_plain(name), []).append(known)
    return found


def _factors(plain: str) -> Iterator[str]:
    """The parts between the signs X that stand outside all brackets."""
    depth = start = 0
    for place, sign in enumerate(plain + "X"):
        depth += (sign == "(") - (sign == ")")
        if (sign == "X" and not depth) or place == len(plain):
            part, start = plain[start:place], place + 1
            bracketed = part[:1] + part[-1:] == "()" and part not in _by_description()
            yield from _factors(part[1:-1]) if bracketed else [part]


def is_product_of_families(text: str) -> bool:
    """Whether this is a name of the simplest kind, which goes before a file of that name."""
    return all(map(_FAMILY.fullmatch, _plain(text).split("X")))


def is_name(text: str) -> bool:
    return len(text) <= _LONGEST and all(
        _FAMILY.fullmatch(factor) or _TRANSITIVE.fullmatch(factor) or factor in _by_description()
        for factor in _factors(_unwrapped(text))
    )


def named_group(text: str) -> Table:
    """The group that has this name, which is then spelled in one way. Orders are as in GAP.

    >>> names = ["z2^2 × D8", "C7 : C3", '"C2 x (C3 : Q8)"']
    >>> [(group.name, group.order) for group in map(named_group, names)]
    [('C2xC2xD8', 32), ('C7:C3', 21), ('C2x(C3:Q8)', 48)]
    """
    if not (is_name(text) or is_product_of_families(text)):
        raise InputError(f"{text[:60]!r} names no group")

    def times(left: Table, right: Table) -> Table:
        require_order(text[:60], left.order * right.order)
        return families.direct_product(left, right)

    plain = _unwrapped(text)
    try:
        groups = [group for factor in _factors(plain) for group in _made(factor)]
    except InputError:
        # A factor may fit several groups. What GAP calls by the whole name is then what counts.
        if plain not in _by_description():
            raise
        groups = [_described(plain)]
    if len(groups) > 1:
        groups = list(map(_as_factor, groups))
    return reduce(times, groups)


def _as_factor(group: Table) -> Table:
    simple = _FAMILY.fullmatch(_plain(group.name)) or not set(":.").intersection(group.name)
    return group if simple else Table(f"({group.name})", group.product)


def namesakes(group: Table) -> list[SmallGroup]:
    """The other groups to which GAP gives the name of this one."""
    name = "X".join(_factors(_plain(group.name)))
    own = identified(group)
    return [
        known
        for description, groups in _by_description().items()
        for known in groups
        if known.order == group.order and known != own and "X".join(_factors(description)) == name
    ]


def transitive_group(text: str) -> tuple[str, Generators] | None:
    """The name and generators of `TransitiveGroup(12,5)` or `12T5`; None for any other text."""
    if not (match := _TRANSITIVE.fullmatch(_unwrapped(text))):
        return None
    degree, number = map(int, filter(None, match.groups()))
    name = f"TransitiveGroup({degree},{number})"
    try:
        generators = gap.transitive_group(degree, number)
    except gap.GapFailed as error:
        raise InputError(f"{name} needs GAP and its package transgrp, but {error}") from None
    if not generators:
        raise InputError(f"the installed library of transitive groups has no {name}")
    return name, generators


def _made(factor: str) -> list[Table]:
    if transitive := transitive_group(factor):
        return [Table.of_permutations(*transitive)]
    if not (match := _FAMILY.fullmatch(factor)):
        return [_described(factor)]
    normal, top, letter, size, power, field, source, order, number = match.groups()
    if normal:
        return [_semidirect(int(normal), int(top))]
    if letter:
        return [_of_family(letter, int(size))] * int(power or 1)
    if field:
        return [families.special_linear(int(field))]
    return [(_built_in if source == "BUILTIN" else _small_group)(int(order), int(number))]


def _of_family(letter: str, size: int) -> Table:
    name = f"{letter}{size}"
    require_order(name, factorial(min(size, 7)) // 2 if letter in "SA" else size)
    if letter == "C":
        return families.cyclic(size)
    if letter in "SA":
        return Table.of_permutations(name, _symmetric(size, even=letter == "A"))
    if size % (step := 2 if letter == "D" else 4):
        raise InputError(f"{name} is no group: the number is the order, a multiple of {step}")
    half = families.cyclic(size // 2)
    return families.extension(name, half, 2, half.inverse, 0 if letter == "D" else size // 4)


def _symmetric(size: int, even: bool) -> list[bytes]:
    """Generators of the symmetric group, or of the alternating group."""
    points = bytes(range(size))
    if size < 3:
        return [points if even else points[::-1]]
    if not even:
        return [points[1:] + b"\0", b"\1\0" + points[2:]]
    fixed = 1 - size % 2
    cycle = points[:fixed] + points[fixed + 1 :] + points[fixed : fixed + 1]
    return [b"\1\2\0" + points[3:], cycle]


def _semidirect(size: int, index: int) -> Table:
    """The semidirect product with the smallest kernel. Among several, the one that GAP calls so."""
    name = f"C{size}:C{index}"
    require_order(name, size * index)
    roots = [r for r in range(2, size) if gcd(r, size) == 1 and pow(r, index, size) == 1]
    images = {r: len({pow(r, i, size) for i in range(index)}) for r in roots}
    found: dict[tuple[int, ...], Table] = {}
    for r in (r for r in roots if images[r] == max(images.values())):
        group = families.extension(name, families.cyclic(size), index, np.arange(size) * r % size)
        found.setdefault(invariant(group), group)
    if len(found) == 1:
        return next(iter(found.values()))
    if name in _by_description():
        return _described(name)
    raise InputError(f"{name} fits {len(found)} groups; give a SmallGroup or a file")


def _described(plain: str) -> Table:
    known, *others = _by_description()[plain]
    name = known.description.replace(" ", "")
    if others:
        raise InputError(
            f"GAP gives the name {name} to {', '.join(map(str, [known, *others]))}; "
            "give one of those, as GAP's IdGroup tells"
        )
    # Small orders are built sooner than GAP starts.
    found = _among_built_in(known.order, known.number) if known.order < 64 else None
    return Table(name, (found or _small_group(known.order, known.number)).product)


def _among_built_in(order: int, number: int) -> Table | None:
    for group in families.candidates(order):
        if (known := identified(group)) and known.number == number:
            return Table(str(known), group.product)
    return None


def _small_group(order: int, number: int) -> Table:
    name = f"SmallGroup({order},{number})"
    require_order(name, order)
    if number > families.NUMBER_OF_GROUPS.get(order, number):
        raise InputError(f"there is no group {name}")
    if not gap.is_installed() and order < 128 and (found := _among_built_in(order, number)):
        return found
    try:
        generators = gap.small_groups([(order, number)]).get((order, number))
    except gap.GapFailed as error:
        raise InputError(f"{name} needs GAP and its package smallgrp, but {error}") from None
    if generators is None:
        raise InputError(f"there is no group {name}")
    return Table.of_permutations(name, generators)


def _built_in(order: int, number: int) -> Table:
    known = families.built_in(order) if order in families.NUMBER_OF_GROUPS else ()
    if number > len(known):
        raise InputError(f"there is no group BuiltIn({order},{number})")
    return known[number - 1]
