"""Running searches: engines, workers and their results."""
