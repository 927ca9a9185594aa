"""Parameter sets and ranges of v, read as people type or paste them."""

import re
import unicodedata
from collections.abc import Sequence
from operator import index

from ddgsat.errors import InputError
from ddgsat.parameters.core import MAX_VERTICES, Parameters, require_proper
from ddgsat.parameters.feasible import feasible_parameters

ParametersLike = str | Sequence[int]
"""Six integers, or text such as "(27, 16, 12, 9, 9, 3)"."""

RangeLike = str | int | range
"""A number of vertices, a `range` of them, or text such as "4-39", which includes both ends."""

_SEPARATORS = re.compile(r"[\s,;、،‚]+")
_DASHED = re.compile(r"[0-9]+(-[0-9]+){2,}")
_RANGE = re.compile(r"([0-9]{1,9})(?:\s*(?:[-‐‑‒–—−]{1,2}|\.\.)\s*([0-9]{1,9}))?")


def _plain(text: str) -> str:
    """Fold full-width signs and odd spaces, and drop invisible characters."""
    folded = unicodedata.normalize("NFKC", text)
    return "".join(c for c in folded if unicodedata.category(c) != "Cf").strip()


def as_parameters(given: ParametersLike, limit: int = MAX_VERTICES) -> Parameters:
    """A proper parameter set on at most `limit` vertices, or an InputError.

    >>> print(as_parameters("(27, 16; 12，9 9,3)"))
    (27,16,12,9,9,3)
    >>> print(as_parameters("24-8-4-2-4-6"))
    (24,8,4,2,4,6)
    """
    if isinstance(given, str):
        text = _plain(given).strip("()[]{}$.,; ")
        words = text.split("-") if _DASHED.fullmatch(text) else _SEPARATORS.split(text)
        for word in words:
            if not re.fullmatch(r"-?[0-9]{1,9}", word):
                raise InputError(f"expected six integers v,k,λ1,λ2,m,n, but found {word[:40]!r}")
        numbers = [int(word) for word in words]
    else:
        try:
            numbers = [index(number) for number in given]
        except TypeError:
            raise InputError(f"expected six integers v,k,λ1,λ2,m,n, not {given!r}") from None
    if len(numbers) != 6:
        raise InputError(f"expected six integers v,k,λ1,λ2,m,n, but found {len(numbers)} of them")
    p = Parameters(*numbers)
    require_proper(p, limit)
    return p


def as_range(given: RangeLike, limit: int = MAX_VERTICES) -> range:
    """Numbers of vertices, none above `limit`, or an InputError.

    >>> as_range("4-39")
    range(4, 40)
    """
    if isinstance(given, range):
        orders = given if given.step > 0 else given[::-1]
    elif match := _RANGE.fullmatch(_plain(str(given))):
        orders = range(int(match[1]), int(match[2] or match[1]) + 1)
    else:
        raise InputError(f"expected a number of vertices such as 24 or 4-39, not {given!r:.60}")
    if not orders:
        raise InputError(f"the range {given} is empty: put the smaller number first")
    if orders[0] < 1:
        raise InputError("a number of vertices must be at least 1")
    if orders[-1] > limit:
        raise InputError(f"the range goes up to {orders[-1]} vertices; the limit is {limit}")
    return orders


def as_selection(
    given: ParametersLike | RangeLike, limit: int = MAX_VERTICES
) -> range | Parameters:
    """A range or one parameter set, whichever `given` has the form of.

    >>> as_selection("4-39"), as_selection("8 4 0 2 4 2").k
    (range(4, 40), 4)
    """
    if isinstance(given, int | range) or (
        isinstance(given, str) and len(re.findall(r"[0-9]+", _plain(given))) <= 2
    ):
        return as_range(given, limit)
    return as_parameters(given, limit)


def select(given: ParametersLike | RangeLike, *, trivial: bool = False) -> list[Parameters]:
    """The feasible sets of a range, or the one set that is named, feasible or not."""
    chosen = as_selection(given)
    if isinstance(chosen, range):
        return list(feasible_parameters(chosen, trivial=trivial))
    return [chosen]
