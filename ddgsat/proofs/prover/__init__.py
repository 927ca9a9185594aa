"""Finds certificates. None of this is trusted: a fault here gives one that does not check."""
