"""Tables of counts that others have published, and where our results differ from them."""

from ddgsat.published.counts import PublishedRow
from ddgsat.published.paper import difference, differences, published_rows

__all__ = ["PublishedRow", "difference", "differences", "published_rows"]
