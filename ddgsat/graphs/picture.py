"""A DDG's adjacency matrix as a picture, in blocks by class."""

import re

from ddgsat.graphs.ddg import DDG

_INSIDE, _BETWEEN, _TINT, _GRID = "#c8452b", "#22405f", "#fbe9df", "#9aa7b4"


def block_order(ddg: DDG) -> list[int]:
    """The vertices class by class. Each in turn draws its neighbours to the front of their
    classes, as far as earlier vertices leave a choice, which brings out the blocks' patterns.
    """
    order: list[int] = []
    cells = [list(members) for members in ddg.classes]
    while len(order) + len(cells) < ddg.v:
        order.append(cells[0].pop(0))
        row = ddg.rows[order[-1]]
        halves = ([y for y in cell if row >> y & 1 == bit] for cell in cells for bit in (1, 0))
        cells = [half for half in halves if half]
    return order + [x for (x,) in cells]


def _strokes(rows: list[str], sign: str) -> str:
    """A path with one stroke for each run of `sign` in a row."""
    path = []
    for y, row in enumerate(rows):
        end = None
        for run in re.finditer(f"{sign}+", row):
            move = f"M{run.start()} {y}.5" if end is None else f"m{run.start() - end} 0"
            path.append(f"{move}h{len(run[0])}")
            end = run.end()
    return "".join(path)


def svg(ddg: DDG) -> str:
    """The matrix as SVG. Block (i,j) joins `ddg.classes[i]` to `ddg.classes[j]`.

    Edges inside a class are red and those between classes are blue.
    """
    v, n = ddg.v, ddg.parameters.n
    order = block_order(ddg)
    rows = [
        "".join(
            " " if not ddg.rows[x] >> y & 1 else "i" if i // n == j // n else "b"
            for j, y in enumerate(order)
        )
        for i, x in enumerate(order)
    ]
    diagonal = "".join(f"M{i} {i}h{n}v{n}h-{n}z" for i in range(0, v, n))
    grid = "".join(f"M{i} 0V{v}M0 {i}H{v}" for i in range(0, v + 1, n))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-.1 -.1 {v}.2 {v}.2" width="288" '
        f'height="288" shape-rendering="crispEdges" role="img" '
        f'aria-label="Adjacency matrix of a DDG {ddg.parameters}">'
        f'<path d="M0 0H{v}V{v}H0z" fill="#fff"/><path d="{diagonal}" fill="{_TINT}"/>'
        f'<path d="{_strokes(rows, "b")}" stroke="{_BETWEEN}" fill="none"/>'
        f'<path d="{_strokes(rows, "i")}" stroke="{_INSIDE}" fill="none"/>'
        f'<path d="{grid}" stroke="{_GRID}" fill="none" vector-effect="non-scaling-stroke"/></svg>'
    )
