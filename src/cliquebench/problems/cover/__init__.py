"""Which few vertices meet every k-clique at least τ times?"""

from cliquebench.base.deferred import Deferred
from cliquebench.problems.problem import Problem, Shape

PROBLEM = Problem(
    "cover",
    Shape.VERTICES,
    unit="vertices",
    verify=Deferred(f"{__name__}.verify", "verify"),
    parameters=("k", "tau"),
    check_certificate=Deferred("cliquebench.problems.certificates.check", "check_cover"),
    updates=f"{__name__}.updates",
    warm_up="ktcc",
    parts_of_best=("pack hg", "cover kccb"),
    size_label="Cover size",
    package=__name__,
)
