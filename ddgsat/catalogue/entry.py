"""What the catalogue says of one parameter set, and the file that holds it."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ddgsat.errors import InputError
from ddgsat.graphs.canonical import canonical
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.parameters.core import Parameters, dashed
from ddgsat.parameters.spectrum import Spectrum
from ddgsat.results.result import Result
from ddgsat.store.basis import fingerprint

FORMAT = 1
SHIPPED = Path(__file__).with_name("catalogue.jsonl")
STATUSES = ("complete", "at least", "open")


class Listed(NamedTuple):
    """A graph of the catalogue, with the properties that can be asked for without decoding it."""

    parameters: Parameters
    number: int
    spectrum: Spectrum
    walk_regular: bool
    group_order: int
    graph6: str

    @property
    def name(self) -> str:
        """Such as 12-5-0-2-6-2.1. A graph keeps its name in every release."""
        return f"{dashed(self.parameters)}.{self.number}"

    def graph(self) -> DDG:
        """The graph, verified, in the labelling of `graph6`."""
        return verify(Graph.from_graph6(self.graph6), self.parameters)


@dataclass(frozen=True)
class Entry:
    """One parameter set. `status` is "complete", "at least" or "open".

    `engines` are those that finished and found just these graphs. `costs` has the processor
    seconds of each engine that was tried. `estimate` is what an unfinished search needs in all.
    `unlisted` more graphs were found by an unfinished search, and left out to save room.
    `only` names the filter of a query, which `listed` has passed.
    """

    parameters: Parameters
    status: str
    listed: tuple[Listed, ...] = field(repr=False)
    engines: tuple[str, ...]
    costs: Mapping[str, float] = field(hash=False)
    reason: str | None = None
    estimate: Mapping[str, Any] | None = field(default=None, hash=False)
    settled: frozenset[Spectrum] = frozenset()
    form: str = field(default_factory=fingerprint, repr=False)
    unlisted: int = 0
    only: str | None = None

    @property
    def seconds(self) -> float:
        """The cost of the quickest engine that finished, or else the most that one has spent."""
        finished = [self.costs[engine] for engine in self.engines]
        return min(finished) if finished else max(self.costs.values(), default=0.0)

    @cached_property
    def by_graph6(self) -> dict[str, Listed]:
        """Each graph under the canonical graph6 that this installation's nauty gives it."""
        if self.form == fingerprint():
            return {listed.graph6: listed for listed in self.listed}
        return {canonical(Graph.from_graph6(old.graph6)).graph6: old for old in self.listed}

    @cached_property
    def graphs(self) -> tuple[DDG, ...]:
        """The graphs as a search gives them: canonical, verified and sorted by graph6."""
        return tuple(
            verify(Graph.from_graph6(g6), self.parameters) for g6 in sorted(self.by_graph6)
        )

    def result(self) -> Result:
        return replace(self.outline(), graphs=self.graphs)

    def outline(self) -> Result:
        """The result without its graphs, which take time to verify."""
        return Result(
            self.parameters,
            (),
            self.status == "complete",
            self.reason,
            seconds=self.seconds,
            settled=self.settled,
            only=self.only,
            unlisted=self.unlisted,
        )

    def fields(self) -> dict[str, Any]:
        """Everything but the graphs, for JSON."""
        return {
            "parameters": self.parameters,
            "status": self.status,
            "count": len(self.listed),
            "unlisted": self.unlisted,
            "engines": self.engines,
            "costs": self.costs,
            "reason": self.reason,
            "estimate": self.estimate,
            "settled": sorted(self.settled),
        } | ({"only": self.only} if self.only else {})


def read_catalogue(path: Path) -> list[Entry]:
    """A header line, then for each set an object, followed by one array a graph."""
    try:
        with path.open(encoding="utf-8-sig") as file:
            records = (json.loads(line) for line in file if line.strip())
            header = next(records)
            if (version := header["ddgsat catalogue"]) != FORMAT:
                raise ValueError(
                    f"it has format {version!r}, and this ddgsat reads format {FORMAT}"
                )
            found = []
            for _ in range(header["sets"]):
                fields = next(records)
                found.append(_entry(fields, [next(records) for _ in range(fields["count"])]))
            return found
    except (KeyError, StopIteration) as error:
        raise InputError(
            f"{path} is not a whole catalogue: it lacks {str(error) or 'lines'}"
        ) from None
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is not a catalogue as ddgsat writes it: {error}") from None


def _entry(fields: dict[str, Any], graphs: list[list[Any]]) -> Entry:
    p = Parameters(*fields["parameters"])
    if fields["status"] not in STATUSES:
        raise ValueError(f"{p} has the status {fields['status']!r}")
    return Entry(
        p,
        fields["status"],
        tuple(Listed(p, number, Spectrum(*spectrum), *rest) for number, spectrum, *rest in graphs),
        tuple(fields["engines"]),
        fields["costs"],
        fields["reason"],
        fields["estimate"],
        frozenset(Spectrum(*spectrum) for spectrum in fields["settled"]),
        fields["form"],
        fields["unlisted"],
    )


def write_catalogue(entries: Iterable[Entry], path: Path) -> None:
    """Replace the file in one step."""
    ordered = sorted(entries, key=lambda entry: entry.parameters)
    records: list[object] = [{"ddgsat catalogue": FORMAT, "sets": len(ordered)}]
    for entry in ordered:
        records += [entry.fields() | {"form": entry.form}, *(row[1:] for row in entry.listed)]
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("w", encoding="utf-8") as file:
            file.writelines(json.dumps(record, separators=(",", ":")) + "\n" for record in records)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
