"""Cubes as nodes of the search tree.

A key is the number of vertices, the lower triangle of the matrix, the rows, and then, if the node
stands for only a part of the cube's extensions, that part.
"""

import struct
from collections.abc import Sequence
from functools import lru_cache

from ddgsat.cubes.cube import Cube
from ddgsat.parameters.spectrum import Matrix
from ddgsat.quotients.case import Case
from ddgsat.tree import Node

Part = tuple[int, int, Sequence[int]]
"""Some of the choices that extend a cube: see native/extension.hpp."""

WHOLE: Part = (0, 2**31 - 1, ())


def to_node(cube: Cube, part: Part = WHOLE) -> Node:
    size = len(cube.rows)
    key = bytes([size]) + _triangle(cube.matrix) + struct.pack(_row_format(size), *cube.rows)
    if part is not WHOLE:
        fixed, end, path = part
        key += struct.pack(f"<{len(path) + 2}I", fixed, end, *path)
    return Node(size, key)


def from_node(case: Case, node: Node) -> tuple[Cube, Part]:
    m, n, key = case.parameters.m, case.parameters.n, node.key
    if not key:
        return Cube(n, case.matrix), WHOLE
    start, row_format = 1 + m * (m + 1) // 2, _row_format(key[0])
    cube = Cube(n, _square(key[1:start], m), struct.unpack_from(row_format, key, start))
    if tail := key[start + struct.calcsize(row_format) :]:
        fixed, end, *path = struct.unpack(f"<{len(tail) // 4}I", tail)
        return cube, (fixed, end, path)
    return cube, WHOLE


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
