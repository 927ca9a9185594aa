"""Graphs and tables of results, written for people and for other programs."""
