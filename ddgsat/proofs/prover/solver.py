"""Lists the models of a step with Glucose, and keeps the proof that there are no others."""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from pysat.solvers import Glucose4

from ddgsat.proofs.checker.steps import Partial, Step, Tick
from ddgsat.proofs.checker.unary import FALSE

_SLICE = 3_000_000
"""Propagations in one solver call: a fraction of a second, after which the run can be stopped."""


class Budget(NamedTuple):
    """What one step may take."""

    conflicts: int
    models: int


def exhaust(
    step: Step, cells: list[tuple[int, int]], budget: Budget, tick: Tick
) -> tuple[list[Partial], bytes] | None:
    """Every way to fill `cells`, each then excluded from `step`, and the proof that none is left.

    None if that is past the budget.
    """
    found: list[Partial] = []
    # On the main thread PySAT handles Ctrl-C itself, by a jump that can end the interpreter.
    with Glucose4(with_proof=True) as solver, ThreadPoolExecutor(1) as thread:
        solver.append_formula(step.cnf.clauses)
        while solver.accum_stats()["conflicts"] <= budget.conflicts and len(found) <= budget.models:
            tick()
            solver.prop_budget(_SLICE)
            answer = thread.submit(solver.solve_limited).result()
            if answer is False:
                # Glucose leaves the empty clause out where propagation alone finds it.
                lines = [line.strip() for line in solver.get_proof()]
                lemmas = lines[: lines.index("0")] if "0" in lines else lines
                return found, "\n".join([*lemmas, "0\n"]).encode()
            if answer:
                found.append(_filled(step, cells, solver.get_model()))
                solver.add_clause([*step.exclude(found[-1]), FALSE])
    return None


def _filled(step: Step, cells: list[tuple[int, int]], model: list[int]) -> Partial:
    matrix = [list(row) for row in step.node]
    for x, y in cells:
        values, steps = step.cells[x][y]
        # The solver knows no variable beyond the last that is in a clause.
        true = sum(literal <= len(model) and model[literal - 1] > 0 for literal in steps[1:-1])
        matrix[x][y] = matrix[y][x] = values[true]
    return matrix
