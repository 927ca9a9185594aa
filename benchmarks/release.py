"""This ddgsat against an earlier one that is installed beside it, as CSV.

    python benchmarks/release.py EARLIER/bin/python > benchmarks/release.csv

Each row is one job, run by both. The ratio is that of processor seconds, summed over a command's
processes; for a set with many graphs it is that of distinct graphs a second. Where both finish,
their graphs must be the same. Where the limit stops the earlier one, the ratio is a lower bound.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import click

MANY = "48,26,10,14,16,3"
COMPLETE = """
from ddgsat import catalogue
for entry in catalogue.entries("40-50", status="complete"):
    if "gram" in entry.engines:
        print(*entry.parameters, sep=",")
"""


def run(python, selection, engine, limit):
    """Processor seconds, the graphs, and whether they are all."""
    command = [python, "-P", "-m", "ddgsat", "classify", selection, "--engine", engine, "--json"]
    command += ["--jobs", "1", *(["--time-limit", str(limit)] if limit else [])]
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        graphs = {graph for line in output for graph in json.loads(line)["graphs"]}
    if process.returncode not in (0, 3):
        raise click.ClickException(f"{' '.join(command)} ended with status {process.returncode}")
    return usage.ru_utime + usage.ru_stime, graphs, process.returncode == 0


def compare(earlier, selection, engine, limit):
    (before, theirs, finished), (now, ours, complete) = (
        run(python, selection, engine, limit) for python in (earlier, sys.executable)
    )
    if (finished and ours - theirs) or (complete and theirs - ours):
        raise click.ClickException(f"the two differ on {selection} with {engine}")
    if selection == MANY:
        ratio = f"{len(ours) / now / (len(theirs) / before):.1f}"
    else:
        ratio = f"{'>' * (not finished)}{before / now:.1f}" if complete else ""
    times = f"{'>' * (not finished)}{before:.1f}", f"{'>' * (not complete)}{now:.1f}"
    return [selection, engine, *times, len(theirs), len(ours), ratio]


@click.command(help=__doc__)
@click.argument("earlier", type=click.Path(exists=True))
@click.option("--sets", multiple=True, help="Default: all from 40 to 50 that the earlier finished.")
@click.option("--limit", type=float, help="Seconds for each of those sets.")
@click.option("--many-seconds", default=20.0, show_default=True)
@click.option("--jobs", default=2, show_default=True, help="Rows run side by side.")
def main(earlier, sets, limit, many_seconds, jobs):
    sets = sets or subprocess.check_output([earlier, "-P", "-c", COMPLETE], text=True).split()
    work = [("4-39", None), (MANY, many_seconds), *((p, limit) for p in sets)]
    rows = [(earlier, p, engine, seconds) for p, seconds in work for engine in ("sat", "gram")]
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["selection", "engine", "earlier", "now", "earlier graphs", "graphs", "ratio"])
    with ThreadPoolExecutor(jobs) as threads:
        for row in threads.map(lambda row: compare(*row), rows):
            out.writerow(row)
            sys.stdout.flush()


if __name__ == "__main__":
    main()
