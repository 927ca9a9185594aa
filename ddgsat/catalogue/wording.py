"""The evidence for an entry, in words. docs/classification.md says what each phrase stands for."""

import re
from collections.abc import Iterable

from ddgsat.catalogue.entry import Entry

_FINISHERS = {"sat/columns": "SAT", "cpsat/columns": "CP-SAT"}

_METHODS = {
    "condition": "a condition on the parameters",
    "bose-connor": "Bose-Connor condition",
    "quadrangles": "count of quadrangles",
    "non-neighbours": "count for non-neighbours",
    "parity": "parity of triangles",
    "quotients": "no quotient matrix",
    "gram": "Gram search",
    "rows": "row-by-row search",
    "sat/edges": "edge formula",
    "cpsat/edges": "edge formula",
    "certificate": "certificate",
}

COLLECTORS = {
    "construction": "a construction",
    "switching": "complementing blocks between classes",
    "seidel": "dual Seidel switching",
    "wqh": "WQH switching",
    "subgroups": "a search under automorphisms of another graph",
    "group-search": "a search under a random group action",
    "group": "tabu search under a random group action",
}
"""The keys of `Bound.graphs`."""


def method_name(method: str) -> str:
    """A key of `Entry.confirmed_by`. One that is not listed is a condition on the parameters."""
    return _METHODS.get(method, f"{method} condition")


def rests_on(entry: Entry) -> str:
    """Each method that settled the whole set by its own code or argument.

    >>> from ddgsat.catalogue import entries
    >>> rests_on(entries("32,15,6,7,4,8")[0])
    'Gram search (alone, with SAT, with CP-SAT), certificate'
    """
    methods = entry.confirmed_by
    order = list(_METHODS)
    own = {"gram" if method in _FINISHERS else method for method in methods}
    ways = [f"with {solver}" for method, solver in _FINISHERS.items() if method in methods]
    names: dict[str, None] = {}
    for method in sorted(own, key=lambda method: order.index(method) if method in order else -1):
        how = ["alone"] * ("gram" in methods) + ways if method == "gram" and ways else []
        names[method_name(method) + f" ({', '.join(how)})" * bool(how)] = None
    return ", ".join(names)


def engine_name(engine: str) -> str:
    """A key of `Entry.costs`.

    >>> engine_name("rows"), engine_name("sat/columns")
    ('the row-by-row search', 'the Gram search and SAT')
    """
    if engine in _FINISHERS:
        return f"the Gram search and {_FINISHERS[engine]}"
    return "`ddgsat exists`" if engine == "exists" else f"the {_METHODS.get(engine, engine)}"


def labels_in(origins: Iterable[str]) -> list[str]:
    """The constructions that these texts name in a command.

    >>> labels_in(["made by `ddgsat construct c6 klein | ddgsat construct pc -`"])
    ['c6', 'pc']
    """
    return [label for text in origins for label in re.findall(r"ddgsat construct ([\w-]+)", text)]
