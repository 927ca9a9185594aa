"""What every search is made of: nodes that expand into more nodes, and a tally of the work.

A *step* is a generator function that takes one node's key and yields the node's children and any
finished objects. It depends on nothing but its arguments. So nodes can be run in any order and
process, run again after a crash, and dropped when their key has been seen before.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from time import process_time
from typing import NamedTuple, TypeVar

from ddgsat.stopping import checkpoint


class Node(NamedTuple):
    """A piece of a search. Equal keys mean equal work; `depth` grows towards the leaves."""

    depth: int
    key: bytes


ROOT = Node(0, b"")

Found = TypeVar("Found")


def explore(step: Callable[[Node], Iterable[Node | Found]]) -> Iterator[Found]:
    """Run a whole search in this process, depth first, and give all that it finds."""
    pending, seen = [ROOT], {ROOT}
    while pending:
        checkpoint(f"{len(seen) - len(pending):,} nodes done, {len(pending):,} pending")
        for item in step(pending.pop()):
            if not isinstance(item, Node):
                yield item
            elif item not in seen:
                seen.add(item)
                pending.append(item)


class Tally:
    """Counts of work by stage, such as ("solver", "models"), and processor seconds by stage."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[str, str]] = Counter()
        self.seconds: dict[str, float] = {}

    def add(self, stage: str, what: str, amount: int = 1) -> None:
        self.counts[stage, what] += amount

    @contextmanager
    def timing(self, stage: str) -> Iterator[None]:
        """Charge the time of a block to a stage. The block must not yield or nest another."""
        start = process_time()
        try:
            yield
        finally:
            self.seconds[stage] = self.seconds.get(stage, 0.0) + process_time() - start

    def absorb(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        for stage, seconds in other.seconds.items():
            self.seconds[stage] = self.seconds.get(stage, 0.0) + seconds
