"""Table 1 of Panasenko and Shalaginov. No search reads it."""

from functools import cache
from importlib.resources import as_file, files
from typing import TYPE_CHECKING

from ddgsat.parameters.trivial import trivial_families
from ddgsat.published.comparison import Remark, remarks
from ddgsat.published.counts import PublishedRow, read_counts

if TYPE_CHECKING:
    from ddgsat.search.results import Result, Row

LAST_ORDER = 39
"""The table covers the non-trivial parameter sets up to this many vertices."""

_NAME = "the table as printed"


@cache
def _rows() -> tuple[PublishedRow, ...]:
    with as_file(files("ddgsat.published") / "table1.csv") as path:
        return tuple(read_counts(path))


def published_rows() -> list[PublishedRow]:
    """The rows of the table, with their counts as printed.

    >>> len(published_rows())
    55
    """
    return list(_rows())


def _remarks(result: "Result") -> list[Remark]:
    p = result.parameters
    if p.v > LAST_ORDER or trivial_families(p):
        return []
    return list(remarks(result, [row for row in _rows() if row.parameters == p]))


def differences(result: "Result") -> list[str]:
    """One sentence for each row of the table that `result` contradicts or settles."""
    return [f"{result.parameters}: {remark.sentence(_NAME)}." for remark in _remarks(result)]


def difference(row: "Row") -> str | None:
    """How the table differs from this row of ours, or None if it agrees or does not cover it."""
    from ddgsat.search.results import Result

    found = _remarks(Result(row.parameters, row.graphs, row.complete))
    texts = [remark.text for remark in found if row.spectrum in (None, remark.spectrum)]
    return f"{_NAME} {', and '.join(texts)}" if texts else None
