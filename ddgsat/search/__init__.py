"""Run the steps of a search on many processes, and gather the results."""
