"""Graphs, their canonical forms and groups, and the definition of a DDG."""
