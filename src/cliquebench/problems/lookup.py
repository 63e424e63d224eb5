"""From names to algorithms, and from a user's parameters to a checked request."""

import importlib
import logging
import operator
import pkgutil
from dataclasses import replace
from functools import cache, wraps
from pathlib import Path
from typing import Any

import numpy as np

from cliquebench.base.errors import InputError, unknown_name
from cliquebench.base.interrupts import interruptible
from cliquebench.base.machine import available_cores
from cliquebench.base.specs import fill_options, join_spec, split_spec
from cliquebench.base.streams import printing_aside
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.problems.problem import Problem
from cliquebench.registry import ALGORITHMS, OMEGA, Algorithm, Answer, Request

MAX_K = 2**31 - 1
MAX_THREADS = 1024


def _declared_problems() -> dict[str, Problem]:
    """Returns the problems that the packages beside this module declare, with counts first."""
    found = pkgutil.iter_modules([str(Path(__file__).parent)], f"{__package__}.")
    packages = [importlib.import_module(each.name) for each in found if each.ispkg]
    problems = [package.PROBLEM for package in packages if hasattr(package, "PROBLEM")]
    return {each.name: each for each in sorted(problems, key=lambda each: not each.is_count)}


PROBLEMS = _declared_problems()


def find_problem(name: str) -> Problem:
    if name not in PROBLEMS:
        raise unknown_name("problem", name, PROBLEMS)
    return PROBLEMS[name]


@cache
def _import_algorithms(problem: str) -> None:
    if name := find_problem(problem).package:
        for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
            importlib.import_module(module.name)


@cache
def load_entry_points() -> None:
    """Imports the modules that installed packages offer, which register their algorithms."""
    from importlib.metadata import entry_points

    for entry in entry_points(group="cliquebench.algorithms"):
        try:
            with printing_aside():
                entry.load()
        except Exception as error:
            logging.getLogger("cliquebench").warning("the plug-in %s failed: %r", entry.name, error)


def algorithms_of(problem: str) -> dict[str, Algorithm]:
    _import_algorithms(problem)
    return {name: entry for (owner, name), entry in ALGORITHMS.items() if owner == problem}


def find_algorithm(problem: str, name: str) -> Algorithm:
    if name not in algorithms_of(problem):
        load_entry_points()
    if name not in (known := algorithms_of(problem)):
        raise unknown_name(f"{problem} algorithm", name, known)
    return known[name]


def _whole(name: str, value: Any, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}") from None
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    if number > most:
        raise InputError(f"{name} must be at most {most:,}, not {number}")
    return number


def checked_parameters(problem: str, k: int | str | None, tau: int) -> tuple[int, int]:
    """Checks k and τ for a problem, and returns them in the form that a request holds."""
    declared = find_problem(problem)
    if "k" not in declared.parameters:
        return 0, 1
    if k is None and declared.default_k is not None:
        return declared.default_k, 1
    if isinstance(k, str) and k == "omega" and declared.takes_omega:
        return OMEGA, 1
    if k is None:
        raise InputError(f"{problem} needs the size of the cliques: give -k")
    k = _whole("k", k, 2, MAX_K)
    if tau != 1 and "tau" not in declared.parameters:
        raise InputError(f"{problem} takes no tau")
    if not 1 <= _whole("tau", tau, -MAX_K, MAX_K) <= k:
        raise InputError(f"tau must be between 1 and k = {k}, not {tau}")
    return k, int(tau)


def make_request(
    problem: str,
    spec: str | None,
    k: int | str | None = None,
    tau: int = 1,
    seed: int = 0,
    threads: int | None = None,
) -> tuple[Algorithm, Request]:
    """Checks a user's parameters, and returns the algorithm and its request.

    `spec` is `NAME[:option=value...]`. Without `threads`, all cores are used.
    """
    k, tau = checked_parameters(problem, k, tau)
    name, given = split_spec(spec or "best")
    found = find_algorithm(problem, name)
    threads = available_cores() if threads is None else _whole("threads", threads, 1, MAX_THREADS)
    request = Request(
        k=k,
        tau=tau,
        options=fill_options(name, found.options, given),
        seed=_whole("seed", seed, 0, 2**63 - 1),
        threads=threads if found.parallel else 1,
    )
    if reason := found.refuses(request):
        raise InputError(f"{name} {reason}")
    return (_at_omega(found) if k == OMEGA else found), request


def _at_omega(found: Algorithm) -> Algorithm:
    """Returns a form of the algorithm that first finds ω, and then runs with k = ω.

    Finding ω is part of the run, so it counts toward the run's time and limits.
    """

    @wraps(found.solve)
    def solve(graph: Graph, request: Request) -> Answer:
        from cliquebench.problems.listing.exact.largest import clique_number

        omega = max(clique_number(graph, request.threads), 2)
        answer = found.solve(graph, replace(request, k=omega))
        return replace(answer, metrics={**answer.metrics, "omega": omega}, seconds=None)

    return replace(found, solve=solve)


def counting_spec(spec: str | None, per_vertex: bool) -> str | None:
    if not per_vertex:
        return spec
    found = find_algorithm("count", split_spec(spec or "best")[0])
    if "per" not in found.options:
        raise InputError(f"{found.name} does not count for each vertex. Use best or pivot.")
    return f"{spec or 'best'}:per=vertex"


def counted_problem(maximal: bool, k: object) -> str:
    """Returns the name of the problem that counts the cliques asked for.

    At k = ω that is always `count`, because the largest cliques are all maximal.
    """
    return "maximal" if maximal and k != "omega" else "count"


def make_listing_request(
    spec: str | None,
    k: int | str | None,
    seed: int = 0,
    threads: int | None = None,
    maximal: bool = False,
) -> tuple[Algorithm, Request]:
    if k is None and not maximal:
        raise InputError(
            "listing needs the size of the cliques: give k, or ask for the maximal ones"
        )
    found, request = make_request(counted_problem(maximal, k), spec, k, seed=seed, threads=threads)
    if not found.lists:
        listers = ", ".join(
            name for name, each in algorithms_of(found.problem).items() if each.lists
        )
        raise InputError(f"{found.name} only counts. To list, choose from: {listers}.")
    return found, request


@interruptible
def check_solution(
    problem: str, graph: Graph, solution: Groups, k: int | None, tau: int
) -> str | None:
    """Returns what is wrong with a solution that was made elsewhere, or None."""
    declared = find_problem(problem)
    if declared.is_count:
        raise InputError(f"{problem} has no solution to verify")
    if declared.chooses_vertices and _is_an_indicator(graph, solution):
        raise InputError(
            "the solution seems to have a 0 or a 1 for each vertex. List the chosen vertices."
        )
    request = Request(*checked_parameters(problem, k, tau), threads=available_cores())
    return declared.verify(graph, request, Answer(declared.value_of(solution), solution))


def _is_an_indicator(graph: Graph, solution: Groups) -> bool:
    if len(solution.members) < max(graph.n, 3):
        return False
    return {str(graph.labels[v]) for v in np.unique(solution.members)[:3].tolist()} <= {"0", "1"}


def short_spec(found: Algorithm, request: Request) -> str:
    """Returns a variant's standard spelling: its name, and the options that are not defaults."""
    changed = {
        name: value
        for name, value in sorted(request.options.items())
        if value != found.options[name].default
    }
    return join_spec(found.name, changed)
