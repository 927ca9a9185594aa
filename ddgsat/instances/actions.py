"""The cases of the orbits encoding: one for each action of a prescribed group."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ddgsat.errors import InputError
from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.core import Parameters

if TYPE_CHECKING:
    from ddgsat.groups.action import Action
    from ddgsat.groups.prescription import GroupLike

ORBITS = "orbits"

MAX_VERTICES = 128
"""The most vertices of an instance with a group."""


class ActionCase(NamedTuple):
    """The graphs with the classes x div n that `action` keeps. `only` is what all actions cover."""

    parameters: Parameters
    action: "Action"
    only: str


def chosen_encoding(encoding: str, group: "GroupLike | None", cayley: bool) -> str:
    """A group turns the default encoding into orbits, and goes with no other."""
    if group is None and not cayley:
        if encoding == ORBITS:
            raise InputError("the encoding orbits needs a group: give --group or --cayley")
        return encoding
    if encoding not in ("edges", ORBITS):
        raise InputError(f"a group needs the encoding orbits, not {encoding}")
    return ORBITS


def action_cases(p: Parameters, group: "GroupLike | None", cayley: bool) -> Iterator[ActionCase]:
    """The actions in a fixed order. Their graphs are those of `enumerate` with the same group."""
    from ddgsat.groups.prescription import actions, prescribe

    prescription = prescribe(p, group, cayley)
    assert prescription
    if not first_failure(p):
        yield from (ActionCase(p, one, prescription.only) for one in actions(p, prescription))
