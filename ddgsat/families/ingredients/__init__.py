"""The graphs, matrices, partitions and automorphisms that the constructions start from."""
