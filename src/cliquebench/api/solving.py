"""Solving and verifying in the caller's process, without limits."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypedDict, Unpack, overload

import numpy as np

from cliquebench.api.answers import Solution, as_written
from cliquebench.api.graphs import GraphLike, load
from cliquebench.base.errors import InputError
from cliquebench.datasets.store import Store
from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Label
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

Counts = int | dict[int, int] | dict[Label, int] | dict[int, dict[Label, int]]
File = str | os.PathLike[str]


@dataclass(frozen=True)
class Verdict:
    """The result of `verify`. It is true if the solution is valid.

    Attributes
    ----------
    witness
        A sentence that says what is wrong with the solution, or None if it is valid.
    bound
        The bound that the certificate proves, if one was given.
    """

    witness: str | None
    bound: int | None = None

    def __bool__(self) -> bool:
        return self.witness is None


class _Counting(TypedDict, total=False):
    algo: str | None
    threads: int | None


@overload
def count(
    graph: GraphLike,
    k: int | str,
    *,
    per_vertex: Literal[False] = ...,
    maximal: Literal[False] = ...,
    **how: Unpack[_Counting],
) -> int: ...
@overload
def count(
    graph: GraphLike,
    k: None = ...,
    *,
    per_vertex: Literal[False] = ...,
    maximal: bool = ...,
    **how: Unpack[_Counting],
) -> dict[int, int]: ...
@overload
def count(
    graph: GraphLike, k: int | str, *, per_vertex: Literal[True], **how: Unpack[_Counting]
) -> dict[Label, int]: ...
@overload
def count(
    graph: GraphLike,
    k: int | str | None = ...,
    *,
    per_vertex: bool = ...,
    maximal: bool = ...,
    **how: Unpack[_Counting],
) -> Counts: ...
def count(
    graph: GraphLike,
    k: int | str | None = None,
    *,
    algo: str | None = None,
    threads: int | None = None,
    per_vertex: bool = False,
    maximal: bool = False,
) -> Counts:
    """Counts the k-cliques exactly.

    For speed, this function does not verify the count of a built-in algorithm, although the
    command does. The count of a plug-in is verified, and a wrong one raises a `RuntimeError`.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k
        The number of vertices in a clique, or `"omega"` for the largest cliques. If it is not
        given, the cliques of every size from 2 up are counted.
    algo
        The algorithm with its options, as in `bitcol:rule2=on`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.
    per_vertex
        Whether to count, for each vertex, the cliques that contain it.
    maximal
        Whether to count only the maximal cliques, of at least `k` vertices.

    Returns
    -------
    int or dict
        The count. With `per_vertex`, a dict from labels to counts takes its place. Without `k`, or
        with `maximal`, the result is a dict that has one such entry for each size of clique.

    Examples
    --------
    >>> diamond = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
    >>> cliquebench.count(diamond, 3)
    2
    >>> cliquebench.count(diamond)
    {2: 5, 3: 2}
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
    """Finds few vertices such that every k-clique contains at least `tau` of them.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k, tau
        The size of the cliques, and how many vertices of each must be in the cover.
    algo
        The algorithm with its options, as in `kcc:vc=ll`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.
    seed
        The seed of the algorithm's random choices.
    certificate
        A file to which the proof of the bound is written.

    Returns
    -------
    Solution
        Its `solution` lists the labels of the chosen vertices. It has been verified.

    Examples
    --------
    >>> bow_tie = [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5)]
    >>> cliquebench.cover(bow_tie, 3).solution
    [3]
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
    """Finds many k-cliques that share no vertex.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k
        The number of vertices in each clique.
    algo
        The algorithm with its options, as in `best:seconds=10`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.
    seed
        The seed of the algorithm's random choices.
    certificate
        A file to which the proof of the bound is written.
    everyone
        Whether to put all other vertices into looser teams of up to `k`, after the cliques.

    Returns
    -------
    Solution
        Its `solution` has a tuple of labels for each clique or team. It has been verified.

    Examples
    --------
    >>> teams = cliquebench.pack([(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)], 3, everyone=True)
    >>> teams.value, teams.solution, teams.edges
    (1, [(1, 2, 3), (4, 5)], [3, 1])
    """
    return _solve(*make_request("pack", algo, k, 1, seed, threads), graph, certificate, everyone)


def ecc(
    graph: GraphLike,
    *,
    algo: str | None = None,
    threads: int | None = None,
    seed: int = 0,
    certificate: File | None = None,
) -> Solution:
    """Finds few cliques that together contain every edge, which is an edge clique cover.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    algo
        The algorithm with its options, as in `ccsd`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.
    seed
        The seed of the algorithm's random choices.
    certificate
        A file to which the proof of the bound is written.

    Returns
    -------
    Solution
        Its `solution` has a tuple of labels for each clique, and its `metrics` describe the cover.
        It has been verified.

    Examples
    --------
    >>> diamond = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
    >>> sorted(cliquebench.ecc(diamond))
    [(1, 2, 3), (2, 3, 4)]
    """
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
    """Checks a solution, which may come from any program.

    Parameters
    ----------
    problem
        `"cover"`, `"pack"` or `"ecc"`.
    graph
        Anything that `load` takes.
    solution
        The labels of a cover's vertices, or a group of labels for each clique. It may also be a
        `Solution`, a dynamic solution, the DataFrame of either, or the `Path` of an answer's file.
    k, tau
        The parameters of the problem. `ecc` has neither, and only `cover` has `tau`.
    certificate
        A file with the proof of a bound, which is then checked too.
    everyone
        Whether the groups are teams for everyone. A `Solution` says so by itself.

    Returns
    -------
    Verdict
        It is true if the solution is valid. Otherwise its `witness` says why not.

    Examples
    --------
    >>> diamond = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
    >>> bool(cliquebench.verify("cover", diamond, [2], k=3))
    True
    >>> cliquebench.verify("pack", diamond, [(1, 2, 4)], k=3).witness
    '{1, 2, 4} is not a clique: 1 and 4 are not adjacent'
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
