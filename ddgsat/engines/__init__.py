"""The ways to find the graphs of one case. Each module has a `step`: see ddgsat.tree."""
