"""Find the constructions that give a graph."""
