"""Certificates that a list of graphs is complete: `prover` writes them, `checker` checks them."""
