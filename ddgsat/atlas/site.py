"""The files that make up an atlas."""

import os
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path

from ddgsat.atlas.folder import publish
from ddgsat.atlas.index import index_page, table_rows
from ddgsat.atlas.plates import plates
from ddgsat.atlas.sets import set_pages
from ddgsat.catalogue import entries
from ddgsat.errors import writing
from ddgsat.reports.cells import Summary
from ddgsat.results.result import Result
from ddgsat.stopping import begin, limited


def _files(results: Iterable[Result]) -> Iterator[tuple[str, str]]:
    for name in ("atlas.css", "atlas.js"):
        yield name, (files("ddgsat.atlas") / name).read_text(encoding="utf-8")
    rows: list[str] = []
    summary = Summary()
    for result in results:
        begin(str(result.parameters))
        summary.add(result)
        made = plates(result)
        rows += table_rows(result, made)
        yield from ((f"sets/{name}", text) for name, text in set_pages(result, made))
    yield "index.html", index_page(rows, summary)


def write_atlas(
    out: str | os.PathLike[str],
    results: Iterable[Result] | None = None,
    *,
    time_limit: float | None = None,
) -> Path:
    """Write the atlas of `results`, by default the catalogue's, and return its front page.

    `out` must be a new or empty folder, or hold an earlier atlas, which is replaced. If
    `time_limit` seconds are too few, Incomplete is raised and it stays as it was.
    """
    if results is None:
        results = (entry.result() for entry in entries())
    with limited(time_limit), writing(out):
        publish(_files(results), Path(out))
    return Path(out) / "index.html"
