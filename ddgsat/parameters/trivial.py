"""The parameter sets whose graphs are known from Constructions 1 to 5 of the paper."""

from ddgsat.parameters.core import Parameters


def trivial_families(p: Parameters) -> list[str]:
    """The trivial families that `p` belongs to (the paper's Propositions 1 to 4).

    >>> trivial_families(Parameters(14, 3, 1, 0, 2, 7))
    ['λ2 = 0 (Construction 1, or disconnected)']
    """
    families = {
        "λ2 = 0 (Construction 1, or disconnected)": p.lambda2 == 0,
        "λ1 = k (Construction 2)": p.lambda1 == p.k,
        "λ2 = 2k − v (Construction 3)": p.lambda2 == 2 * p.k - p.v,
        "λ1 = k − 1 (Constructions 4 and 5)": p.lambda1 == p.k - 1 and p.lambda2 != 0,
    }
    return [name for name, member in families.items() if member]
