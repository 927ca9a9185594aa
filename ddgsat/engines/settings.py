"""The choices that decide which nodes a search has."""

from dataclasses import dataclass, replace

from ddgsat.errors import InputError, require_known
from ddgsat.solvers.options import (
    CARDINALITY_ENCODINGS,
    CPSAT,
    NATIVE,
    NATIVE_SOLVERS,
    SAT_SOLVERS,
    SolverOptions,
)

ENGINES = ("sat", "cpsat", "gram", "rows")
ORBITS = "orbits"
"""The encoding of a search under a prescribed group."""

ENCODINGS = ("columns", "edges", ORBITS)

REVISION = 13
"""Raise this whenever a step gives other children, or reads its key in another way."""

_DEFAULT_SOLVER = {"columns": "minicard", "edges": "gluecard4", ORBITS: "gluecard4"}
CLAUSAL_CARDINALITY = "seqcounter"


@dataclass(frozen=True)
class Settings:
    """How to search. `solver` and `cardinality` default to what suits the encoding.

    `gram` and `rows` use no formula, so they ignore `encoding`.
    """

    engine: str = "sat"
    encoding: str = "columns"
    solver: str | None = None
    cardinality: str | None = None
    symmetry_breaking: bool = True

    def __post_init__(self) -> None:
        for what, given, known in (
            ("engine", self.engine, ENGINES),
            ("encoding", self.encoding, ENCODINGS),
            ("solver", self.solver, SAT_SOLVERS),
            ("cardinality encoding", self.cardinality, CARDINALITY_ENCODINGS),
        ):
            if given is not None:
                require_known(what, given, known)
        if self.engine != "sat" and (self.solver or self.cardinality):
            raise InputError("only the sat engine takes a solver or a cardinality encoding")
        solver, cardinality = self.solver_options
        if cardinality == NATIVE and solver not in NATIVE_SOLVERS:
            raise InputError(f"{solver} has no native cardinality constraints")

    def with_group(self, prescribed: bool) -> "Settings":
        """The settings of a search with or without a prescribed group, or an InputError."""
        if not prescribed and self.encoding == ORBITS:
            raise InputError("the orbits encoding needs a group: give --group or --cayley")
        if prescribed and (not self.uses_formula or self.encoding not in ("columns", ORBITS)):
            raise InputError(
                f"a group needs sat or cpsat with the orbits encoding, not {self.name}"
            )
        return replace(self, encoding=ORBITS) if prescribed else self

    @property
    def uses_formula(self) -> bool:
        return self.engine in ("sat", "cpsat")

    @property
    def solver_options(self) -> SolverOptions:
        if self.engine == "cpsat":
            return SolverOptions(CPSAT, NATIVE)
        default = "minicard" if self.cardinality == NATIVE else _DEFAULT_SOLVER[self.encoding]
        solver = self.solver or default
        suited = NATIVE if solver in NATIVE_SOLVERS else CLAUSAL_CARDINALITY
        return SolverOptions(solver, self.cardinality or suited)

    @property
    def name(self) -> str:
        """The method, as tables name it.

        >>> Settings().name, Settings("gram").name
        ('sat/columns', 'gram')
        """
        return f"{self.engine}/{self.encoding}" if self.uses_formula else self.engine
