"""Write what `check` found, as text or as one JSON object a graph."""

import json
from collections import Counter
from collections.abc import Iterable
from typing import TextIO

from ddgsat.checking.judge import Verdict, Vertices
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Spectrum, eigenvalues
from ddgsat.reports.folding import folded
from ddgsat.words import counted

_INDENT = 17


def whole_spectrum(p: Parameters, spectrum: Spectrum) -> list[tuple[str, int]]:
    """Each distinct eigenvalue as exact text with its multiplicity, the largest first.

    >>> whole_spectrum(Parameters(6, 2, 1, 0, 2, 3), Spectrum(0, 4, 1, 0))
    [('2', 2), ('-1', 4)]
    """
    times = Counter({str(p.k): 1})
    signed_squares = {str(p.k): p.k**2}
    squares = (p.theta_squared, -p.theta_squared, p.rho_squared, -p.rho_squared)
    for (value, multiplicity), square in zip(eigenvalues(p, spectrum), squares, strict=True):
        times[value] += multiplicity
        signed_squares[value] = square
    return sorted((+times).items(), key=lambda item: -signed_squares[item[0]])


def _fields(verdict: Verdict) -> dict[str, object]:
    p = verdict.parameters
    fields = {"ddg": verdict.ddg, "parameters": p, "line": verdict.line}
    if p is None or verdict.spectrum is None:
        return fields | {
            "reason": verdict.reason,
            "witness": verdict.witness,
            "complement": verdict.complement,
            "improper_complement": verdict.improper_complement,
            "graph6": verdict.graph.graph6,
        }
    return fields | {
        "proper": verdict.proper,
        "classes": verdict.classes,
        "quotient": verdict.quotient,
        "multiplicities": verdict.spectrum,
        "spectrum": whole_spectrum(p, verdict.spectrum),
        "walk_regular": verdict.walk_regular,
        "group_order": verdict.group_order,
        "orbits": verdict.orbits,
        "name": verdict.name,
        "constructions": verdict.constructions,
        "graph6": verdict.graph.graph6,
    }


def _sets(parts: Iterable[Vertices]) -> str:
    return " ".join("{" + ",".join(map(str, part)) + "}" for part in parts)


def _text(number: int, verdict: Verdict) -> str:
    place = f" (line {verdict.line})" if verdict.line else ""
    start, p = f"graph {number}{place}: ", verdict.parameters
    if p is None or verdict.spectrum is None:
        hint = f"; its complement is a DDG {verdict.complement}" if verdict.complement else ""
        if other := verdict.improper_complement:
            hint = f"; its complement is a ({','.join(map(str, other))})-graph"
        return f"{start}not a DDG: {verdict.reason}{hint}"
    width = len(str(max(map(max, verdict.quotient))))
    rows = (" ".join(f"{entry:{width}}" for entry in row) for row in verdict.quotient)
    facts = {
        "name": verdict.name,
        "classes": verdict.proper and _sets(verdict.classes),
        "R": verdict.proper and ("\n" + " " * _INDENT).join(rows),
        "spectrum": " ".join(
            f"{value}^{times}" for value, times in whole_spectrum(p, verdict.spectrum)
        ),
        "walk-regular": "yes" if verdict.walk_regular else "no",
        "group order": verdict.group_order,
        "orbits": _sets(verdict.orbits),
        "constructions": verdict.proper and (", ".join(verdict.constructions) or "none found"),
    }
    kind = f"DDG {p}" if verdict.proper else f"({p.v},{p.k},{p.lambda1})-graph, an improper DDG"
    return "\n".join([start + kind, *(f"  {key:15}{fact}" for key, fact in facts.items() if fact)])


def _fitted(line: str, out: TextIO) -> str:
    """On a terminal, a long line of sets gets spaces at which to break."""
    if line.endswith("}") and folded(line, out) != line:
        line = line.replace(",", ", ")
    return folded(line, out, _INDENT if line[0] == " " else 2)


def write_verdicts(verdicts: Iterable[Verdict], out: TextIO, *, as_json: bool) -> tuple[str, bool]:
    """Write each verdict as it arrives. Return the totals in words, and whether all are DDGs."""
    total = ddgs = proper = 0
    for total, verdict in enumerate(verdicts, 1):
        ddgs += verdict.ddg
        proper += verdict.proper
        if as_json:
            print(json.dumps(_fields(verdict)), file=out)
        else:
            for line in _text(total, verdict).split("\n"):
                print(_fitted(line, out), file=out)
        out.flush()
    return totals(total, proper, ddgs - proper), ddgs == total


def totals(graphs: int, proper: int, improper: int) -> str:
    return (
        f"{counted(graphs, 'graph')}: {counted(proper, 'proper DDG')}, "
        f"{counted(improper, '(v,k,λ)-graph')}, {graphs - proper - improper} not a DDG"
    )
