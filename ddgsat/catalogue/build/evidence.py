"""Weigh what is known of one parameter set, and make its entry."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ddgsat.catalogue.build.methods import is_sound, with_methods
from ddgsat.catalogue.build.shipping import WHOLE_BYTES, Kind, kinds, sample_size, shipped
from ddgsat.catalogue.entry import Bound, Entry, Run
from ddgsat.errors import CheckFailed
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.spectrum import Spectrum
from ddgsat.results.emptiness import Emptiness, excluded_by_theory
from ddgsat.results.result import Result


class Finding(NamedTuple):
    """What a run found. `origin` says how its graphs were made, if not by searching the set.

    `tried` is what `exists` reports of a set that it left open. A collection for a lower `bound`
    says how each graph was `made`, by its graph6.
    """

    run: Run
    result: Result
    origin: str | None = None
    tried: str | None = None
    bound: Bound | None = None
    made: Mapping[str, str] = {}


def weigh(
    p: Parameters,
    findings: Sequence[Finding],
    earlier: Entry | None,
    *,
    certified: int | None = None,
    unsound: Collection[str] = (),
    whole_bytes: int = WHOLE_BYTES,
) -> Entry:
    """The entry for `p`. An `earlier` one counts as evidence too, and its graphs keep their names.

    `certified` is the number of graphs by a checked certificate. Of a run that is filtered or
    `unsound`, only the graphs count. Raises CheckFailed if the evidence contradicts itself.
    """
    earlier = with_methods(earlier or Entry(p, "open", (), (), {}))
    sound = tuple(run for run in earlier.runs if is_sound(run, unsound))
    earlier = resting_on(earlier, sound, earlier.certified)
    findings = [_credible(finding, unsound) for finding in findings]
    found, counts = _compared(earlier, findings)
    known = max(counts.total(), earlier.known)
    finished = [finding for finding in findings if finding.result.complete]
    empty = excluded_by_theory(p) or _emptiness(earlier, finished)
    if empty and known:
        raise CheckFailed(f"{p} has a graph, although {empty.reason}")
    complete = bool(empty or finished or earlier.status == "complete")
    if certified is not None and (certified < known or (complete and certified > known)):
        raise CheckFailed(f"{p} has {known} graphs, but its certificate has {certified}")
    if certified == known == 0:
        empty = empty or Emptiness("search", "a certified exhaustive search found none")
    complete = complete or certified == known
    runs = {*earlier.runs} if earlier.status == "complete" or not complete else set()
    runs |= {f.run for f in findings if f.result.complete or (f.result.settled and not complete)}
    settled = () if complete else earlier.settled.union(*(f.result.settled for f in findings))
    costs = _costs(earlier, findings)
    origins = {g6: f.origin for f in findings if f.origin for g6 in list(kinds(f.result))[:1]}
    only_collected = _only_collected(earlier, findings)
    searched = sum(len(f.result.graphs) for f in findings if not f.bound)
    sample = sample_size(searched, bool(only_collected))
    listed = shipped(earlier, found, counts if complete else settled, origins, whole_bytes, sample)
    origins = only_collected | origins
    bounds = filter(None, [earlier.bound, *(finding.bound for finding in findings)])
    bound = max(bounds, key=lambda one: (one.total, one.seconds), default=None)
    shares = counts - Counter(graph.spectrum for graph in listed)
    made = {graph.number: origins[graph.graph6] for graph in listed if graph.graph6 in origins}
    estimate = None if complete else earlier.estimate
    longest = (f for f in findings if round(f.result.seconds, 2) >= costs.get(f.run.engine, 0))
    tried = next((f.tried for f in longest if f.tried), earlier.tried)
    return Entry(
        p,
        "complete" if complete else "at least" if known else "open",
        listed,
        tuple(sorted({run.engine for run in runs if complete})),
        costs,
        empty.reason if empty else None,
        estimate and not_below_cost(estimate, costs),
        frozenset(settled),
        unlisted=known - len(listed),
        unlisted_by_spectrum=tuple(sorted(shares.items())),
        argument=empty.argument if empty else "search" if complete else None,
        runs=tuple(sorted(runs)),
        certified=earlier.certified or certified == known,
        origins=made | dict(earlier.origins),
        constructions=earlier.constructions,
        tried=None if complete or known else tried,
        bound=None if complete else bound,
    )


def _only_collected(earlier: Entry, findings: Sequence[Finding]) -> dict[str, str]:
    """How each graph was made that a collection has, but neither the catalogue nor a search."""
    made = {graph6: how for finding in findings for graph6, how in finding.made.items()}
    others = (kinds(f.result) for f in findings if made and not (f.bound or f.origin))
    return {graph6: made[graph6] for graph6 in set(made).difference(earlier.by_graph6, *others)}


def resting_on(entry: Entry, runs: tuple[Run, ...], certified: bool) -> Entry:
    """The entry with only this much of its evidence. Its graphs are facts, and stay."""
    if (runs, certified) == (entry.runs, entry.certified):
        return entry
    entry = replace(entry, certified=certified)
    if entry.status == "complete" and (runs or certified):
        return replace(entry, runs=runs, engines=tuple(run.engine for run in runs))
    status = "at least" if entry.known else "open"
    return replace(entry, status=status, runs=(), engines=(), reason=None, settled=frozenset())


def _credible(finding: Finding, unsound: Collection[str]) -> Finding:
    if is_sound(finding.run, unsound) and not finding.result.only:
        return finding
    result = replace(finding.result, complete=False, settled=frozenset(), seconds=0.0)
    return finding._replace(result=result)


def _compared(
    earlier: Entry, findings: Sequence[Finding]
) -> tuple[dict[str, Kind], Counter[Spectrum]]:
    """All the graphs at hand, and how many of each spectrum are known.

    Raises CheckFailed if a search that finished, a whole set or one spectrum, has fewer.
    """
    own = {g6: Kind(old.spectrum, old.walk_regular) for g6, old in earlier.by_graph6.items()}
    witnesses = [("the catalogue", earlier.status == "complete", earlier.settled, own)]
    tallies = [earlier.counts()]
    for run, result, *_ in findings:
        witnesses.append((run.engine, result.complete, result.settled, theirs := kinds(result)))
        tallies.append(Counter(kind.spectrum for kind in theirs.values()))
    found = {g6: kind for *_, theirs in witnesses for g6, kind in theirs.items()}
    counts = Counter(kind.spectrum for kind in found.values()) | tallies[0]
    for (who, complete, settled, theirs), tally in zip(witnesses, tallies, strict=True):
        short = {one for one in counts - tally if complete or one in settled}
        whole = not (theirs is own and earlier.unlisted)
        for other, *_, graphs in witnesses if short and whole else ():
            for g6 in sorted(g6 for g6 in graphs.keys() - theirs if graphs[g6].spectrum in short):
                raise CheckFailed(f"{earlier.parameters}: {other} has {g6}, but {who} has not")
        if short or (complete and tally.total() < earlier.known):
            known = max(counts.total(), earlier.known)
            raise CheckFailed(
                f"{earlier.parameters}: {known} graphs are known, but {who} has {tally.total()}"
            )
    return found, counts


def _emptiness(earlier: Entry, finished: Sequence[Finding]) -> Emptiness | None:
    claims: list[Entry | Result] = [earlier, *(finding.result for finding in finished)]
    return next((Emptiness(c.argument or "search", c.reason) for c in claims if c.reason), None)


def _costs(earlier: Entry, findings: Sequence[Finding]) -> dict[str, float]:
    """An engine's cost is that of its quickest finished search, or else of its longest."""
    costs, done = dict(earlier.costs), set(earlier.engines)
    for run, result, *_ in findings:
        engine, seconds = run.engine, round(result.seconds, 2)
        if result.complete:
            costs[engine] = min(costs[engine], seconds) if engine in done else seconds
            done.add(engine)
        elif engine not in done and seconds:
            costs[engine] = max(costs.get(engine, 0.0), seconds)
    return dict(sorted(costs.items()))


def not_below_cost(estimate: Mapping[str, Any], costs: Mapping[str, float]) -> Mapping[str, Any]:
    """An unfinished search that has cost more than its estimate leaves only a lower bound."""
    spent = int(costs.get(estimate["engine"], 0))
    if spent <= estimate["seconds"]:
        return estimate
    return {**estimate, "seconds": spent, "at_least": True}
