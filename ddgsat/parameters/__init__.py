"""Parameter sets: which are feasible, which are trivial, and their possible spectra."""
