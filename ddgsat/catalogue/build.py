"""Make the catalogue: `python -m ddgsat.catalogue.build --help`."""

import sys
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import click

from ddgsat.catalogue.entry import SHIPPED, Entry, read_catalogue, write_catalogue
from ddgsat.catalogue.evidence import Finding, not_below_cost, weigh
from ddgsat.engines.settings import REVISION, Settings
from ddgsat.errors import DdgsatError
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import select
from ddgsat.search.api import checked_time_limit, classify
from ddgsat.search.estimate import estimate
from ddgsat.store.records import read_contents
from ddgsat.store.writer import settings_of


def _settings(name: str) -> Settings:
    """The settings for a name such as gram, sat or sat/edges."""
    engine, _, encoding = name.strip().partition("/")
    return Settings(engine, encoding) if encoding else Settings(engine)


def _stores(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.glob("*.db")) if path.stat().st_size]


def search(
    sets: list[Parameters], settings: Settings, folder: Path, limit: float, jobs: int | None
) -> None:
    """Run an engine on each set that it has not finished, until it has had `limit` seconds in all.

    Each revision of the search has a store of its own, since it cannot continue another's nodes.
    """
    own = folder / f"{settings.name.replace('/', '-')}-r{REVISION}.db"
    finished: set[Parameters] = set()
    spent: dict[Parameters, float] = {}
    for path in _stores(folder):
        contents = read_contents(path)
        if settings_of(contents.settings).name == settings.name and contents.shard.modulus == 1:
            finished.update(p for p, record in contents.sets.items() if record.finished)
        if path == own:
            spent = {p: record.wall_seconds for p, record in contents.sets.items()}
    for p in sets:
        left = limit - spent.get(p, 0)
        if p in finished or (p in spent and left < limit / 20):
            continue
        engine, encoding = settings.engine, settings.encoding
        [result] = classify(
            p, engine=engine, encoding=encoding, jobs=jobs, time_limit=left, store=own
        )
        count = f"{len(result.graphs)}{'' if result.complete else '+'}"
        click.echo(f"{settings.name} {p}: {count} in {result.seconds:.1f} s", err=True)


def collect(sets: list[Parameters], folder: Path, earlier: dict[Parameters, Entry]) -> list[Entry]:
    """The entries of `sets`, from every store in the folder and from the earlier catalogue."""
    findings = defaultdict(list)
    for path in _stores(folder):
        settings, shard, records = read_contents(path)
        for p in records.keys() & sets:
            findings[p].append(Finding(settings_of(settings).name, records[p].result(shard)))
    return [weigh(p, findings[p], earlier.get(p)) for p in sets]


def estimated(entry: Entry, settings: Settings, seconds: float, jobs: int | None) -> Entry:
    """The entry with a new estimate, if it is unfinished."""
    if entry.status == "complete" or not seconds:
        return entry
    p, engine, encoding = entry.parameters, settings.engine, settings.encoding
    found = estimate(p, engine=engine, encoding=encoding, jobs=jobs, time_limit=seconds)
    figures = {
        "engine": settings.name,
        "nodes": found.nodes,
        "seconds": int(found.seconds),
        "at_least": found.at_least,
        "width": found.width,
        "all_cases": found.all_cases,
    }
    return replace(entry, estimate=not_below_cost(figures, entry.costs))


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("selection", metavar="RANGE|P")
@click.option(
    "--stores",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    help="The folder of stores. Every *.db in it is read.",
)
@click.option("--engines", default="gram,sat", show_default=True, help="Such as gram,sat/edges.")
@click.option("--time-limit", type=float, help="Seconds for each engine and set, over all runs.")
@click.option("--no-search", is_flag=True, help="Only collect what the stores hold.")
@click.option(
    "--estimate",
    "probing",
    type=click.FloatRange(0),
    default=0,
    help="Seconds to estimate each unfinished set, with the first engine.",
)
@click.option("--jobs", type=int, help="Worker processes (default: one a core).")
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default=SHIPPED,
    help="The catalogue to make or extend (default: the one in the package).",
)
def command(
    selection: str,
    stores: Path,
    engines: str,
    time_limit: float | None,
    no_search: bool,
    probing: float,
    jobs: int | None,
    out: Path,
) -> None:
    """Run or resume each engine on each set, and enter the results into the catalogue.

    Nothing is written if two searches disagree.
    """
    sets, limit = select(selection), checked_time_limit(time_limit)
    methods = [_settings(name) for name in engines.split(",")]
    catalogue = {entry.parameters: entry for entry in read_catalogue(out)} if out.exists() else {}
    if not no_search:
        stores.mkdir(parents=True, exist_ok=True)
        for settings in methods:
            search(sets, settings, stores, limit, jobs)
    if sets and not _stores(stores):
        raise click.UsageError(f"{stores} holds no store")
    for entry in collect(sets, stores, catalogue):
        catalogue[entry.parameters] = estimated(entry, methods[0], probing, jobs)
    write_catalogue(catalogue.values(), out)
    complete = sum(entry.status == "complete" for entry in catalogue.values())
    click.echo(f"{out}: {len(catalogue)} parameter sets, {complete} complete", err=True)


if __name__ == "__main__":
    try:
        command()
    except (DdgsatError, OSError) as error:
        click.echo(f"ddgsat: {error}", err=True)
        sys.exit(getattr(error, "exit_status", 2))
