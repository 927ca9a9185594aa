"""Check `ddgsat estimate` on searches that finish: python benchmarks/estimates.py --help."""

import sqlite3
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from ddgsat.search.api import classify
from ddgsat.search.estimate import estimate

FINISHED = (
    "28,15,6,8,7,4",
    "35,12,3,4,7,5",
    "36,17,0,8,18,2",
    "36,24,15,16,4,9",
    "40,18,2,8,20,2",
)


def measure(p: str, engine: str, jobs: int | None) -> tuple[int, float]:
    """The nodes and processor seconds of the whole search."""
    with TemporaryDirectory() as folder:
        store = Path(folder, "search.db")
        [result] = classify(p, engine=engine, jobs=jobs, store=store)
        with closing(sqlite3.connect(store)) as connection:
            return connection.execute("SELECT count(*) FROM nodes").fetchone()[0], result.seconds


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


@click.command()
@click.argument("sets", metavar="[P]...", nargs=-1)
@click.option("--engine", default="sat", show_default=True)
@click.option("--width", "widths", type=int, multiple=True, default=(4, 32), show_default=True)
@click.option("--seeds", default=5, show_default=True)
@click.option("--jobs", type=int)
def main(
    sets: tuple[str, ...], engine: str, widths: tuple[int, ...], seeds: int, jobs: int | None
) -> None:
    """Print estimate / truth as the median and range over the seeds, in a Markdown table."""
    print("| parameters | nodes | width | nodes: estimate / truth | time: estimate / truth |")
    print("| --- | --: | --: | --- | --- |")
    for p in sets or FINISHED:
        nodes, seconds = measure(p, engine, jobs)
        for width in widths:
            found = [
                estimate(p, engine=engine, jobs=jobs, time_limit=None, width=width, seed=seed)
                for seed in range(seeds)
            ]
            by_nodes = spread([one.nodes / nodes for one in found])
            by_time = spread([one.seconds / seconds for one in found])
            print(f"| ({p}) | {nodes:,} | {width} | {by_nodes} | {by_time} |", flush=True)


if __name__ == "__main__":
    main()
