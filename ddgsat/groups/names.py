"""Groups by name, such as `C2xC6`, `D8`, `C7:C3` or `SmallGroup(24,3)`."""

import re
from functools import reduce
from math import factorial, gcd

import numpy as np

from ddgsat.errors import InputError
from ddgsat.groups import families
from ddgsat.groups.automorphisms import invariant
from ddgsat.groups.gap import small_groups
from ddgsat.groups.table import Table, require_order

_N = "([1-9][0-9]{0,8})"
_FACTOR = (
    rf"[CZ]{_N}:[CZ]{_N}|([CZDQSA]){_N}(?:\^([1-9]))?|SL\(2,([235])\)"
    rf"|(SMALLGROUP|BUILTIN)\({_N},{_N}\)"
)


def _factors(text: str) -> list[re.Match[str]] | None:
    plain = re.sub(r"[\s_]", "", text).upper()
    plain = re.sub(rf"^(?:SMALLGROUP\()?\[?{_N},{_N}\]?\)?$", r"SMALLGROUP(\1,\2)", plain)
    matches = [re.fullmatch(_FACTOR, factor) for factor in re.split("[X×]", plain)]
    return [match for match in matches if match] if all(matches) else None


def is_name(text: str) -> bool:
    return _factors(text) is not None


def named_group(text: str) -> Table:
    """The group that has this name, which is then spelled in one way. Orders are as in GAP.

    >>> [(group.name, group.order) for group in map(named_group, ["z2^2 × D8", "C7 : C3"])]
    [('C2xC2xD8', 32), ('C7:C3', 21)]
    """
    if (factors := _factors(text)) is None:
        raise InputError(f"{text[:60]!r} names no group")

    def times(left: Table, right: Table) -> Table:
        require_order(text[:60], left.order * right.order)
        return families.direct_product(left, right)

    return reduce(times, (group for match in factors for group in _made(match)))


def _made(match: re.Match[str]) -> list[Table]:
    normal, top, letter, size, power, field, source, order, number = match.groups()
    if normal:
        return [_semidirect(int(normal), int(top))]
    if letter:
        return [_of_family(letter.replace("Z", "C"), int(size))] * int(power or 1)
    if field:
        return [families.special_linear(int(field))]
    return [_numbered(source == "BUILTIN", int(order), int(number))]


def _of_family(letter: str, size: int) -> Table:
    name = f"{letter}{size}"
    require_order(name, factorial(min(size, 7)) // 2 if letter in "SA" else size)
    if letter == "C":
        return families.cyclic(size)
    if letter in "SA":
        from sympy.combinatorics.named_groups import AlternatingGroup, SymmetricGroup

        group = (SymmetricGroup if letter == "S" else AlternatingGroup)(size)
        return Table.of_permutations(name, [bytes(g.array_form) for g in group.generators])
    if size % (step := 2 if letter == "D" else 4):
        raise InputError(f"{name} is no group: the number is the order, a multiple of {step}")
    half = families.cyclic(size // 2)
    return families.extension(name, half, 2, half.inverse, 0 if letter == "D" else size // 4)


def _semidirect(size: int, index: int) -> Table:
    """Of the semidirect products, the one with the smallest kernel."""
    name = f"C{size}:C{index}"
    require_order(name, size * index)
    roots = [r for r in range(2, size) if gcd(r, size) == 1 and pow(r, index, size) == 1]
    images = {r: len({pow(r, i, size) for i in range(index)}) for r in roots}
    found: dict[tuple[int, ...], Table] = {}
    for r in (r for r in roots if images[r] == max(images.values())):
        group = families.extension(name, families.cyclic(size), index, np.arange(size) * r % size)
        found.setdefault(invariant(group), group)
    if len(found) != 1:
        raise InputError(f"{name} fits {len(found)} groups; give a SmallGroup or a file")
    return next(iter(found.values()))


def _numbered(ours: bool, order: int, number: int) -> Table:
    name = f"{'BuiltIn' if ours else 'SmallGroup'}({order},{number})"
    require_order(name, order)
    if ours:
        known = families.built_in(order) if order in families.NUMBER_OF_GROUPS else ()
        found: list[Table] | None = list(known[number - 1 : number])
    else:
        found = small_groups([(order, number)])
    if found is None:
        raise InputError(f"{name} needs GAP and its package smallgrp on the PATH")
    if not found:
        raise InputError(f"there is no group {name}")
    return found[0]
