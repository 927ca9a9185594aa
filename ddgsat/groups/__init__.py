"""Finite groups, and their actions on the vertices and classes of a DDG."""
