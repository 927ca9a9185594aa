"""Read a CSV of counts: the paper's table, our own, or someone else's."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

from ddgsat.errors import InputError
from ddgsat.files.text import Source, error_at, faults_at, lines
from ddgsat.parameters.assessment import MAX_LISTED_VERTICES
from ddgsat.parameters.core import Parameters
from ddgsat.parameters.parsing import as_parameters
from ddgsat.parameters.spectrum import Spectrum, spectra

MAX_TITLES = 100
"""The most lines that may stand above the header."""

MAX_ROWS = 100_000

Status = Literal["exact", "at least", "open"]

# A spreadsheet's error, such as #N/A or #DIV/0!, is a damaged cell and not a comment.
_COMMENT = re.compile(r"\s*#(?![A-Z][A-Z/0]+[!?]?([,;\t|]|$))")
_ALIASES = {
    **dict.fromkeys(["#", "number", "graphs", "numberofgraphs", "#graphs", "counts"], "count"),
    **{f"{name}{i}": f"lambda{i}" for name in ("λ", "l", "lam") for i in (1, 2)},
    "wr": "walkregular",
    "params": "parameters",
}
_COLUMNS = {*Parameters._fields, *Spectrum._fields, "parameters", "count", "status", "walkregular"}
_STATUSES: dict[str, Status] = {
    **dict.fromkeys(["exact", "complete", "!"], "exact"),
    **dict.fromkeys(["atleast", "+"], "at least"),
    **dict.fromkeys(["open", "unknown", "?"], "open"),
}
_ANSWERS = {
    **dict.fromkeys(["yes", "y", "true", "1", "+"], True),
    **dict.fromkeys(["no", "n", "false", "0", "-", "--", "–", "−"], False),
    **dict.fromkeys(["", "?", "mixed", "na", "n/a"], None),
}


class PublishedRow(NamedTuple):
    """One row of a table. `count` is None if it is open, and `spectrum` if it is for a whole set.

    Where the table has an impossible spectrum that becomes possible when f1 and f2 change places,
    `spectrum` is the possible one, and `swapped` is true.
    """

    parameters: Parameters
    spectrum: Spectrum | None
    count: int | None  # type: ignore[assignment]
    status: Status
    walk_regular: bool | None
    swapped: bool = False
    line: int = 0


class _Header(NamedTuple):
    separator: str
    names: list[str]


def has_header(source: Source) -> bool:
    """Whether a file starts as a CSV of counts does."""
    return _find_header(lines(source)) is not None


def read_counts(source: Source) -> list[PublishedRow]:
    """The rows of a CSV of counts; docs/crosscheck.md has its columns."""
    numbered = lines(source)
    if not (found := _find_header(numbered)):
        raise error_at(source, 1, "expected a header such as count,v,k,lambda1,lambda2,m,n")
    with faults_at(source, found[0]):
        _check_header(header := found[1])
    rows: list[PublishedRow] = []
    first: dict[tuple[Parameters, Spectrum | None], int] = {}
    for line, text in numbered:
        with faults_at(source, line):
            if not (row := _row(header, text)):
                continue
            earlier = first.setdefault((row.parameters, row.spectrum), line)
            if row.spectrum and earlier != line:
                raise InputError(f"line {earlier} has the same parameters and multiplicities")
            if len(rows) == MAX_ROWS:
                raise InputError(f"there are more than {MAX_ROWS} rows, which is the limit")
            rows.append(row._replace(line=line))
    return rows


def _cells(text: str, separator: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text)
    plain = "".join(c for c in plain if unicodedata.category(c) != "Cf")
    if separator == " ":
        return plain.split()
    try:
        cells = next(csv.reader([plain], delimiter=separator, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"this is not CSV ({error})") from None
    return [cell.strip().strip("'").removeprefix("=").strip('"').strip() for cell in cells]


def _word(cell: str) -> str:
    """A name without its case, spaces and TeX."""
    return re.sub(r"[\s_$\\{}]|(?<=\w)-(?=\w)", "", cell.lower())


def _header(text: str) -> _Header | None:
    for separator in ",;\t| " if len(text) < 10_000 else "":
        names = [_word(cell) for cell in _cells(text, separator)]
        known = {_ALIASES.get(name, name) for name in names} & _COLUMNS
        # A title may speak of (v,k,λ1,λ2,m,n) too, but then v and n are not cells of their own.
        if {"v", "k", "n"} <= known or (separator != " " and {"parameters", "count"} <= known):
            # Our own names win, so that a further column such as "number" is only a remark.
            aliases = {alias: name for alias, name in _ALIASES.items() if name not in names}
            return _Header(separator, [aliases.get(name, name) for name in names])
    return None


def _find_header(numbered: Iterator[tuple[int, str]]) -> tuple[int, _Header] | None:
    for line, text in islice(numbered, MAX_TITLES + 1):
        if header := _header(text):
            return line, header
    return None


def _check_header(header: _Header) -> None:
    names = header.names
    needed = ["count", *(() if "parameters" in names else Parameters._fields)]
    needed += Spectrum._fields if set(names) & set(Spectrum._fields) else ()
    if missing := [name for name in needed if name not in names]:
        raise InputError(f"the header has no column {missing[0]}")
    if twice := [name for name in names if name in _COLUMNS and names.count(name) > 1]:
        raise InputError(f"the header has the column {twice[0]} twice")


def _row(header: _Header, text: str) -> PublishedRow | None:
    """The row in a line, or None for a blank line, a comment, a note or the header again."""
    if _COMMENT.match(text) or _header(text):
        return None
    values = _cells(text, header.separator)
    cells = dict.fromkeys(_COLUMNS, "") | dict(zip(header.names, values, strict=False))
    tuple_cells = [cells[name] for name in ("parameters", *Parameters._fields)]
    if not re.search("[0-9]", "".join(tuple_cells)) and len(re.findall("[0-9]+", text)) < 6:
        return None
    if any(values[len(header.names) :]) or _COLUMNS.intersection(header.names[len(values) :]):
        raise InputError(f"the row has {len(values)} cells, and the header {len(header.names)}")
    given = cells["parameters"] or [_integer(name, cells[name]) for name in Parameters._fields]
    p = as_parameters(given, MAX_LISTED_VERTICES)
    spectrum, swapped = _spectrum(p, [cells[name] for name in Spectrum._fields])
    if (answer := cells["walkregular"].lower()) not in _ANSWERS:
        raise InputError(f"walk_regular is {answer[:40]!r}, not yes or no")
    count, status = _count(cells["count"], cells["status"])
    return PublishedRow(p, spectrum, count, status, _ANSWERS[answer], swapped)


def _integer(name: str, cell: str) -> int:
    """A whole number, also as 12.0, 3,854 or 1.2e1. But 2.000 may be two or two thousand."""
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,]000", cell):
        raise InputError(f"{name} is {cell!r}, which is ambiguous: write it in digits alone")
    if re.fullmatch(r"[1-9][0-9]{0,2}([., '’])[0-9]{3}(\1[0-9]{3}){0,4}", cell):
        return int(re.sub("[^0-9]", "", cell))
    if match := re.fullmatch(r"([0-9]{1,18})([.,]0*)?", cell):
        return int(match[1])
    # With fewer digits than that, as in 3.85E+03, it may have been rounded.
    if match := re.fullmatch(r"([0-9])[.,]?([0-9]*)[eE]\+?([0-9]{1,2})", cell):
        lead, digits, exponent = match[1], match[2], int(match[3])
        if len(digits) >= exponent and not digits[exponent:].strip("0"):
            return int(lead + digits[:exponent])
    raise InputError(f"{name} is {cell[:40]!r}, not a whole number" if cell else f"{name} is empty")


def _spectrum(p: Parameters, cells: list[str]) -> tuple[Spectrum | None, bool]:
    if not any(cells):
        return None, False
    given = Spectrum(*map(_integer, Spectrum._fields, cells))
    swapped, possible = given._replace(f1=given.f2, f2=given.f1), spectra(p)
    return (swapped, True) if given not in possible and swapped in possible else (given, False)


def _count(cell: str, status_cell: str) -> tuple[int | None, Status]:
    """A count with its status, from a column or from the paper's marks: 12!, 12+ and ?."""
    if status_cell and _word(status_cell) not in _STATUSES:
        raise InputError(f"the status is {status_cell[:40]!r}, not exact, at least or open")
    stated, marked = _STATUSES.get(_word(status_cell)), _STATUSES.get(cell[-1:])
    number = cell[:-1].strip() if marked else cell
    if stated and marked and stated != marked:
        raise InputError(f"the count {cell[:40]!r} contradicts the status {stated!r}")
    status = stated or marked or "exact"
    if status != "open":
        return _integer("count", number), status
    known = _integer("count", number) if number else 0
    return (known, "at least") if known else (None, "open")
