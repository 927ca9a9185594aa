"""Makes the prover split small problems, so that their certificates use every kind of witness."""

from unittest import mock

from ddgsat.proofs.prover import tree
from ddgsat.proofs.prover.certificate import prove


def prove_with_splits(p, folder, depth=2):
    """A certificate in which no node with fewer than `depth` known rows is solved outright."""
    solve = tree._solve

    def solve_late(problem, node, new, group, gram, budget, tick):
        if budget is tree.OUTRIGHT and new and problem.size - len(new) < depth:
            return None
        return solve(problem, node, new, group, gram, budget, tick)

    with mock.patch.object(tree, "_solve", solve_late):
        return prove(p, folder, method="drat")
