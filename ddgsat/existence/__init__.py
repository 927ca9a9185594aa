"""Whether a parameter set has a graph: yes with a graph, no with the reason, or open."""
