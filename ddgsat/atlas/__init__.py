"""A static site that shows the table and every graph. See docs/atlas.md."""

from ddgsat.atlas.site import write_atlas

__all__ = ["write_atlas"]
