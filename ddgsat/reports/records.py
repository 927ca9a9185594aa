"""A graph for GAP, Magma or Sage as a record, with its name, classes and automorphism group."""

import json
from collections.abc import Sequence

from ddgsat.graphs.ddg import DDG

MAGMA = "DDGRecord := recformat< name, parameters, classes, group_order, group, graph >;\n"

GRAPE = """
];
LoadPackage("grape", false);
graphs := List(graphs, function(r)
  local gamma;
  gamma := Graph(r.group, [1..Length(r.matrix)], OnPoints, {x, y} -> r.matrix[x][y] = 1, true);
  gamma.name := r.name;
  gamma.parameters := r.parameters;
  gamma.classes := r.classes;
  return gamma;
end);
"""
"""Closes a list of GAP records, and makes each a GRAPE graph that has its whole group."""


def digits(graph: DDG) -> list[str]:
    return [f"{row:0{graph.v}b}"[::-1] for row in graph.rows]


def bracketed(graph: DDG) -> str:
    return "[\n" + ",\n".join(f"    [{','.join(row)}]" for row in digits(graph)) + "\n  ]"


def _lists(lists: Sequence[Sequence[int]], first: int) -> str:
    return json.dumps([[x + first for x in each] for each in lists], separators=(",", ":"))


def _cycles(permutation: Sequence[int], first: int) -> list[list[int]]:
    """
    >>> _cycles([1, 2, 0, 3], 1)
    [[1, 2, 3]]
    """
    cycles, seen = [], set()
    for x, y in enumerate(permutation):
        if x != y and x not in seen:
            cycle = [x]
            while permutation[cycle[-1]] != x:
                cycle.append(permutation[cycle[-1]])
            seen.update(cycle)
            cycles.append([point + first for point in cycle])
    return cycles


def _generators(graph: DDG) -> list[str]:
    """As GAP and Magma write them."""
    return [
        "".join(f"({','.join(map(str, cycle))})" for cycle in _cycles(generator, 1))
        for generator in graph.generators
    ]


def _fields(graph: DDG, first: int, sign: str, last: dict[str, str]) -> str:
    """Vertices count from `first`. A graph that the catalogue does not list has an empty name."""
    from ddgsat.catalogue import name_of

    fields = {
        "name": f'"{name_of(graph) or ""}"',
        "parameters": str(list(graph.parameters)),
        "classes": _lists(graph.classes, first),
        "group_order": str(graph.group_order),
    }
    return ",".join(f"\n  {name}{sign}{text}" for name, text in (fields | last).items())


def gap(graph: DDG) -> str:
    group = f"Group([{', '.join(_generators(graph))}], ())"
    return f"\nrec({_fields(graph, 1, ' := ', {'group': group, 'matrix': bracketed(graph)})})"


def magma(graph: DDG) -> str:
    last = {
        "group": f"PermutationGroup< {graph.v} | {', '.join(_generators(graph))} >",
        "graph": f"Graph< {graph.v} | Matrix(Integers(), {bracketed(graph)}) >",
    }
    return f"\nrec< DDGRecord |{_fields(graph, 1, ' := ', last)} >"


def sage(graph: DDG) -> str:
    generators = [list(map(tuple, _cycles(g, 0))) for g in graph.generators]
    last = {
        "group": f"PermutationGroup({generators or [[]]}, domain=list(range({graph.v})))",
        "graph": f'Graph(matrix({bracketed(graph)}), format="adjacency_matrix")',
    }
    return f"\ndict({_fields(graph, 0, '=', last)})"
