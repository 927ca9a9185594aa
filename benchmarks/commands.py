"""Elapsed time and peak memory of whole commands, as CSV, with the ratios on standard error.

    python benchmarks/commands.py --baseline BASELINE/bin/python > benchmarks/commands.csv

Run it on an idle Linux machine with at least two cores. Each command is pinned to its cores.
Commands take turns, and the fastest of their runs is reported, since a shared host only ever adds
time. Memory is the largest sum over the command's processes, sampled five times a second.

Two cores that share hardware slow each other down. As a control, two separate one-core runs go side
by side: no way of sharing the work could gain more from the second core than they do.
"""

import csv
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from statistics import mean
from time import monotonic

import click
import psutil

MAIN = ["classify", "4-39"]
PROVE = ["prove", "4-39", "--out", "proofs"]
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
    "(45,18,6,7,15,3)": (2, ["enumerate", "45,18,6,7,15,3", "--count", "--engine", "gram"]),
    "prove": (2, PROVE),
}
RATIOS = [
    ("default, one core", "default"),
    ("gram, one core", "gram"),
    ("default, with a store", "default"),
    ("default", "gram"),
    ("prove, by the baseline", "prove"),
]


def run(cores, arguments, python=sys.executable, skip=0):
    """Elapsed seconds, peak megabytes and the number of cubes."""
    allowed = sorted(os.sched_getaffinity(0))[skip : skip + cores]
    options = [] if arguments in (["--help"], PROVE) else ["--stats"]
    command = [python, "-m", "ddgsat", *arguments, *options]
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as statistics:
        start, peak = monotonic(), 0
        process = psutil.Popen(
            ["taskset", "-c", ",".join(map(str, allowed)), *command],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=statistics,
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
    cubes = re.search(r"cubes: ([0-9,]+)", text)[1] if options else "0"
    return seconds, peak / 2**20, int(cubes.replace(",", ""))


def side_by_side():
    """Elapsed seconds for each of two one-core runs, on average."""
    with ThreadPoolExecutor(2) as threads:
        return mean(
            seconds for seconds, *_ in threads.map(partial(run, 1, MAIN, sys.executable), (0, 1))
        )


@click.command(help=__doc__)
@click.option("--repeats", default=3, show_default=True)
@click.option("--quick", is_flag=True, help="Leave out the long commands, which are run once.")
@click.option("--baseline", type=click.Path(exists=True), help="A Python with an earlier ddgsat.")
def main(repeats, quick, baseline):
    commands = REPEATED | ({} if quick else ONCE)
    if baseline:
        commands["prove, by the baseline"] = 2, PROVE, os.path.abspath(baseline)
    runs = {name: [] for name in commands}
    controls = []
    for turn in range(repeats):
        controls.append(side_by_side())
        for name in REPEATED if turn else commands:
            runs[name].append(run(*commands[name]))
    seconds = {name: min(run[0] for run in runs[name]) for name in runs}
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["name", "arguments", "cores", "runs", "seconds", "megabytes", "cubes"])
    for name, (cores, arguments, *_) in commands.items():
        _, megabytes, cubes = max(runs[name], key=lambda run: run[1])
        figures = [len(runs[name]), f"{seconds[name]:.2f}", round(megabytes), cubes]
        out.writerow([name, " ".join(arguments), cores, *figures])
    out.writerow(["two at once", " ".join(MAIN), "1+1", repeats, f"{min(controls):.2f}", "", ""])
    ceiling = 2 * seconds["default, one core"] / min(controls)
    click.echo(f"the most that the second core can give: {ceiling:.2f}", err=True)
    for first, second in (pair for pair in RATIOS if {*pair} <= {*seconds}):
        click.echo(f"{first} / {second}: {seconds[first] / seconds[second]:.2f}", err=True)


if __name__ == "__main__":
    main()
