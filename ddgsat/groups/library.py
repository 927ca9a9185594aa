"""The groups of each order: GAP's where it is installed, and otherwise those that are built in."""

from collections.abc import Iterable

from ddgsat.groups.families import NUMBER_OF_GROUPS, built_in
from ddgsat.groups.gap import small_groups
from ddgsat.groups.table import Table

_from_gap: dict[int, tuple[Table, ...]] = {}


def fetch(orders: Iterable[int]) -> None:
    """Ask GAP for several orders at once, as it takes a second or two to start."""
    if missing := sorted(set(orders) - _from_gap.keys()):
        groups = small_groups((order, 0) for order in missing) or []
        _from_gap.update({o: tuple(g for g in groups if g.order == o) for o in missing})


def groups_of_order(order: int) -> tuple[Table, ...]:
    """Pairwise non-isomorphic groups. Without GAP some may be missing, and above 128 all are."""
    fetch([order])
    return _from_gap[order] or (built_in(order) if order in NUMBER_OF_GROUPS else ())
