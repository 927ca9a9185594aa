"""Compare results: those of several engines, the paper's table, and someone else's file."""
