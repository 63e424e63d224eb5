"""Solving and verifying in the caller's process, without limits."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cliquebench.api.graphs import GraphLike, load
from cliquebench.base.errors import InputError
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Label
from cliquebench.harness.running.measure import warm_up
from cliquebench.problems.lookup import (
    check_solution,
    counting_spec,
    make_request,
    verifier_of,
    with_measures,
)
from cliquebench.registry import Algorithm, Request


@dataclass(frozen=True)
class Solution:
    """A verified answer, in the user's labels."""

    value: int
    solution: list[Any] = field(repr=False)  # vertices for a cover, else tuples of them
    bound: int | None
    algorithm: str
    seconds: float
    metrics: dict[str, Any]


@dataclass(frozen=True)
class Verdict:
    """True if the solution is right. If not, `witness` says what is wrong."""

    witness: str | None

    def __bool__(self) -> bool:
        return self.witness is None


def count(
    graph: GraphLike,
    k: int | None = None,
    *,
    algo: str | None = None,
    threads: int | None = None,
    per_vertex: bool = False,
) -> Any:
    """The exact number of k-cliques, or with `per_vertex` a dict of it by label.

    Without k, a dict of those by k, for every k from 2 that has a clique.
    """
    algorithm, request = make_request("count", counting_spec(algo, per_vertex), k, threads=threads)
    graph = load(graph)
    answer = algorithm.solve(graph, request)
    if answer.per_vertex is None:
        return answer.value if k else {int(size): n for size, n in answer.metrics["counts"].items()}
    labels = graph.labels.of(np.arange(graph.n, dtype=np.int32))
    by_k = {
        size: dict(zip(labels, counts.tolist(), strict=True))
        for size, counts in answer.per_vertex.items()
    }
    return by_k[k] if k else by_k


def cover(
    graph: GraphLike,
    k: int,
    tau: int = 1,
    *,
    algo: str | None = None,
    threads: int | None = None,
    seed: int = 0,
) -> Solution:
    """Few vertices, of which every k-clique holds at least `tau`."""
    return _solve(*make_request("cover", algo, k, tau, seed, threads), load(graph))


def pack(
    graph: GraphLike, k: int, *, algo: str | None = None, threads: int | None = None, seed: int = 0
) -> Solution:
    """Many k-cliques that share no vertex."""
    return _solve(*make_request("pack", algo, k, 1, seed, threads), load(graph))


def ecc(
    graph: GraphLike, *, algo: str | None = None, threads: int | None = None, seed: int = 0
) -> Solution:
    """Few cliques that hold every edge. Its `metrics` have the measures of the cover."""
    return _solve(*make_request("ecc", algo, seed=seed, threads=threads), load(graph))


def verify(
    problem: str, graph: GraphLike, solution: Any, k: int | None = None, tau: int = 1
) -> Verdict:
    """Checks a `Solution`, or labels: vertices for a cover, and else groups of them."""
    graph = load(graph)
    items = solution.solution if isinstance(solution, Solution) else solution
    rows = [[item] for item in items] if problem == "cover" else items
    groups = Groups.of_lists([_vertices(graph, row) for row in rows])
    return Verdict(check_solution(problem, graph, groups, k, tau))


def _vertices(graph: Graph, labels: Iterable[Label]) -> list[int]:
    vertices = []
    for label in labels:
        if (v := graph.labels.find(label)) is None:
            raise InputError(f"{graph.name} has no vertex {label!r}")
        vertices.append(v)
    return vertices


def _solve(algorithm: Algorithm, request: Request, graph: Graph) -> Solution:
    warm_up(algorithm, request, verify=False)
    started = time.perf_counter()
    answer = algorithm.solve(graph, request)
    seconds = time.perf_counter() - started
    if answer.solution is None:
        raise InputError(f"{algorithm.name} gives no solution")
    if witness := verifier_of(algorithm.problem)(answer.graph or graph, request, answer):
        raise RuntimeError(f"{algorithm.name} gave a wrong answer: {witness}")
    answer = with_measures(algorithm.problem, graph, answer)
    assert answer.solution is not None
    labelled: list[Any] = answer.solution.labelled(graph.labels)
    if algorithm.problem == "cover":
        labelled = [vertex for group in labelled for vertex in group]
    return Solution(answer.value, labelled, answer.bound, algorithm.name, seconds, answer.metrics)
