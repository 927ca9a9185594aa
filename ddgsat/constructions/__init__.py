"""The constructions of DDGs, numbered as by Panasenko and Shalaginov, and `explain`.

A construction checks its hypotheses, raising InputError for the one that fails, and returns
verified DDGs in canonical form. One that involves a choice returns an iterator with one graph of
each isomorphism class, and raises Incomplete if its search meets the limit on its steps.

>>> print(construction_6(named_graph("klein")).parameters)
(24,7,0,2,8,3)
>>> len(list(construction_16(named_graph("schlafli"))))
2
"""

from ddgsat.constructions.covers import construction_6, construction_15
from ddgsat.constructions.explain import explain
from ddgsat.constructions.hoffman import construction_7, construction_16, delete_hoffman_coclique
from ddgsat.constructions.ingredients.names import named_graph, named_matrix
from ddgsat.constructions.joins import construction_17, construction_18, construction_19
from ddgsat.constructions.lattices import (
    construction_11,
    construction_12,
    construction_13,
    construction_14,
)
from ddgsat.constructions.open_cases import unexplained
from ddgsat.constructions.operations import dual_seidel_switching, partial_complement, switch_edges
from ddgsat.constructions.signed import (
    construction_8,
    construction_9,
    construction_10,
    construction_20,
    construction_21,
)
from ddgsat.constructions.sporadic import construction_22, construction_23, proposition_7
from ddgsat.constructions.trivial import (
    construction_1,
    construction_2,
    construction_3,
    construction_4,
    construction_5,
)

__all__ = [
    "construction_1",
    "construction_2",
    "construction_3",
    "construction_4",
    "construction_5",
    "construction_6",
    "construction_7",
    "construction_8",
    "construction_9",
    "construction_10",
    "construction_11",
    "construction_12",
    "construction_13",
    "construction_14",
    "construction_15",
    "construction_16",
    "construction_17",
    "construction_18",
    "construction_19",
    "construction_20",
    "construction_21",
    "construction_22",
    "construction_23",
    "delete_hoffman_coclique",
    "dual_seidel_switching",
    "explain",
    "named_graph",
    "named_matrix",
    "partial_complement",
    "proposition_7",
    "switch_edges",
    "unexplained",
]
