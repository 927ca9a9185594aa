"""Permutations as GAP prints them. The text is parsed here, and never run."""

import re
from collections.abc import Iterator, Sequence
from operator import index

from ddgsat.errors import InputError
from ddgsat.files.text import Source, error_at, lines, name_of_source

MAX_TEXT = 2**20
"""The most characters in a file of permutations."""

_BROKEN_AFTER = 60
_CYCLE = r"\((?:[^()\[\]]*)\)"
_WRAPPED = re.compile(
    r"\s*(?:gap>\s*)?(?:\w+\s*:?=\s*)?(?:(?:Group|GroupWithGenerators)\s*\((?P<a>.*)\)|(?P<b>.*?))"
    r"[\s;]*",
    re.DOTALL,
)
_TOKEN = re.compile(rf"{_CYCLE}|[,;\n]|[^\s\[\]][^\s()\[\],;]*")


def _text(source: Source) -> str:
    """Without comments and GAP's marks for a continued line. The number of lines is kept."""
    parts, size, owed = [], 0, 0
    for _, line in lines(source):
        if (size := size + len(line) + 1) > MAX_TEXT:
            raise InputError(f"{name_of_source(source)} has over {MAX_TEXT} characters, the limit")
        line = line.partition("#")[0].rstrip()
        owed += 1
        parts.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            parts.append("\n" * owed)
            owed = 0
    return "".join(parts)


def _words(text: str) -> Iterator[tuple[int, list[str], bool]]:
    """Each permutation's place in the text, and its cycles or whatever stands there instead.

    In a list, or where commas part the permutations, one may run over several lines. Otherwise
    each line is one, and the flag says if the one before was so long that GAP may have broken it.
    """
    wrapped = _WRAPPED.fullmatch(text)
    assert wrapped is not None
    start, end = wrapped.span("a" if wrapped["a"] is not None else "b")
    tokens = list(_TOKEN.finditer(text, start, end))
    one_a_line = wrapped["a"] is None and "[" not in text and all(t[0] != "," for t in tokens)
    cycles: list[re.Match[str]] = []
    long = False
    for token in [*tokens, None]:
        if token and token[0] not in ",;\n":
            cycles.append(token)
        elif cycles and (token is None or token[0] != "\n" or one_a_line):
            yield cycles[0].start(), [cycle[0] for cycle in cycles], long
            long = one_a_line and cycles[-1].end() - cycles[0].start() > _BROKEN_AFTER
            cycles = []


def _of_cycles(cycles: list[str], v: int) -> bytes:
    images, moved = list(range(v)), set()
    for cycle in cycles:
        if not re.fullmatch(r"\(\s*(?:[0-9]{1,9}(?:(?:\s*,\s*|\s+)[0-9]{1,9})*\s*)?\)", cycle):
            raise InputError(f"expected a cycle such as (1,2,3), but found {cycle[:40]!r}")
        points = list(map(int, re.findall("[0-9]+", cycle)))
        for x, y in zip(points, points[1:] + points[:1], strict=True):
            if not 1 <= x <= v:
                raise InputError(f"there is no point {x}: the vertices run from 1 to {v}")
            if x in moved:
                raise InputError(f"that is no permutation: the point {x} comes twice")
            moved.add(x)
            images[x - 1] = y - 1
    return bytes(images)


def read_permutations(source: Source, v: int) -> list[bytes]:
    """The permutations of 1, …, v in a file: `Group([…])`, a list, or one on each line."""
    text = _text(source)
    if text.count("[") != text.count("]"):
        raise InputError(f"{name_of_source(source)} is cut off: its square brackets do not match")
    found: list[bytes] = []
    for place, cycles, after_long_line in _words(text):
        try:
            images = _of_cycles(cycles, v)
            if after_long_line and all(x in (images[x], found[-1][x]) for x in range(v)):
                raise InputError(
                    "this may continue the line before; write the permutations as a list [ …, … ]"
                )
            found.append(images)
        except InputError as error:
            raise error_at(source, 1 + text.count("\n", 0, place), error) from None
    if not found:
        raise InputError(f"{name_of_source(source)} holds no permutation")
    return found


def as_permutations(given: Sequence[Sequence[int]], v: int) -> list[bytes]:
    """Permutations that are given by the images of 0, …, v − 1."""
    try:
        listed = [list(map(index, images)) for images in given]
    except TypeError:
        raise InputError("a group is a name, a file, or lists of the vertices' images") from None
    for number, images in enumerate(listed, 1):
        if sorted(images) != list(range(v)):
            raise InputError(f"generator {number} is no permutation of 0, …, {v - 1}")
    return list(map(bytes, listed))
