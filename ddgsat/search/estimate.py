"""Estimate the size and time of a search from a random sample of each generation of its nodes.

Knuth's estimate multiplies branching factors along a path, so it counts a node once for each path
to it, and our nodes have many parents. Here a whole sample is expanded at once, and the children
that it reaches twice show how much the next generation merges.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import blake2b
from heapq import nsmallest
from itertools import count
from threading import Event
from time import monotonic
from typing import NamedTuple

from ddgsat.engines.settings import Settings
from ddgsat.errors import Incomplete, InputError
from ddgsat.parameters.conditions import first_failure
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import ParametersLike, as_parameters
from ddgsat.parameters.spectrum import Matrix
from ddgsat.search.api import checked_jobs, checked_time_limit
from ddgsat.search.batch import Batch, Pool
from ddgsat.search.pool import LocalPool
from ddgsat.store.basis import Basis
from ddgsat.store.records import QUOTIENT_STAGE
from ddgsat.tree import ROOT

_QUOTIENT_WIDTH_FACTOR = 8
_WORTH_KEEPING_SECONDS = 0.05
_LONGEST_IMPORT_SECONDS = 10

_Node = tuple[int, bytes]


class Estimate(NamedTuple):
    """The nodes and processor seconds of a whole search, from `width` nodes a generation.

    `exact` says that every node was run. Unless `all_cases` is true, the quotient stage was only
    sampled, so `cases` is an estimate too, and a costly case may have been missed.
    """

    parameters: Parameters
    nodes: int
    seconds: float
    cases: int
    all_cases: bool
    exact: bool
    width: int


def population(sightings: Counter[_Node], sampled: int, parents: float) -> float:
    """How many children all the `parents` have, when `sampled` of them reach these so often.

    This is the estimator of Chao and Lin for sampling without replacement. Its limit is right
    where all children have equally many parents, and too low otherwise. If no child is reached
    twice it is Knuth's.

    >>> population(Counter({(1, b"a"): 1, (1, b"b"): 1}), 2, 10)
    10.0
    """
    times = Counter(sightings.values())
    if sampled >= parents or not times[1]:
        return len(sightings)
    repeats = 2 * times[2] * sampled / max(1, sampled - 1)
    return len(sightings) + times[1] ** 2 / (repeats + times[1] * sampled / (parents - sampled))


@dataclass
class _Outcome:
    """What running one node gave."""

    children: set[_Node] = field(default_factory=set)
    matrices: set[Matrix] = field(default_factory=set)
    seconds: float = 0.0


@dataclass
class _Tree:
    """An estimate of one case or the quotient stage, with how many cases each found stands for."""

    nodes: float = 0.0
    seconds: float = 0.0
    exact: bool = True
    cases: dict[Matrix, float] = field(default_factory=dict)


class _Prober:
    def __init__(
        self, p: Parameters, settings: Settings, pool: Pool, seed: int, deadline: float, stop: Event
    ) -> None:
        self._p, self._settings, self._pool, self._seed = p, settings, pool, seed
        self._deadline, self._stop = deadline, stop
        self._numbers = count()
        self._costly: dict[tuple[Matrix, _Node], _Outcome] = {}

    def _rank(self, thing: object) -> bytes:
        """A random order that the seed fixes, so that a wider sample holds much of the last one."""
        return blake2b(repr((self._seed, thing)).encode(), digest_size=8).digest()

    def estimate(self, width: int) -> Estimate:
        stage = self._tree(QUOTIENT_STAGE, width * _QUOTIENT_WIDTH_FACTOR)
        chosen = nsmallest(max(8, width), stage.cases, key=self._rank)
        nodes, seconds = stage.nodes, stage.seconds
        exact = stage.exact and len(chosen) == len(stage.cases)
        for matrix in chosen:
            tree = self._tree(matrix, width)
            weight = stage.cases[matrix] * len(stage.cases) / len(chosen)
            nodes += weight * tree.nodes
            seconds += weight * tree.seconds
            exact = exact and tree.exact
        cases = round(sum(stage.cases.values()))
        return Estimate(self._p, round(nodes), seconds, cases, stage.exact, exact, width)

    def _tree(self, matrix: Matrix, width: int) -> _Tree:
        tree, size = _Tree(), 1.0
        generation: set[_Node] = {(ROOT.depth, ROOT.key)}
        earlier: set[_Node] = set()
        while sample := nsmallest(width, generation, key=self._rank):
            earlier.update(sample)
            tree.exact = tree.exact and len(sample) == len(generation)
            weight = size / len(sample)
            sightings: Counter[_Node] = Counter()
            for outcome in self._run(matrix, sample):
                tree.seconds += weight * outcome.seconds
                sightings.update(outcome.children - earlier)
                for found in outcome.matrices:
                    tree.cases.setdefault(found, weight)
            tree.nodes += size
            generation, size = set(sightings), population(sightings, len(sample), size)
        return tree

    def _run(self, matrix: Matrix, sample: list[_Node]) -> Iterator[_Outcome]:
        """Run each node as a batch of its own, to tell its children from those of the others."""
        waiting = [node for node in sample if (matrix, node) not in self._costly]
        yield from [self._costly[matrix, node] for node in sample if (matrix, node) in self._costly]
        running: dict[int, tuple[_Node, _Outcome]] = {}
        work = self._p, matrix, self._settings, Basis.of(self._settings)
        while waiting or running:
            if monotonic() > self._deadline or self._stop.is_set():
                raise TimeoutError
            while waiting and len(running) < self._pool.size:
                number, node = next(self._numbers), waiting.pop()
                running[number] = node, _Outcome()
                self._pool.submit(Batch(number, *work, [node], self._pool.slice_seconds))
            for report in self._pool.reports(0.1):
                if report.error or report.lost:
                    raise report.error or Incomplete(f"a worker died ({report.lost})")
                node, outcome = running[report.number]
                outcome.children |= report.children
                outcome.matrices |= report.matrices
                outcome.seconds += report.seconds
                if not report.final:
                    continue
                del running[report.number]
                if report.cold and outcome.seconds < _LONGEST_IMPORT_SECONDS:
                    waiting.append(node)
                    continue
                if outcome.seconds > _WORTH_KEEPING_SECONDS:
                    self._costly[matrix, node] = outcome
                yield outcome


def estimate(
    p: ParametersLike,
    *,
    engine: str = "sat",
    encoding: str = "columns",
    solver: str | None = None,
    cardinality: str | None = None,
    symmetry_breaking: bool = True,
    jobs: int | None = None,
    time_limit: float | None = 30,
    seed: int = 0,
    width: int | None = None,
    stop: Event | None = None,
) -> Estimate:
    """Estimate the search of `p` from the widest sample that fits into `time_limit` seconds.

    `width` sets the most nodes to sample in a generation. The same seed and width give the same
    nodes. Raises Incomplete if not even one path to a leaf was finished in time.
    """
    parameters = as_parameters(p)
    settings = Settings(engine, encoding, solver, cardinality, symmetry_breaking)
    deadline = monotonic() + checked_time_limit(time_limit)
    pool = LocalPool(checked_jobs(jobs))
    if width is not None and (not isinstance(width, int) or width < 1):
        raise InputError(f"the width must be a whole number, at least 1, not {width!r}")
    if first_failure(parameters):
        return Estimate(parameters, 0, 0.0, 0, True, True, 0)
    prober = _Prober(parameters, settings, pool, seed, deadline, stop or Event())
    best, trying = None, 1
    try:
        while True:
            start = monotonic()
            best = prober.estimate(trying)
            if best.exact or trying == width:
                break
            affordable = (deadline - monotonic()) / (monotonic() - start)
            trying *= 4 if affordable > 6 else 2
            trying = min(trying, width or trying)
    except TimeoutError:
        pass
    finally:
        pool.close()
    if best is None:
        raise Incomplete(
            f"no estimate for {parameters}: not one path through the search ended in the time given"
        )
    return best
