"""Our results, shipped with the package. No search ever reads them. See docs/catalogue.md."""

from ddgsat.catalogue.entry import Entry, Listed
from ddgsat.catalogue.query import entries, name_of, named

__all__ = ["Entry", "Listed", "entries", "name_of", "named"]
