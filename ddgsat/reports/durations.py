"""Estimated sizes and times in words, with no more digits than an estimate deserves."""

from collections.abc import Mapping
from typing import Any

_UNITS = (("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60))


def rounded(number: float) -> str:
    """Two significant figures.

    >>> rounded(123456), rounded(0.0123), rounded(1.23e15)
    ('120,000', '0.012', '1.2e+15')
    """
    return f"{float(f'{number:.2g}'):,.12g}"


def duration(seconds: float) -> str:
    """
    >>> duration(10_000)
    '2.8 hours'
    """
    unit, length = next((unit for unit in _UNITS if seconds >= 2 * unit[1]), ("s", 1))
    return f"{rounded(seconds / length)} {unit}"


def needed(estimate: Mapping[str, Any]) -> str:
    """The time of a catalogue entry's estimate.

    >>> needed({"seconds": 1593, "at_least": False}), needed({"seconds": 90, "at_least": True})
    ('about 27 minutes', 'over 90 s')
    """
    return f"{'over' if estimate['at_least'] else 'about'} {duration(estimate['seconds'])}"
