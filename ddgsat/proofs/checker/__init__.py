"""All that a sceptic has to read. Nothing here imports the prover, a solver or a search."""
