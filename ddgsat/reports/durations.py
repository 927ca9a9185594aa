"""Estimated sizes and times in words, with no more digits than an estimate deserves."""

from collections.abc import Mapping
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, Context
from typing import Any

_UNITS = (("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60))


def rounded(number: float, *, at_least: bool = False) -> str:
    """Two significant figures. A lower bound is rounded down.

    >>> rounded(123456), rounded(0.0123), rounded(1.23e15)
    ('120,000', '0.012', '1.2e+15')
    >>> rounded(41.6), rounded(41.6, at_least=True)
    ('42', '41')
    """
    context = Context(prec=2, rounding=ROUND_DOWN if at_least else ROUND_HALF_EVEN)
    return f"{float(context.create_decimal(str(number))):,.12g}"


def duration(seconds: float, *, at_least: bool = False) -> str:
    """
    >>> duration(10_000)
    '2.8 hours'
    """
    unit, length = next((unit for unit in _UNITS if seconds >= 2 * unit[1]), ("s", 1))
    return f"{rounded(seconds / length, at_least=at_least)} {unit}"


def needed(estimate: Mapping[str, Any]) -> str:
    """The time of a catalogue entry's estimate.

    >>> needed({"seconds": 1593, "at_least": False}), needed({"seconds": 90, "at_least": True})
    ('about 27 minutes', 'over 90 s')
    """
    at_least = estimate["at_least"]
    return f"{'over' if at_least else 'about'} {duration(estimate['seconds'], at_least=at_least)}"
