"""Run a suite across solvers."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ddgsat.bench.entrants import entrants
from ddgsat.bench.folder import open_folder
from ddgsat.bench.problems import Problem
from ddgsat.bench.process import Limits
from ddgsat.bench.runs import Run, Score, scores
from ddgsat.bench.trial import Trial
from ddgsat.errors import Stopped
from ddgsat.stopping import begin, limited

DEFAULT_SOLVERS = ("cadical195", "glucose4", "minicard", "cpsat")


class BenchStopped(Stopped):
    """`scores` are over the instances that every solver had run by then."""

    def __init__(self, message: str, scores: Sequence[Score] = ()) -> None:
        super().__init__(message)
        self.scores = list(scores)


def run_bench(
    suite: Iterable[Problem],
    out: str | os.PathLike[str],
    *,
    solvers: Sequence[str] = (),
    commands: Sequence[str] = (),
    time_limit: float = 60,
    memory_limit: int = 4096,
    progress: Callable[[Run, int, int], None] | None = None,
    total_time_limit: float | None = None,
) -> list[Score]:
    """Run every solver on every problem of a `bench_suite`, and give the scores, best first.

    `solvers` are names from PySAT, or "cpsat". `commands` are outside solvers, each "COMMAND" or
    "NAME=COMMAND", where {} stands for the DIMACS file. With neither, DEFAULT_SOLVERS run.
    The limits are processor seconds and megabytes for each run. After `total_time_limit` seconds
    in all it raises Incomplete.

    Runs that the folder `out` already has are not made again. Its reports are written even if the
    benchmark is interrupted. `progress` gets each run, its number from 1, and the total.
    """
    limits = Limits(time_limit, memory_limit)
    problems = {problem.name: problem for problem in suite}
    field = entrants(solvers or (() if commands else DEFAULT_SOLVERS), commands)
    names = [entrant.name for entrant in field]
    checked: set[str] = set()
    done = 0
    stopped = None
    with limited(total_time_limit), open_folder(Path(out), limits) as folder:
        for entrant in field:
            folder.require_same_solver(entrant.name, entrant.version)
        try:
            # Solvers take turns on each problem, so an interrupted benchmark still compares them.
            for name, problem in problems.items():
                begin(f"building {name}")
                trial = Trial(problem)
                folder.require_same_instance(name, trial.digest)
                trial.warn_if_changed()
                for entrant in field:
                    if (name, entrant.name) not in folder.runs:
                        begin(f"{entrant.name} on {name}")
                        folder.record(trial.run(entrant, limits))
                    done += 1
                    if progress:
                        progress(folder.runs[name, entrant.name], done, len(problems) * len(field))
                checked.add(name)
        except Stopped as error:
            stopped = f"{error}; the benchmark is incomplete, and the same command resumes it"
        finally:
            table = scores(folder.runs.values(), names, checked, time_limit)
            if done:
                folder.write_reports(table, complete=len(checked) == len(problems))
    if stopped:
        raise BenchStopped(stopped, table)
    return table
