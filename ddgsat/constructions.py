"""The constructions of DDGs, numbered as by Panasenko and Shalaginov, and `explain`.

A construction checks its hypotheses, raising InputError for the one that fails, and returns
verified DDGs in canonical form. One that involves a choice returns an iterator with one graph of
each isomorphism class, and raises Incomplete if its search meets the limit on its steps.

>>> print(construction_6(named_graph("klein")).parameters)
(24,7,0,2,8,3)
>>> len(list(construction_16(named_graph("schlafli"))))
2
"""

from ddgsat import families
from ddgsat.catalogue.unexplained import unexplained
from ddgsat.explanations.explain import explain
from ddgsat.families import *  # noqa: F403

__all__ = ["explain", "unexplained"]
__all__ += dir(families)
