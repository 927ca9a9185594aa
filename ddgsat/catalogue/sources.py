"""Read the evidence for a catalogue: stores, answers of `ddgsat exists`, and certified counts."""

import csv
import json
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ddgsat.catalogue.entry import Run
from ddgsat.catalogue.evidence import Finding
from ddgsat.catalogue.methods import method_of
from ddgsat.engines.settings import REVISION
from ddgsat.errors import CheckFailed, InputError
from ddgsat.files.text import error_at, faults_at, lines
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.assessment import MAX_LISTED_VERTICES
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import as_parameters
from ddgsat.results.emptiness import Argument, excluded_by_theory
from ddgsat.results.listing import GraphList
from ddgsat.results.result import Result
from ddgsat.stopping import begin
from ddgsat.store.options import settings_of
from ddgsat.store.records import reading
from ddgsat.store.state import QUOTIENT_STAGE

_SEARCHED: dict[str, Argument] = {"quotients": "quotients", "parity": "parity", "search": "search"}


def stores_in(places: Iterable[Path]) -> list[Path]:
    """Each file that is named, and each *.db below a folder."""
    found = (
        path for place in places for path in (place.rglob("*.db") if place.is_dir() else [place])
    )
    return sorted({path.resolve() for path in found if path.stat().st_size})


def from_store(path: Path, sets: Collection[Parameters]) -> Iterator[Finding]:
    """The store's seal vouches for the graphs that are only counted. Listed ones are verified."""
    with reading(path) as tables:
        engine = settings_of(tables.settings).name
        for p, record in tables.sets.items():
            if p not in sets or not record.cases:
                continue
            begin(f"{p} in {path.name}")
            graphs = GraphList.of(p, (graph[:2] for graph in tables.todays_graphs(record)))
            result = replace(record, graphs=graphs).result(tables.shard)
            solver_ran = bool(graphs or record.tally.counts["solver", "calls"])
            method = method_of(engine, p, record.cases.keys() - {QUOTIENT_STAGE}, solver_ran)
            origin = result.only and f"a search of the {result.only}"
            yield Finding(Run(engine, tuple(sorted(record.revisions)), method), result, origin)


def from_answers(path: Path, sets: Collection[Parameters]) -> Iterator[Finding]:
    """The lines of `ddgsat exists --json`. All count, so a later "open" takes nothing back."""
    for line, text in lines(path):
        if not text.strip():
            continue
        with faults_at(path, line):
            try:
                fields = json.loads(text)
                p = as_parameters(fields["parameters"], MAX_LISTED_VERTICES)
                finding = _answer(p, fields) if p in sets else None
            except CheckFailed as error:
                raise CheckFailed(f"{path}, line {line}: {error}") from None
            except InputError:
                raise
            except (ValueError, LookupError, TypeError, RecursionError):
                raise InputError("expected a line of `ddgsat exists --json`") from None
        if finding:
            yield finding


def _answer(p: Parameters, fields: dict[str, Any]) -> Finding | None:
    exists, method, reason = fields["exists"], fields.get("method"), fields["reason"]
    if exists is not None and not (isinstance(reason, str) and reason and reason.isprintable()):
        raise InputError("the reason must be one line of text")
    graphs = tuple(verify(canonical(Graph.from_graph6(g6)), p) for g6 in fields["graphs"])
    if bool(graphs) != (exists is True) or not isinstance(exists, bool | None):
        raise CheckFailed(f"{p} has {len(graphs)} graphs, but `exists` is {json.dumps(exists)}")
    run = Run("exists", (int(fields.get("revision", REVISION)),))
    if exists:
        return Finding(run, Result(p, graphs, False), reason)
    if exists is None or excluded_by_theory(p):
        return None
    if method not in _SEARCHED:
        raise CheckFailed(f"{p} is said to have no graph by {method!r:.40}, which does not show it")
    seconds = float(fields.get("seconds", 0))
    result = Result(p, (), True, reason, seconds=seconds, argument=_SEARCHED[method])
    return Finding(run._replace(method="gram" if method == "search" else method), result)


def certified_counts(path: Path) -> dict[Parameters, int]:
    """From the table of benchmarks/certificates.py. A row with an obstacle is not certified."""
    rows, counts = csv.DictReader(text for _, text in lines(path)), {}
    try:
        if not {"parameters", "graphs"} <= {*(rows.fieldnames or ())}:
            raise InputError("expected the columns parameters and graphs")
        for row in rows:
            if not row.get("obstacle"):
                if not (count := (row["graphs"] or "").strip()).isdecimal():
                    raise InputError(f"the number of graphs is {count[:40]!r}")
                counts[as_parameters(row["parameters"], MAX_LISTED_VERTICES)] = int(count)
    except (ValueError, csv.Error) as error:
        raise error_at(path, rows.line_num or 1, str(error)) from None
    return counts
