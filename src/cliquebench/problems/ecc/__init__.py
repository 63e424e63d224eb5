"""Which few cliques hold every edge?"""

from cliquebench.base.deferred import Deferred
from cliquebench.problems.problem import Problem, Shape

PROBLEM = Problem(
    "ecc",
    Shape.CLIQUES,
    unit="cliques",
    verify=Deferred(f"{__name__}.verify", "verify"),
    check_certificate=Deferred("cliquebench.problems.certificates.check", "check_edge_cover"),
    measure=Deferred(f"{__name__}.measures", "measures"),
    warm_up="ecc-rc",
    parts_of_best=("ecc g-alg", "ecc ecc-rc"),
    size_label="Cliques in the cover",
    package=__name__,
)
