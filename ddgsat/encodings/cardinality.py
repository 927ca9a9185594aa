"""Cardinality constraints as clauses."""

from functools import lru_cache

from pysat.card import CardEnc, EncType

from ddgsat.encodings.formula import Formula
from ddgsat.stopping import checkpoint


def clausal(formula: Formula, encoding: str) -> Formula:
    """A formula of clauses alone, with the same models on the variables of `formula`.

    `encoding` is one of ddgsat.solvers.options.CARDINALITY_ENCODINGS, other than "native".
    The new variables come last. `formula` is left as it is.
    """
    result = Formula(
        formula.variables, list(formula.blocks), list(formula.clauses), [], formula.projection
    )
    meaning = f"auxiliary variables of the cardinality encoding {encoding}"
    for literals, low, high in formula.cardinalities:
        checkpoint()
        auxiliaries, clauses = _pattern(len(literals), low, high, encoding)
        fresh = result.block("counter", meaning, auxiliaries) if auxiliaries else ()
        renamed = [0, *literals, *fresh]
        renamed += [-x for x in renamed[:0:-1]]
        result.clauses += [[renamed[x] for x in clause] for clause in clauses]
    return result


@lru_cache(maxsize=512)
def _pattern(size: int, low: int, high: int, encoding: str) -> tuple[int, list[list[int]]]:
    """The number of auxiliaries and the clauses for the variables 1, …, `size`."""
    top = size
    clauses: list[list[int]] = []
    for sign, bound in ((1, high), (-1, size - low)):
        literals = [sign * x for x in range(1, size + 1)]
        if bound == 0:
            clauses += [[-x] for x in literals]
        elif bound == size - 1:
            clauses.append([-x for x in literals])
        elif bound < size:
            part = CardEnc.atmost(literals, bound, top, encoding=getattr(EncType, encoding))
            clauses += part.clauses
            top = max(top, part.nv)
    return top - size, clauses
