"""Formulas as files for outside solvers, and those solvers' answers as graphs."""
