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
ORBIT_COLUMNS, ORBITS = GROUP_ENCODINGS = ("orbit-columns", "orbits")
"""The encodings of a search under a prescribed group. The first is the default there."""

ENCODINGS = ("columns", "edges", *GROUP_ENCODINGS)

REVISION = 22
"""Raise this whenever a step gives other children, or reads its key in another way."""

_DEFAULT_SOLVER = {
    "columns": "minicard",
    ORBIT_COLUMNS: "minicard",
    "edges": "gluecard4",
    ORBITS: "gluecard4",
}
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
        if not prescribed:
            if self.encoding in GROUP_ENCODINGS:
                raise InputError(
                    f"the {self.encoding} encoding needs a group: give --group or --cayley"
                )
            return self
        if self.engine == "rows" or (self.uses_formula and self.encoding == "edges"):
            raise InputError(f"{self.name} takes no group; sat, cpsat and gram do")
        if self.uses_formula and self.encoding == ORBITS:
            return self
        return replace(self, encoding=ORBIT_COLUMNS)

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
