"""CP-SAT, with cardinality constraints as linear constraints.

CP-SAT lists solutions without projection, and can repeat one. So repeats are dropped here, and
when they come to outnumber the new models, the search starts again with the known ones blocked.
It runs on one worker: with several, wrong "infeasible" answers have been reported.
"""

import sys
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from queue import SimpleQueue
from threading import Thread

from ortools.sat.python import cp_model

from ddgsat.encodings.formula import Formula
from ddgsat.solvers.search import STAGE, Search
from ddgsat.tree import Tally

_SPARE_REPEATS = 100


def cp_model_of(formula: Formula) -> cp_model.CpModel:
    """The formula as a model whose variable i is the formula's variable i + 1."""
    model = cp_model.CpModel()
    variables, constraints = model.proto.variables, model.proto.constraints
    for _ in range(formula.variables):
        variables.add().domain.extend((0, 1))
    # Making a constraint is dear, so the binary clauses that start alike share one.
    implied: dict[int, list[int]] = {}
    for clause in formula.clauses:
        if len(clause) == 2:
            implied.setdefault(-clause[0], []).append(clause[1])
        else:
            _add_clause(model, clause)
    for premise, conclusions in implied.items():
        implication = constraints.add()
        implication.enforcement_literal.extend(_indices([premise]))
        implication.bool_and.literals.extend(_indices(conclusions))
    for literals, low, high in formula.cardinalities:
        linear = constraints.add().linear
        signs = [1 if x > 0 else -1 for x in literals]
        negated = signs.count(-1)
        linear.vars.extend([abs(x) - 1 for x in literals])
        linear.coeffs.extend(signs)
        linear.domain.extend((low - negated, high - negated))
    return model


def _add_clause(model: cp_model.CpModel, clause: Iterable[int]) -> None:
    model.proto.constraints.add().bool_or.literals.extend(_indices(clause))


def _indices(literals: Iterable[int]) -> list[int]:
    return [x - 1 if x > 0 else x for x in literals]


def search(formula: Formula, tally: Tally, conflicts: int | None) -> Search:
    model = cp_model_of(formula)
    projection = formula.projection
    seen: set[bytes] = set()
    spent = 0
    while conflicts is None or spent <= conflicts:
        run = _Run(model, projection, None if conflicts is None else conflicts + 1 - spent)
        new: list[bytes] = []
        repeats = 0
        try:
            with closing(run.solutions()) as solutions:
                for values in solutions:
                    if values not in seen:
                        seen.add(values)
                        new.append(values)
                        yield [x for x, value in zip(projection, values, strict=True) if value]
                    elif (repeats := repeats + 1) > _SPARE_REPEATS + len(new):
                        break
                else:
                    return run.exhausted
        finally:
            tally.add(STAGE, "conflicts", run.conflicts)
        spent += run.conflicts
        if not projection:
            return True
        for values in new:
            _add_clause(model, (-x if on else x for x, on in zip(projection, values, strict=True)))
    return False


class _Run(cp_model.CpSolverSolutionCallback):
    """One enumeration. CP-SAT calls back, so it runs in a thread that takes turns with ours."""

    def __init__(
        self, model: cp_model.CpModel, projection: Sequence[int], conflicts: int | None
    ) -> None:
        super().__init__()
        self.exhausted = False
        self.conflicts = 0
        self._model = model
        self._projection = projection
        self._budget = conflicts
        self._stopped = False
        self._found: SimpleQueue[bytes | Exception | None] = SimpleQueue()
        self._resume: SimpleQueue[None] = SimpleQueue()
        self._solver = cp_model.CpSolver()
        parameters = self._solver.parameters
        parameters.enumerate_all_solutions = True
        parameters.num_workers = 1
        parameters.catch_sigint_signal = False
        # On these small feasibility problems, all of the following cost more than they save.
        parameters.cp_model_presolve = False
        parameters.linearization_level = 0
        parameters.cp_model_probing_level = 0
        parameters.symmetry_level = 0
        if conflicts is not None:
            parameters.max_number_of_conflicts = conflicts

    def solutions(self) -> Generator[bytes, None, None]:
        """The values of the projection in each solution. Closing this stops the solver."""
        thread = Thread(target=self._solve, daemon=True)
        thread.start()
        try:
            while (found := self._found.get()) is not None:
                if isinstance(found, Exception):
                    raise found
                yield found
                self._resume.put(None)
        finally:
            self._stopped = True
            self._resume.put(None)
            # A request to stop is lost if it comes before the solver has started.
            while thread.is_alive() and not sys.is_finalizing():
                self._solver.stop_search()
                thread.join(0.05)

    def on_solution_callback(self) -> None:
        if not self._stopped:
            values = list(self.response_proto.solution)
            self._found.put(bytes([values[x - 1] for x in self._projection]))
            self._resume.get()
        # CP-SAT counts its own limit on conflicts afresh after each solution.
        if self._stopped or (self._budget is not None and self.num_conflicts >= self._budget):
            self._stopped = True
            self.stop_search()

    def _solve(self) -> None:
        try:
            status = self._solver.solve(self._model, self)
            if status == cp_model.MODEL_INVALID:
                raise RuntimeError(f"CP-SAT refused a model: {self._model.validate()}")
            self.conflicts = self._solver.num_conflicts
            self.exhausted = not self._stopped and status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
            self._found.put(None)
        except Exception as error:
            self._found.put(error)
