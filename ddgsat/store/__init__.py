"""The SQLite file that holds a search: its cases, nodes and graphs. See docs/long-runs.md."""

from ddgsat.store.records import read_results

__all__ = ["read_results"]
