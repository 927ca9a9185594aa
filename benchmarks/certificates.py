"""Make and check certificates, and write the table of their sizes and processor times.

    python benchmarks/certificates.py

takes every non-trivial parameter set up to 39 vertices that has no graph, and every one up to 27
vertices that has some. The search only says which sets those are, and each certificate must then
list the same graphs as the search.
"""

import csv
import os
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from ddgsat.errors import DdgsatError
from ddgsat.parameters.core import dashed
from ddgsat.proofs.prover.certificate import prove
from ddgsat.results.result import Result
from ddgsat.search.api import classify

MOST_VERTICES_WITH_GRAPHS = 27
COLUMNS = "parameters,graphs,cases,proofs,bytes,make_seconds,check_seconds,checker"


def processor_seconds() -> float:
    """Ours, and that of the DRAT checker's processes."""
    return sum(os.times()[:4])


def measure(result: Result, folder: Path, checker: str | None) -> list[object]:
    """One row. The last stage of `prove` is the whole of `check-proof`, and is timed as that."""
    starts = {"making": processor_seconds()}

    def note(stage: str) -> None:
        if stage not in starts:
            starts[stage] = processor_seconds()

    theorem = prove(result.parameters, folder, checker=checker, progress=note)
    end = processor_seconds()
    if not result.complete or theorem.graphs != result.graphs:
        raise click.ClickException(f"{result.parameters}: the search gives other graphs")
    return [
        str(theorem.parameters),
        len(theorem.graphs),
        theorem.cases,
        theorem.proofs,
        sum(file.stat().st_size for file in folder.iterdir()),
        f"{starts['checking'] - starts['making']:.2f}",
        f"{end - starts['checking']:.2f}",
        theorem.checker,
    ]


@click.command(help=__doc__)
@click.argument("selection", metavar="[RANGE]", default="4-39")
@click.option("--table", type=Path, default=Path(__file__).with_suffix(".csv"), show_default=True)
@click.option("--keep", type=Path, metavar="DIR", help="Keep the certificates in this folder.")
@click.option("--checker", metavar="NAME", help="drat-trim or dratify.")
def main(selection: str, table: Path, keep: Path | None, checker: str | None) -> None:
    rows: list[list[object]] = [[*COLUMNS.split(",")]]
    print(*rows[0], sep="\t", file=sys.stderr)
    try:
        with TemporaryDirectory() as scratch:
            for result in list(classify(selection, engine="gram", jobs=1)):
                if result.graphs and result.parameters.v > MOST_VERTICES_WITH_GRAPHS:
                    continue
                folder = (keep or Path(scratch)) / dashed(result.parameters)
                rows.append(measure(result, folder, checker))
                print(*rows[-1], sep="\t", file=sys.stderr)
                if not keep:
                    shutil.rmtree(folder)
    except DdgsatError as error:
        raise click.ClickException(str(error)) from None
    with table.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
