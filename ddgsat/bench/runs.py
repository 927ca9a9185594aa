"""One solver's run on one instance, and the scores of many."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

TASKS = ("decide", "enumerate")

VERDICTS = ("solved", "wrong", "timeout", "memout", "failed")
"""Only "solved" is an answer that agrees with the known one. "failed" is no answer at all."""

SAYS_SATISFIABLE, SAYS_UNSATISFIABLE = 10, 20
"""The exit statuses by which solvers repeat their verdict."""


@dataclass(frozen=True)
class Run:
    """`seconds` is processor time, `graphs` the known count, and `models` those checked."""

    instance: str
    task: str
    solver: str
    verdict: str
    seconds: float
    wall_seconds: float
    megabytes: float
    graphs: int
    models: int
    detail: str
    digest: str


@dataclass(frozen=True)
class Score:
    """How one solver did on one task, over the instances that every solver has run.

    A solver that gave any wrong answer has no `par2` and no `times`. Otherwise one that always
    says "unsatisfiable" would lead on the instances where that happens to be true.
    """

    task: str
    solver: str
    instances: int
    solved: int
    wrong: int
    timeout: int
    memout: int
    failed: int
    par2: float | None
    """The mean seconds, with twice the time limit for each instance that was not solved."""
    times: tuple[float, ...]
    """The seconds of the solved instances, rising."""


def scores(
    runs: Collection[Run], solvers: Sequence[str], instances: Collection[str], time_limit: float
) -> list[Score]:
    """The scores of `solvers` on `instances`, best first for each task.

    A wrong answer in any of `runs` disqualifies, even if its instance is not asked for.
    """
    disqualified = {run.solver for run in runs if run.verdict == "wrong"}
    runs = [run for run in runs if run.solver in solvers and run.instance in instances]
    tried = Counter(run.instance for run in runs)
    common = [run for run in runs if tried[run.instance] == len(solvers)]
    table = []
    for task in TASKS:
        for solver in solvers:
            if not (own := [run for run in common if (run.task, run.solver) == (task, solver)]):
                continue
            verdicts = Counter(run.verdict for run in own)
            times = sorted(run.seconds for run in own if run.verdict == "solved")
            par2 = (sum(times) + 2 * time_limit * (len(own) - len(times))) / len(own)
            table.append(
                Score(
                    task,
                    solver,
                    len(own),
                    **{verdict: verdicts[verdict] for verdict in VERDICTS},
                    par2=None if solver in disqualified else round(par2, 3),
                    times=() if solver in disqualified else tuple(times),
                )
            )
    return sorted(table, key=lambda s: (s.task, s.par2 is None, s.par2, s.solver))
