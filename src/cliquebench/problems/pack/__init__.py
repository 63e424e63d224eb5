"""Which k-cliques, as many as possible, share no vertex?"""

from cliquebench.base.deferred import Deferred
from cliquebench.problems.problem import Problem, Shape

PROBLEM = Problem(
    "pack",
    Shape.CLIQUES,
    unit="disjoint cliques",
    verify=Deferred(f"{__name__}.verify", "verify"),
    maximise=True,
    parameters=("k",),
    check_certificate=Deferred("cliquebench.problems.certificates.check", "check_packing"),
    updates=f"{__name__}.updates",
    warm_up="hg",
    parts_of_best=("count bitcol", "cover kccb", "pack lp:scores=pivot"),
    size_label="Packing size",
    package=__name__,
)
