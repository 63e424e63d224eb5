"""Solving and verifying in the caller's process, without limits."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from cliquebench.api.answers import Solution, as_written
from cliquebench.api.graphs import GraphLike, load
from cliquebench.base.errors import InputError
from cliquebench.datasets.store import Store
from cliquebench.graph.csr import Graph
from cliquebench.harness.records import Findings
from cliquebench.harness.running.measure import Method, run
from cliquebench.harness.running.proofs import (
    check_file,
    expect_certificate,
    save_certificate,
)
from cliquebench.harness.running.warming import load_and_warm_up
from cliquebench.problems.checking import check_answer
from cliquebench.problems.lookup import (
    checked_parameters,
    counted_problem,
    counting_spec,
    find_problem,
    make_request,
)
from cliquebench.registry import Algorithm, Answer, Request

File = str | os.PathLike[str]


@dataclass(frozen=True)
class Verdict:
    """True if the solution is right. If not, `witness` says what is wrong."""

    witness: str | None
    bound: int | None = None  # that a certificate proves

    def __bool__(self) -> bool:
        return self.witness is None


def count(
    graph: GraphLike,
    k: int | str | None = None,
    *,
    algo: str | None = None,
    threads: int | None = None,
    per_vertex: bool = False,
    maximal: bool = False,
) -> Any:
    """The exact number of k-cliques, or with `per_vertex` a dict of it by label.

    Without k, a dict of those by k, for every k from 2 that has a clique. `k="omega"` means the
    largest cliques. With `maximal`, a dict by size of the maximal cliques of at least k vertices.

    For speed, a count by one of our own algorithms is not verified here, as the command's is.
    A count by a plug-in is verified, and a wrong one raises a `RuntimeError`.
    """
    problem = counted_problem(maximal, k)
    if per_vertex and problem == "maximal":
        raise InputError("per_vertex is for k-cliques, not for the maximal ones")
    algorithm, request = make_request(problem, counting_spec(algo, per_vertex), k, threads=threads)
    graph = load(graph)
    answer = _run(algorithm, graph, request, verify=algorithm.is_users)[1]
    if answer.per_vertex is None:
        if k and problem == "count":
            return answer.value
        return {int(size): n for size, n in answer.metrics["counts"].items()}
    labels = graph.labels.of(np.arange(graph.n, dtype=np.int32))
    by_k = {
        size: dict(zip(labels, counts.tolist(), strict=True))
        for size, counts in answer.per_vertex.items()
    }
    return by_k[answer.metrics.get("omega", request.k)] if k else by_k


def cover(
    graph: GraphLike,
    k: int,
    tau: int = 1,
    *,
    algo: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    certificate: File | None = None,
) -> Solution:
    """Few vertices, of which every k-clique holds at least `tau`.

    Here and for `pack` and `ecc`, `certificate` names a file for what proves the bound.
    """
    return _solve(*make_request("cover", algo, k, tau, seed, threads), graph, certificate)


def pack(
    graph: GraphLike,
    k: int,
    *,
    algo: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    certificate: File | None = None,
    everyone: bool = False,
) -> Solution:
    """Many k-cliques that share no vertex."""
    return _solve(*make_request("pack", algo, k, 1, seed, threads), graph, certificate, everyone)


def ecc(
    graph: GraphLike,
    *,
    algo: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    certificate: File | None = None,
) -> Solution:
    """Few cliques that hold every edge. Its `metrics` have the measures of the cover."""
    return _solve(*make_request("ecc", algo, seed=seed, threads=threads), graph, certificate)


def verify(
    problem: str,
    graph: GraphLike,
    solution: Any,
    k: int | None = None,
    tau: int = 1,
    *,
    certificate: File | None = None,
    everyone: bool = False,
) -> Verdict:
    """Checks a `Solution`, or labels: vertices for a cover, and else groups of them.

    With the file of a `certificate`, it checks that too, and gives its bound.
    """
    graph, declared = load(graph), find_problem(problem)
    labels = graph.open_labels()
    written = as_written(solution, declared.chooses_vertices, graph.name, labels)
    witness, size = check_answer(
        problem, graph, labels, written, (k, tau), everyone, "everyone=True"
    )
    if witness or certificate is None:
        return Verdict(witness)
    parameters = checked_parameters(problem, k, tau)
    bound, witness = check_file(Path(certificate), declared, graph, parameters, size)
    return Verdict(witness, bound)


def _run(
    algorithm: Algorithm, graph: Graph, request: Request, verify: bool
) -> tuple[Findings, Answer]:
    method = Method(keep_answer=True, verify=verify, supervised=False)
    found, answer = run(algorithm, graph, request, method)
    if found["status"] != "ok" or answer is None:
        raise RuntimeError(f"{algorithm.name} gave a wrong answer: {found['message']}")
    return found, answer


def _solve(
    algorithm: Algorithm,
    request: Request,
    source: GraphLike,
    certificate: File | None,
    everyone: bool = False,
) -> Solution:
    if certificate is not None:
        inputs = (
            Store().files_of(os.fspath(source)) if isinstance(source, str | os.PathLike) else []
        )
        expect_certificate(algorithm, Path(certificate), inputs)
    graph = load_and_warm_up(algorithm, request, lambda: load(source))
    found, answer = _run(algorithm, graph, request, verify=True)
    if answer.solution is None:
        raise InputError(f"{algorithm.name} gives no solution")
    problem = find_problem(algorithm.problem)
    if certificate is not None:
        save_certificate(Path(certificate), problem, graph, request, answer)
    groups, edges = answer.solution, None
    if everyone:
        from cliquebench.problems.pack.teams import teams_for_everyone

        graph, groups, edges = teams_for_everyone(graph, request, answer)
    labelled: list[Any] = groups.labelled(graph.labels)
    if problem.chooses_vertices:
        labelled = [vertex for group in labelled for vertex in group]
    return Solution(
        answer.value,
        labelled,
        answer.bound,
        algorithm.name,
        found["seconds"] or 0,
        found["metrics"],
        found["certified_bound"],
        edges,
        problem.chooses_vertices,
    )
