"""The time and peak memory of commands on a set with very many graphs.

The store is filled by a real search with `--limit`. With `--relabelled`, the workers are replaced
by random labellings of one graph, each passed off as new, which times the coordinator alone.
"""

import os
import random
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from time import monotonic

import click

READERS = (
    "enumerate {p} --from {store}",
    "enumerate {p} --from {store} --count",
    "enumerate {p} --from {store} --format gap",
    "classify {p} --engine gram --store {store} --time-limit {seconds}",
    "merge {store} --json",
    "merge {store} --out {store}.merged",
)


class RelabellingPool:
    """One node, which never ends, and reports a hundred graphs at a time."""

    size, slice_seconds = 1, 1.0

    def __init__(self, graph):
        from ddgsat.results.listing import kind_of

        self.matrix, self.kind, self.batch = graph.to_numpy().astype("uint8"), kind_of(graph), None
        self.head = graph.graph6[: 1 if graph.v < 63 else 4]

    def submit(self, batch):
        self.batch = batch.number

    def reports(self, timeout):
        import numpy

        from ddgsat.search.batch import Report

        v, rng = len(self.matrix), numpy.random.default_rng(random.getrandbits(64))
        orders, (x, y) = rng.random((100, v)).argsort(), numpy.tril_indices(v, -1)
        bits = numpy.pad(self.matrix[orders[:, x], orders[:, y]], ((0, 0), (0, -len(x) % 6)))
        codes = (numpy.packbits(bits.reshape(100, -1, 6), axis=2) >> 2) + 63
        graphs = [(self.head + code.tobytes().decode(), self.kind, 0) for code in codes]
        return [Report(self.batch, graphs=graphs)]

    def close(self):
        return []


def fill_with_labellings(p, store, size):
    import ddgsat
    from ddgsat.search import run

    [first] = ddgsat.classify(p, engine="gram", jobs=1, limit=1)
    run.LocalPool = lambda jobs: RelabellingPool(first.graphs[0])
    list(ddgsat.classify(p, engine="gram", store=store, limit=int(size)))


def measure(name, size, *command):
    """The processor time includes that of workers; the memory is that of the largest process."""
    start = monotonic()
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *command], text=True, **pipes) as process:
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        raise click.ClickException(f"{name} ended with status {process.returncode}: {errors}")
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    wall = monotonic() - start
    click.echo(f"| `{name}` | {size:,} | {seconds:.1f} | {wall:.1f} | {megabytes:.0f} |")


@click.command(help=__doc__)
@click.option("--parameters", "p", default="48,26,10,14,16,3", show_default=True)
@click.option("--size", "sizes", type=int, multiple=True, default=(100_000, 1_000_000))
@click.option("--relabelled", is_flag=True, help="Fill the store without a search.")
@click.option("--readers", default=len(READERS), help="Run only so many commands on the store.")
def main(p, sizes, relabelled, readers):
    click.echo("| command | graphs | processor s | wall s | peak MB |")
    click.echo("| --- | --: | --: | --: | --: |")
    for size in sizes:
        with tempfile.TemporaryDirectory() as folder:
            store = str(Path(folder, "store"))
            if relabelled:
                fill = "import sys, streaming; streaming.fill_with_labellings(*sys.argv[1:])"
                os.environ["PYTHONPATH"] = str(Path(__file__).parent)
                measure("the coordinator alone", size, "-c", fill, p, store, str(size))
            else:
                search = f"enumerate {p} --engine gram --unsorted --limit {size} --store"
                measure(
                    "enumerate P --unsorted", size, "-m", "ddgsat", *search.split(), store, "-q"
                )
            with closing(sqlite3.connect(store)) as connection:
                [(found,)] = connection.execute("SELECT graphs FROM sets")
            if found < size:
                raise click.ClickException(f"{p} has only {found:,} graphs")
            for line in READERS[:readers]:
                words = [
                    word.format(p=p, store=store, seconds=1 + size // 20_000)
                    for word in line.split()
                ]
                measure(
                    line.format(p="P", store="S", seconds="T"), size, "-m", "ddgsat", *words, "-q"
                )


if __name__ == "__main__":
    main()
