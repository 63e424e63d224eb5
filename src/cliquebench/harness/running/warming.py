"""Loads or compiles kernels before any clock starts, by solving a sample.

If the cache is empty, helper processes compile some of the kernels at the same time, and this
process then finds them on disk. A helper is started by running this file as a module.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np

from cliquebench.base.interrupts import interruptible
from cliquebench.base.machine import available_cores
from cliquebench.base.system import die_with_parent
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels
from cliquebench.harness.process import STARTED_BY
from cliquebench.kernels.jit import was_ever_compiled
from cliquebench.kernels.types import Csr
from cliquebench.problems.lookup import PROBLEMS, algorithms_of, find_problem, make_request
from cliquebench.problems.problem import Problem
from cliquebench.problems.tiny import tiny_cliques
from cliquebench.registry import Algorithm, Answer, Request

_BUDGET = 1000.0  # never spent on the sample, but compiling must not end it


@cache
def sample_graph() -> Graph:
    """Returns the graph for warming up: two 4-cliques that share an edge, and a 4-cycle.

    It is tiny because exhaustive searches warm up on it too.
    """
    edges = {*combinations(range(4), 2), *combinations(range(2, 6), 2)}
    edges |= {(5, 6), (6, 7), (7, 8), (5, 8)}
    arcs = np.array(sorted(edges | {(v, u) for u, v in edges}))
    offsets = np.searchsorted(arcs[:, 0], np.arange(10)).astype(np.int64)
    return Graph(Csr(offsets, arcs[:, 1].astype(np.int32)), Labels(np.arange(9, dtype=np.int64)))


def warm_up(
    algorithm: Algorithm, request: Request, verify: bool = True, graph: Graph | None = None
) -> None:
    """Loads the kernels that a request needs on `graph`, or on any graph if none is given.

    All its threads end before it returns. A user's algorithm may crash or hang, so one of ours runs
    in its place, to give the verifier an answer to warm up on.
    """
    problem = find_problem(algorithm.problem)
    if algorithm.is_users:
        if not problem.warm_up:
            return
        algorithm, request = make_request(problem.name, problem.warm_up, 3)
    is_cold = _needs_search(graph) and algorithm.anytime and not was_ever_compiled(algorithm.solve)
    with _elsewhere(problem.parts_of_best if is_cold else []):
        small, answer = solve_sample(algorithm, request, graph)
    if verify:
        _verify(problem, small, answer)


def _needs_search(graph: Graph | None) -> bool:
    return graph is None or tiny_cliques(graph) is None


@interruptible
def solve_sample(
    algorithm: Algorithm, request: Request, graph: Graph | None = None
) -> tuple[Request, Answer]:
    small = replace(
        request,
        k=min(request.k, 4),
        tau=min(request.tau, 2),
        threads=min(request.threads, 1 if algorithm.anytime else 2),
        options={**request.options, **({"seconds": _BUDGET} if algorithm.anytime else {})},
        consumer=request.consumer and (lambda rows: None),
        shortcuts=request.shortcuts and not _needs_search(graph),
    )
    with algorithm.prepared(sample_graph(), small) as given:
        return small, algorithm.solve(*given)


@interruptible
def _verify(problem: Problem, request: Request, answer: Answer) -> None:
    problem.measures_of(sample_graph(), answer)
    problem.verify(answer.graph or sample_graph(), request, answer)
    problem.fault_of_bound(sample_graph(), request, answer)


def load_and_warm_up(
    algorithm: Algorithm, request: Request, load: Callable[[], Graph], verify: bool = True
) -> Graph:
    """Loads the graph and the algorithm's kernels, and returns the graph.

    If the cache is empty, another process compiles the verifier at the same time.
    """
    problem = find_problem(algorithm.problem)
    is_cold = verify and problem.package and not was_ever_compiled(problem.verify)
    with _elsewhere([f"{problem.name} verifier"] if is_cold else []):
        graph = load()
        warm_up(algorithm, request, verify=False, graph=graph)
    return graph


@contextmanager
def _elsewhere(jobs: Sequence[str], processes: int | None = None) -> Iterator[list[int]]:
    """Runs compiling jobs in helper processes while the caller works within this context.

    It yields a list that gets the helpers' exit codes at the end. By default, one core is left for
    the caller.
    """
    count = min(available_cores() - 1 if processes is None else processes, len(jobs))
    quiet = subprocess.DEVNULL
    helpers = [
        subprocess.Popen(
            [sys.executable, "-P", "-m", __spec__.name, *jobs[i::count]],
            stdin=quiet,
            stdout=quiet,
            stderr=quiet,
            env={**os.environ, STARTED_BY: str(os.getpid())},
        )
        for i in range(count)
    ]
    codes: list[int] = []
    try:
        yield codes
        codes += [helper.wait() for helper in helpers]
    finally:
        for helper in helpers:
            helper.kill()
            helper.wait()


def compile_all() -> None:
    """Compiles all kernels in helper processes.

    If a helper fails, the jobs are repeated in this process, so that the error can be seen.
    """
    jobs = [f"{problem} verifier" for problem in PROBLEMS] + ["files all"]
    jobs += [f"{problem} {name}" for problem in PROBLEMS for name in algorithms_of(problem)]
    with _elsewhere(jobs, available_cores()) as codes:
        pass
    for job in jobs if any(codes) else ():
        _do(job)


def _do(job: str) -> None:
    problem, spec = job.split()
    if problem == "files":
        _load_file_kernels()
    elif spec == "verifier":
        algorithm, request = make_request(problem, "best", 3, threads=1)
        if PROBLEMS[problem].is_count:  # its verifier counts anew, whatever the answer is
            _verify(PROBLEMS[problem], request, Answer(0))
        else:
            _verify(PROBLEMS[problem], *solve_sample(algorithm, request, sample_graph()))
    else:
        warm = make_request(problem, spec, 4, threads=2)
        solve_sample(*warm)
        if warm[0].lists:
            solve_sample(warm[0], replace(warm[1], consumer=lambda rows: None))


def _load_file_kernels() -> None:
    import tempfile
    from pathlib import Path

    from cliquebench.formats.answers.rows import RowFormatter, read_rows
    from cliquebench.formats.read import read_graph
    from cliquebench.graph.facts import structure_facts
    from cliquebench.problems.listing.exact.largest import clique_number

    with tempfile.TemporaryDirectory() as folder:
        for text in ("1 2\n2 3\n1 3\n", "source,target\na,b\nb,c\n", f"1 {2**40}\n1 3\n3 5\n"):
            (path := Path(folder, "sample.txt")).write_text(text)
            graph = read_graph(path)
            RowFormatter(graph.labels).format(Groups.of_lists([]))
        read_rows(path, graph.labels)
    structure_facts(graph)
    clique_number(graph)


if __name__ == "__main__":
    die_with_parent(int(os.environ[STARTED_BY]))
    for given in sys.argv[1:]:
        _do(given)
