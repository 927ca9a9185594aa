"""Change a store and seal it again, to stand for what another version would have written."""

from contextlib import contextmanager

from ddgsat.graphs.graph import Graph
from ddgsat.store.records import read_contents
from ddgsat.store.writer import open_store


@contextmanager
def resealed(path):
    settings, shard, _ = read_contents(path)
    with open_store(path, settings, shard) as store:
        yield store
        for record in store.sets.values():
            store.changed |= {record, *record.cases.values()}
        store.commit()


def rebase(path, **change):
    """Another `form` also labels the graphs in another way."""
    with resealed(path) as store:
        for record in store.sets.values():
            graphs = list(store.todays_graphs(record))
            record.basis = record.basis._replace(**change)
            if "form" in change:
                store.execute("DELETE FROM graphs WHERE set_id = ?", (record.id,))
                record.count = record.digest = 0
                store.add_graphs(record, [(_reversed(graph6), *rest) for graph6, *rest in graphs])


def _reversed(graph6):
    graph = Graph.from_graph6(graph6)
    return graph.induced(range(graph.v)[::-1]).graph6
