"""Run the engines side by side, one parameter set at a time."""

from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing
from threading import Event
from time import monotonic

from ddgsat.comparison.findings import Comparison, between_engines, pooled
from ddgsat.comparison.reference import Scope, read_reference
from ddgsat.engines.settings import Settings
from ddgsat.errors import InputError
from ddgsat.files.text import Source
from ddgsat.parameters.parsing import ParametersLike, RangeLike, as_selection, select
from ddgsat.search.api import classify
from ddgsat.search.coordinator import Progress
from ddgsat.stopping import Limit, begin, checked_time_limit, limited


def crosscheck(
    selection: ParametersLike | RangeLike,
    *,
    engines: str | Sequence[str] | None = None,
    against: Source | None = None,
    input_format: str | None = None,
    trivial: bool = False,
    jobs: int | None = None,
    time_limit: float | None = None,
    stop: Event | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Generator[Comparison, None, None]:
    """One comparison for each parameter set, then one for the rest of the file, if it has more.

    `engines` are named as in "sat,gram,rows,sat/edges". The default is sat and gram, or sat alone
    `against` a file of graphs or of counts. `input_format` chooses between two readings of that
    file. The other keywords are those of `classify`.

    >>> [found.verdict for found in crosscheck(8, engines="gram,rows", jobs=1)]
    ['agree', 'agree']
    """
    if input_format is not None and against is None:
        raise InputError("an input format needs a file to check against")
    if engines is None:
        engines = "sat,gram" if against is None else "sat"
    methods = _methods(engines)
    if len(methods) + (against is not None) < 2:
        raise InputError(
            "there is nothing to compare: name two engines, or a file to check against"
        )
    chosen, sets = as_selection(selection), select(selection, trivial=trivial)
    limit, alarm = checked_time_limit(time_limit), Limit(stop=stop)
    searches = [
        classify(
            selection,
            trivial=trivial,
            engine=method.engine,
            encoding=method.encoding,
            jobs=jobs,
            stop=alarm,
            progress=progress,
        )
        for method in methods
    ]
    scope = Scope(sets, chosen if isinstance(chosen, range) else None)
    reference, start = None, monotonic()
    if against is not None:
        with limited(time_limit, stop):
            begin("reading the file")
            reference = read_reference(against, scope, input_format)
    limit -= monotonic() - start

    def run() -> Generator[Comparison, None, None]:
        alarm.deadline = min(alarm.deadline, monotonic() + limit)
        with ExitStack() as stack:
            for search in searches:
                stack.enter_context(closing(search))
            for p, *each in zip(sets, *searches, strict=True):
                results = {method.name: one for method, one in zip(methods, each, strict=True)}
                findings = list(between_engines(results))
                if reference:
                    findings += reference.findings(pooled(results))
                yield Comparison(p, results, tuple(findings))
        if reference and reference.strays:
            yield Comparison(None, {}, tuple(reference.strays))

    return run()


def _methods(engines: str | Sequence[str]) -> list[Settings]:
    names = engines.replace(",", " ").split() if isinstance(engines, str) else engines
    methods: list[Settings] = []
    for name in names:
        engine, slash, encoding = name.lower().partition("/")
        method = Settings(engine, encoding) if slash else Settings(engine)
        if slash and not method.uses_formula:
            raise InputError(f"the engine {engine} has no encoding")
        if method in methods:
            raise InputError(f"the engine {method.name} is named twice")
        methods.append(method)
    if not methods:
        raise InputError("name at least one engine")
    return methods
