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


class Part(NamedTuple):
    """Some of the choices that extend a cube by class c: see native/extension.hpp."""

    c: int
    fixed: int = 0
    end: int = 2**31 - 1
    path: Sequence[int] = ()


def to_node(cube: Cube, part: Part | None = None) -> Node:
    size = len(cube.rows)
    key = bytes([size]) + _triangle(cube.matrix) + struct.pack(_row_format(size), *cube.rows)
    if part:
        key += struct.pack(f"<{len(part.path) + 3}I", part.c, part.fixed, part.end, *part.path)
    return Node(size, key)


def from_node(case: Case, node: Node) -> tuple[Cube, Part | None]:
    m, n, key = case.parameters.m, case.parameters.n, node.key
    if not key:
        return Cube.empty(case), None
    start, row_format = 1 + m * (m + 1) // 2, _row_format(key[0])
    cube = Cube(n, _square(key[1:start], m), struct.unpack_from(row_format, key, start))
    if tail := key[start + struct.calcsize(row_format) :]:
        c, fixed, end, *path = struct.unpack(f"<{len(tail) // 4}I", tail)
        return cube, Part(c, fixed, end, path)
    return cube, None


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
