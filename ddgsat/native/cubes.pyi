"""Signatures of bind_cubes.cpp."""
