"""Which cliques can no vertex extend?"""

from cliquebench.base.deferred import Deferred
from cliquebench.problems.problem import Problem, Shape

PROBLEM = Problem(
    "maximal",
    Shape.COUNT,
    unit="maximal cliques",
    verify=Deferred(f"{__name__}.verify", "verify"),
    parameters=("k",),
    default_k=2,
    unit_at_k="maximal cliques of {k} or more",
    warm_up="best",
    size_label="Maximal cliques",
    package=__name__,
)
