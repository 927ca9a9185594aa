"""Quotient matrices of the canonical partition."""
