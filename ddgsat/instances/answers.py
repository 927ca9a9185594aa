"""What a solver printed: its verdict and its models. docs/instances.md lists the styles."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ddgsat.files.text import Source, error_at, lines

SATISFIABLE, UNSATISFIABLE, UNKNOWN = "satisfiable", "unsatisfiable", "unknown"

_VERDICTS = {
    **dict.fromkeys(("SATISFIABLE", "SAT", "OPTIMUM FOUND", "OPTIMAL", "FEASIBLE"), SATISFIABLE),
    **dict.fromkeys(("UNSATISFIABLE", "UNSAT", "INFEASIBLE"), UNSATISFIABLE),
    **dict.fromkeys(("UNKNOWN", "INDETERMINATE", "INDET", "UNSUPPORTED", "MODEL_INVALID"), UNKNOWN),
    **dict.fromkeys(("TIMEOUT", "MEMOUT", "INTERRUPTED"), UNKNOWN),
}
_VERDICT = re.compile(rf"(?:s |status ?: ?)?({'|'.join(_VERDICTS)})", re.IGNORECASE)
_LITERAL = re.compile(r"([-~]?)(x?)([0-9]{1,9})")
_BARE_LITERALS = re.compile(r"-?[0-9]+( -?[0-9]+)*")
_VALUES = re.compile(r"(?:solution|values) ?:(.*)")


class Answer(NamedTuple):
    """The last verdict, or "unknown" if any is or there is none, and every model as literals."""

    status: str
    models: list[list[int]]


def read_answer(source: Source) -> Answer:
    """All that a solver printed. A model that is malformed or cut off is an InputError."""
    items = list(statements(source))
    verdicts = [item for item in items if isinstance(item, str)]
    status = verdicts[-1] if verdicts and UNKNOWN not in verdicts else UNKNOWN
    return Answer(status, [item for item in items if not isinstance(item, str)])


def statements(source: Source) -> Iterator[str | list[int]]:
    """Each verdict and each model, as it is read. Any other line is the solver's chatter."""
    model = _Model()
    number = 0
    try:
        for number, line in lines(source):  # noqa: B007
            text = " ".join(line.split())
            if verdict := _VERDICT.fullmatch(text):
                yield from model.end()
                yield _VERDICTS[verdict[1].upper()]
            elif text[:2] in ("v ", "V "):
                yield from model.add_literals(text[2:].split())
            elif _BARE_LITERALS.fullmatch(text):
                yield from model.add_literals(text.split())
            elif values := _VALUES.fullmatch(text):
                model.add_values(re.findall(r"[^\s,\[\]]+", values[1]))
            elif text.startswith("additional_solutions"):
                yield from model.end()
        yield from model.end()
    except _Malformed as fault:
        raise error_at(source, number, fault) from None


class _Malformed(Exception):
    pass


class _Model:
    """The model that is being read. Only in DIMACS does a 0 say where it ends."""

    def __init__(self) -> None:
        self.literals: dict[int, int] = {}
        self.awaits_zero = False

    def add_literals(self, words: list[str]) -> Iterator[list[int]]:
        for word in words:
            if not (match := _LITERAL.fullmatch(word)):
                raise _Malformed(f"{word[:40]!r} is not a literal")
            variable, named = int(match[3]), bool(match[2])
            if variable == 0 and not named:
                yield list(self.literals.values())
                self.literals, self.awaits_zero = {}, False
                continue
            if variable in self.literals:
                if not named:
                    raise _Malformed(f"the model gives variable {variable} twice")
                yield from self.end()
            self.literals[variable] = -variable if match[1] else variable
            self.awaits_zero = not named

    def add_values(self, words: list[str]) -> None:
        for word in words:
            if word not in ("0", "1"):
                raise _Malformed(f"{word[:40]!r} is not the value of a Boolean variable")
            variable = len(self.literals) + 1
            self.literals[variable] = variable if word == "1" else -variable

    def end(self) -> Iterator[list[int]]:
        if self.awaits_zero:
            raise _Malformed("the model is cut off: it has no closing 0")
        if self.literals:
            yield list(self.literals.values())
            self.literals = {}
