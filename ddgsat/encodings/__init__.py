"""Formulas whose models are graphs, each written once for every solver."""
