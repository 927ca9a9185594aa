"""Signatures of bind_quotients.cpp."""
