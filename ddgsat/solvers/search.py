"""What the back ends have in common."""

from collections.abc import Generator

STAGE = "solver"
"""The stage of the tally that solvers' work is charged to."""

Search = Generator[list[int], None, bool]
"""A back end yields models, and then returns whether it has proved that there are no others."""
