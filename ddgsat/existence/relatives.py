"""The steps that give many graphs of a set, for a lower bound on their number.

Each gives graphs in any labelling, and may repeat them. The store keeps one of each.
"""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from ddgsat.errors import Incomplete, InputError, Stopped
from ddgsat.existence.answer import Witness
from ddgsat.existence.constructed import commands, constructed, family
from ddgsat.existence.symmetric import action_node, action_turn
from ddgsat.existence.wqh import wqh_switchings
from ddgsat.families.operations import dual_seidel_switching, partial_complement
from ddgsat.families.recipes import run
from ddgsat.graphs.canonical import Coloured
from ddgsat.graphs.ddg import DDG, verify
from ddgsat.graphs.graph import Graph
from ddgsat.groups.action import Action, Generators
from ddgsat.groups.automorphisms import invariant_of_action
from ddgsat.groups.table import MAX_ORDER, Table, listed
from ddgsat.parameters.core import Parameters
from ddgsat.search.batch import Step
from ddgsat.stopping import limited_stream
from ddgsat.store.seal import mark
from ddgsat.store.state import MARK
from ddgsat.tree import ROOT, Node, Tally

_FIRST_SECONDS = 0.25
"""A construction or a switching that needs longer starts again later, with twice as long."""

_CHAINS, _LINKS = 3, 8
"""A draw makes so many chains of subgroups, each from so many random automorphisms."""

_MOST_ORBITS = 12
"""Under a group with more orbits on the vertices, a search seldom reaches a graph in its turn."""

_SUBGROUP = "a subgroup"
_GRAPH = b"graph6 "


def _node(depth: int, body: bytes) -> Node:
    return Node(depth, mark(body) + body)


def graph_node(depth: int, graph6: str) -> Node:
    """The work of finding relatives of a graph, by switching or under its subgroups."""
    return _node(depth, _GRAPH + graph6.encode())


def _graph_of(node: Node) -> Graph | None:
    body = node.key[MARK:]
    return Graph.from_graph6(body[len(_GRAPH) :].decode()) if body.startswith(_GRAPH) else None


def as_graphs(step: Step, node: Node, tally: Tally) -> Iterator[object]:
    """A step of `exists`, with each witness as a plain graph."""
    for found in step(node, tally):
        yield Graph.from_graph6(found.graph6) if isinstance(found, Witness) else found


def _for_a_while(graphs: Iterator[Graph], node: Node) -> Iterator[Node | Graph]:
    """The depth of the node is minus the turns that it has had."""
    try:
        yield from limited_stream(graphs, _FIRST_SECONDS * 2**-node.depth)
    except Stopped:
        yield node._replace(depth=node.depth - 1)
    except (InputError, Incomplete):
        pass  # a hypothesis fails, or the construction has used its steps


def _with_parameters(p: Parameters, graph: DDG) -> DDG | None:
    """The graph or its partial complement."""
    if graph.parameters != p:
        with suppress(InputError):
            graph = partial_complement(graph)
    return graph if graph.parameters == p else None


def all_constructions_step(p: Parameters, node: Node, tally: Tally) -> Iterator[Node | Graph]:
    """The root gives what `exists` would try, and a node for each construction that fits."""

    def made() -> Iterator[Graph]:
        name, *arguments = node.key[MARK:].decode().split()
        for graph in run(name, arguments, lambda _: None):
            if fitting := _with_parameters(p, graph):
                yield fitting

    if node != ROOT:
        yield from _for_a_while(made(), node)
        return
    single = {f"construct {command}": command for command in commands(*family(p))}
    for how, graph in constructed(*family(p)):
        if fitting := _with_parameters(p, graph):
            yield fitting
            if how in single:
                yield _node(0, single[how].encode())


def seidel_step(node: Node, tally: Tally) -> Iterator[Node | Graph]:
    """The dual Seidel switchings of a graph."""

    def switched(graph: Graph) -> Iterator[Graph]:
        yield from dual_seidel_switching(graph)

    if graph := _graph_of(node):
        yield from _for_a_while(switched(graph), node)


def wqh_step(p: Parameters, node: Node, tally: Tally) -> Iterator[Node | Graph]:
    """The switchings of a graph by Wang, Qiu and Hu."""
    if graph := _graph_of(node):
        yield from _for_a_while(wqh_switchings(verify(graph, p)), node)


def subgroup_step(p: Parameters, node: Node, tally: Tally) -> Iterator[Node | Graph]:
    """Draw some groups of automorphisms of a graph, or give one of them a turn of its search.

    Such a group has a graph for certain, and often many. The larger a graph's group is, the more
    draws it gets.
    """
    if node == ROOT:
        return
    if not (graph := _graph_of(node)):
        yield from action_turn(p, node, tally)
        return
    coloured = Coloured.plain(graph)
    generators = tuple(map(bytes, coloured.generators()))
    if not generators or len(coloured.orbits()) > _MOST_ORBITS:
        return
    random = Random(node.key + b"%d" % node.depth)
    for _ in range(_CHAINS):
        for subgroup in _rising_subgroups(generators, random):
            elements = listed(subgroup)[0]
            if len(set(map(min, zip(*elements, strict=True)))) <= _MOST_ORBITS:
                table = Table.of_permutations(_SUBGROUP, subgroup)
                images = tuple(elements[a] for a in table.generators)
                invariant = invariant_of_action(table, images, 1)
                yield action_node(0, mark(invariant), Action(_SUBGROUP, images))
    if -node.depth < coloured.group_order():
        yield node._replace(depth=node.depth - 1)


def _rising_subgroups(generators: Generators, random: Random) -> Iterator[Generators]:
    """Random subgroups of fewer than MAX_ORDER elements, each inside the next."""
    chosen: Generators = ()
    order, element = 1, generators[0]
    for _ in range(_LINKS):
        for factor in random.choices(generators, k=random.randint(20, 40)):
            element = element.translate(factor.ljust(256))
        larger = (*chosen, random.choice(listed([element])[0]))
        if order < (size := len(listed(larger)[0])) < MAX_ORDER:
            chosen, order = larger, size
            yield chosen
