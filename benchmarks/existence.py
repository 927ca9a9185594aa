"""The work that `ddgsat exists` does in a fixed time with one job and with two, as CSV.

    python benchmarks/existence.py > benchmarks/existence.csv

Each run has as many cores as jobs. Its work is the processor time that its methods had, and the
group actions that they began. Memory is the peak of the largest process.
"""

import csv
import json
import os
import subprocess
import sys

import click

COLUMNS = "selection", "jobs", "seconds", "decided", "method seconds", "actions", "megabytes"


def run(selection, jobs, seconds):
    cores = ",".join(map(str, sorted(os.sched_getaffinity(0))[:jobs]))
    command = ["taskset", "-c", cores, sys.executable, "-m", "ddgsat", "exists", selection]
    command += ["--jobs", str(jobs), "--time-limit", str(seconds), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        answers = [json.loads(line) for line in process.stdout]
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        raise click.ClickException(f"{' '.join(command)} ended with status {process.returncode}")
    tried = [attempt for answer in answers for attempt in answer["tried"]]
    work = (round(sum(attempt[name] for attempt in tried)) for name in ("seconds", "actions"))
    decided = sum(answer["exists"] is not None for answer in answers)
    return [selection, jobs, seconds, decided, *work, usage.ru_maxrss // 1024]


@click.command(help=__doc__)
@click.option("--selection", default="51-64", show_default=True)
@click.option("--seconds", default=120, show_default=True)
def main(selection, seconds):
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerows([COLUMNS, *(run(selection, jobs, seconds) for jobs in (1, 2))])


if __name__ == "__main__":
    main()
