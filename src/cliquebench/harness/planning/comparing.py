"""Checks what a user asks to compare, before any graph is read."""

from collections.abc import Sequence
from itertools import filterfalse
from typing import Any

from cliquebench.base.errors import InputError
from cliquebench.base.specs import variants_of
from cliquebench.harness.comparison import Comparison
from cliquebench.harness.planning.grids import expand
from cliquebench.harness.tags import is_tagged
from cliquebench.problems.lookup import find_problem, make_request

_ANY_OMEGA = 100  # to check the sizes before the graphs are known


def checked_comparison(
    problem: str,
    algorithms: Sequence[str],
    k: Any,
    tau: int,
    repeats: int,
    threads: int,
    seeds: int | None,
) -> Comparison:
    takes_k = "k" in find_problem(problem).parameters
    k = (find_problem(problem).default_k or None) if k is None else k
    if takes_k and k is None:
        raise InputError(f"{problem} needs the sizes of the cliques, like -k 4 or -k 3..6")
    if repeats < 1 or not algorithms:
        raise InputError("a comparison needs an algorithm and at least one repeat")
    if seeds is not None and seeds < 1:
        raise InputError("a comparison needs at least one seed")
    given = k.split(",") if isinstance(k, str) else k
    near_omega = takes_k and "omega" in str(given)
    sizes = expand(given, _ANY_OMEGA) if takes_k else [2]
    algorithms = list(dict.fromkeys(each for spec in algorithms for each in variants_of(spec)))
    for size in sizes:
        for spec in filterfalse(is_tagged, algorithms):
            make_request(problem, spec, size, tau, threads=threads)
    if not sizes:
        raise InputError(f"'{k}' gives no k")
    return Comparison(
        problem, algorithms, given if near_omega else sizes, tau, threads, repeats, seeds
    )
