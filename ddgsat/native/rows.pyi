"""Signatures of bind_rows.cpp."""
