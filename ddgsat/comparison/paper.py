"""Where our results differ from Table 1 of Panasenko and Shalaginov."""

from ddgsat.comparison.counts import Remark, remarks
from ddgsat.parameters.trivial import trivial_families
from ddgsat.published import LAST_ORDER, published_rows
from ddgsat.results.result import Result, Row

_NAME = "the table as printed"


def _remarks(result: Result) -> list[Remark]:
    p = result.parameters
    if p.v > LAST_ORDER or trivial_families(p):
        return []
    return list(remarks(result, [row for row in published_rows() if row.parameters == p]))


def differences(result: Result) -> list[str]:
    """One sentence for each row of the table that `result` contradicts or settles."""
    return [f"{result.parameters}: {remark.sentence(_NAME)}." for remark in _remarks(result)]


def difference(row: Row) -> str | None:
    """How the table differs from this row of ours, or None if it agrees or does not cover it."""
    found = _remarks(Result(row.parameters, row.graphs, row.complete))
    texts = [remark.text for remark in found if row.spectrum in (None, remark.spectrum)]
    return f"{_NAME} {', and '.join(texts)}" if texts else None
