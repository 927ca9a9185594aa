"""The SQLite file that holds a search: its cases, nodes and graphs. See docs/formats/store.md."""

from typing import TYPE_CHECKING

import lazy_loader

if TYPE_CHECKING:
    from ddgsat.store.records import read_results as read_results
else:
    # A worker needs only `basis`, and must start quickly.
    __getattr__, _, _ = lazy_loader.attach(__name__, submod_attrs={"records": ["read_results"]})
