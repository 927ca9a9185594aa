"""Elapsed time and peak memory of whole commands, as CSV, with the ratios on standard error.

    python benchmarks/commands.py > benchmarks/commands.csv

Run it on an idle Linux machine with at least two cores. Each command is pinned to its cores.
Commands take turns, and the median of their runs is reported. Memory is the largest sum over the
command's processes, sampled five times a second.
"""

import csv
import os
import re
import subprocess
import sys
import tempfile
from contextlib import suppress
from statistics import median
from time import monotonic

import click
import psutil

MAIN = ["classify", "4-39"]
REPEATED = {
    "default": (2, MAIN),
    "default, one core": (1, MAIN),
    "default, with a store": (2, [*MAIN, "--store", "run.db"]),
    "gram": (2, [*MAIN, "--engine", "gram"]),
    "gram, one core": (1, [*MAIN, "--engine", "gram"]),
    "help": (2, ["--help"]),
}
ONCE = {
    "cpsat": (2, [*MAIN, "--engine", "cpsat"]),
    "(32,15,6,7,4,8)": (2, ["enumerate", "32,15,6,7,4,8", "--count"]),
    "(40,11,2,3,5,8)": (2, ["enumerate", "40,11,2,3,5,8", "--count", "--store", "run.db"]),
}
RATIOS = [
    ("default, one core", "default"),
    ("gram, one core", "gram"),
    ("default, with a store", "default"),
    ("default", "gram"),
]


def run(cores, arguments):
    """Elapsed seconds, peak megabytes and the number of cubes."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as statistics:
        start, peak = monotonic(), 0
        process = psutil.Popen(
            [sys.executable, "-m", "ddgsat", *arguments],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=statistics,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )
        while True:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))
            with suppress(psutil.TimeoutExpired):
                status = process.wait(0.2)
                break
        seconds = monotonic() - start
        statistics.seek(0)
        text = statistics.read()
    if status:
        raise click.ClickException(f"{' '.join(arguments)} ended with status {status}: {text}")
    cubes = re.search(r"([0-9,]+) cubes,", text)
    return seconds, peak / 2**20, int(cubes[1].replace(",", "")) if cubes else 0


@click.command(help=__doc__)
@click.option("--repeats", default=3, show_default=True)
@click.option("--quick", is_flag=True, help="Leave out the long commands, which are run once.")
def main(repeats, quick):
    commands = REPEATED | ({} if quick else ONCE)
    runs = {name: [] for name in commands}
    for name in [*commands, *list(REPEATED) * (repeats - 1)]:
        runs[name].append(run(*commands[name]))
    seconds = {name: median(run[0] for run in runs[name]) for name in runs}
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["name", "arguments", "cores", "runs", "seconds", "megabytes", "cubes"])
    for name, (cores, arguments) in commands.items():
        _, megabytes, cubes = max(runs[name], key=lambda run: run[1])
        figures = [len(runs[name]), f"{seconds[name]:.2f}", round(megabytes), cubes]
        out.writerow([name, " ".join(arguments), cores, *figures])
    for first, second in RATIOS:
        click.echo(f"{first} / {second}: {seconds[first] / seconds[second]:.2f}", err=True)


if __name__ == "__main__":
    main()
