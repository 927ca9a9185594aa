"""The work that `ddgsat exists` does in a second, with one job and with two, as CSV.

    python benchmarks/existence.py > benchmarks/existence.csv

Both runs give the same processor time to each set that the catalogue has as open, and each has as
many cores as jobs. On other sets the work would depend on how soon a graph happens to turn up. The
work is the processor time of the methods, and the group actions that each kind of search began.
The ratios go to standard error.
"""

import csv
import os
import sys
from collections import Counter
from time import monotonic

import click

from ddgsat import catalogue
from ddgsat.existence.api import inquire
from ddgsat.search.run import pool_maker

WORK = "processor seconds", "exhaustive actions", "tabu actions"


def run(sets, jobs, seconds):
    """The elapsed seconds, and each kind of WORK."""
    start, spent, actions = monotonic(), 0, Counter()
    for answer in inquire(sets, lambda _: seconds, None, pool_maker(jobs, None), unsorted=True):
        spent += answer.seconds
        actions.update({attempt.method: attempt.actions for attempt in answer.tried})
    return monotonic() - start, [spent, actions["group-search"], actions["group"]]


@click.command(help=__doc__)
@click.option("--selection", default="51-64", show_default=True)
@click.option("--seconds", default=20, show_default=True, help="Processor seconds for each set.")
def main(selection, seconds):
    sets = [entry.parameters for entry in catalogue.entries(selection) if entry.exists is None]
    cores, rates = sorted(os.sched_getaffinity(0)), []
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["selection", "sets", "jobs", "elapsed seconds", *WORK])
    for jobs in (1, 2):
        os.sched_setaffinity(0, cores[:jobs])
        elapsed, work = run(sets, jobs, seconds)
        out.writerow([selection, len(sets), jobs, f"{elapsed:.1f}", *map(round, work)])
        rates.append([amount / elapsed for amount in work])
    for name, one, two in zip(WORK, *rates, strict=True):
        click.echo(f"{name} a second, two jobs / one job: {two / one:.2f}", err=True)


if __name__ == "__main__":
    main()
