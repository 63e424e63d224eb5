"""How are k-cliques listed and counted?"""

from cliquebench.base.deferred import Deferred
from cliquebench.problems.problem import Problem, Shape

PROBLEM = Problem(
    "count",
    Shape.COUNT,
    unit="k-cliques",
    verify=Deferred(f"{__name__}.verify", "verify"),
    parameters=("k",),
    default_k=0,  # which counts for every k
    unit_at_k="{k}-cliques",
    takes_omega=True,
    warm_up="pivot",
    size_label="Number of cliques",
    package=__name__,
)
