"""Signatures of binding.cpp."""

def tabu_search(
    v: int, k: int, lambda1: int, lambda2: int, n: int, generators: bytes, work: int, seed: int, /
) -> tuple[float, bytes]: ...
