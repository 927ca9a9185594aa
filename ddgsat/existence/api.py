"""Decide existence for one parameter set, or for those of a range."""

from collections import deque
from collections.abc import Generator
from contextlib import suppress

from ddgsat.errors import Stopped
from ddgsat.existence.answer import Existence
from ddgsat.existence.inquiry import Inquiry
from ddgsat.graphs.ddg import DDG
from ddgsat.groups.prescription import MAX_VERTICES
from ddgsat.parameters.feasible import feasible_parameters
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_selection
from ddgsat.stopping import begin, checked_time_limit, limited_stream

SECONDS_EACH = 60.0
"""The processor time after which a set is called open, where no time limit is given."""

_FIRST_SECONDS = 0.02


def exists(
    selection: ParametersLike | RangeLike, *, time_limit: float | None = None
) -> Generator[Existence, None, None]:
    """An answer for each feasible set of a range, in the table's order, or for the one set named.

    The sets share `time_limit` seconds in rounds of rising length, and those that are undecided at
    the end are open. Without it, each set gets a minute.

    >>> [(str(answer.parameters), answer.exists, answer.method) for answer in exists(8)]
    [('(8,3,0,1,4,2)', False, 'parity'), ('(8,4,0,2,4,2)', True, 'construction')]
    """
    chosen = as_selection(selection, MAX_VERTICES)
    most = SECONDS_EACH if time_limit is None else checked_time_limit(time_limit)

    def answers() -> Generator[Existence, None, None]:
        sets = feasible_parameters(chosen) if isinstance(chosen, range) else [chosen]
        found: list[DDG] = []
        waiting = deque(Inquiry(p, found) for p in sets)
        seconds = 0.0
        with suppress(Stopped):
            while waiting and seconds < most:
                seconds = min(most, 3 * seconds or _FIRST_SECONDS)
                begin(f"{sum(not inquiry.decision for inquiry in waiting)} open")
                for inquiry in list(waiting):
                    inquiry.advance(seconds)
                    while waiting and waiting[0].decision:
                        yield waiting.popleft().answer
        yield from (inquiry.answer for inquiry in waiting)

    return limited_stream(answers(), time_limit)
