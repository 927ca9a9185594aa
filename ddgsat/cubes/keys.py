"""Cubes as nodes of the search tree.

A key is the number of vertices, the lower triangle of the matrix, the rows, and then, if the node
stands for only a part of the cube's extensions, that part.
"""

import struct
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ddgsat.cubes.cube import Cube
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.case import Case
from ddgsat.tree import Node

_ONE_VERTEX = 255


class Choices(NamedTuple):
    """A stretch of the tree of choices: see native/cubes/extension.hpp. By default, all of it."""

    fixed: int = 0
    end: int = 2**31 - 1
    path: Sequence[int] = ()


class ClassPart(NamedTuple):
    """Some of the choices that extend a cube by class c.

    The numbering of the choices depends on the generators whose orbits are struck, and nauty may
    give other ones next time. So a part carries those that it was cut with.
    """

    c: int
    group: Sequence[Sequence[int]]
    choices: Choices = Choices()


class VertexPart(NamedTuple):
    """The columns for one more vertex, from `first` on in the order of their bits 0, 1, 2, …"""

    first: int = 0


Part = ClassPart | VertexPart


def to_node(cube: Cube, part: Part | None = None) -> Node:
    size = len(cube.rows)
    key = bytes([size]) + _triangle(cube.matrix) + struct.pack(_row_format(size), *cube.rows)
    if isinstance(part, VertexPart):
        key += bytes([_ONE_VERTEX]) + part.first.to_bytes(8)
    elif part:
        fixed, end, path = part.choices
        key += bytes([part.c, len(part.group)]) + b"".join(map(bytes, part.group))
        key += struct.pack(f"<{len(path) + 2}I", fixed, end, *path)
    return Node(size, key)


def from_node(case: Case, node: Node) -> tuple[Cube, Part | None]:
    m, n, key = case.parameters.m, case.parameters.n, node.key
    if not key:
        return Cube.empty(case), None
    start, row_format = 1 + m * (m + 1) // 2, _row_format(key[0])
    cube = Cube(n, _square(key[1:start], m), struct.unpack_from(row_format, key, start))
    tail = key[start + struct.calcsize(row_format) :]
    return cube, _part(tail, key[0]) if tail else None


def _part(text: bytes, size: int) -> Part:
    if text[0] == _ONE_VERTEX:
        return VertexPart(int.from_bytes(text[1:]))
    group = [list(text[2 + i * size : 2 + (i + 1) * size]) for i in range(text[1])]
    numbers = text[2 + len(group) * size :]
    fixed, end, *path = struct.unpack(f"<{len(numbers) // 4}I", numbers)
    return ClassPart(text[0], group, Choices(fixed, end, path))


def _row_format(size: int) -> str:
    return f"<{size}{'H' if size <= 16 else 'I' if size <= 32 else 'Q'}"


@lru_cache(maxsize=1024)
def _triangle(matrix: Matrix) -> bytes:
    return bytes(entry for i, row in enumerate(matrix) for entry in row[: i + 1])


@lru_cache(maxsize=1024)
def _square(triangle: bytes, m: int) -> Matrix:
    return tuple(
        tuple(triangle[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in range(m))
        for i in range(m)
    )
