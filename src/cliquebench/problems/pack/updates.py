"""The three workloads of section VI-E, on edges drawn uniformly.

Route: `lightweight.py` gives the first packing. `shared/dynamic.py` keeps it, with the candidates
of `shared/index.py` and the swaps of `shared/swaps.py`.
"""

from dataclasses import replace
from time import perf_counter

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.mutable import MutableGraph, apply_edges
from cliquebench.kernels.random import permutation, random_state
from cliquebench.kernels.types import Int32s
from cliquebench.problems.pack.lightweight import score_and_pack
from cliquebench.problems.pack.shared.dynamic import MaintainedPacking
from cliquebench.problems.pack.shared.ties import TIES, seed_of_ties
from cliquebench.problems.workloads import OURS, Batch, Experiment, Spent, Workload, snapshot
from cliquebench.registry import Answer, Request, algorithm

_WORKLOADS = {
    "workload": Option("deletions", choices=("deletions", "insertions", "mixed")),
    "edges": Option(None, least=1, kind=int),
}


def _usual_count(m: int) -> int:
    """Returns the default number of updates for a graph of m edges.

    The paper takes 10 of Football's 613 edges, 1K of Hamsterster's 12.5K, and else 10K.
    """
    return 10_000 if m >= 50_000 else 1000 if m >= 5000 else 10


def _draw(graph: Graph, request: Request) -> Workload:
    state = random_state(request.seed)
    count = min(request.options["edges"] or _usual_count(graph.m), graph.m // 2)
    edges = graph.edges()[permutation(graph.m, state)[: 2 * count]]
    first, second = edges[:count], edges[count:]
    if request.options["workload"] == "deletions":
        return Workload(edges[:0], [Batch.of(first, False)])
    if request.options["workload"] == "insertions":
        return Workload(edges[:0], [Batch.of(first, False, is_timed=False), Batch.of(first, True)])
    order = permutation(2 * count, state)
    return Workload(second, [Batch(edges[order], order >= count)])


def _from_scratch(graph: Graph, request: Request, ties: int | None) -> Int32s:
    k = min(request.k, graph.n + 2)
    found = score_and_pack(graph, k, request.threads, "pivot", ties).solution
    assert found is not None
    return found.members.reshape(-1, k)


def _with_measures(answer: Answer, spent: Spent, anew: int) -> Answer:
    metrics = {"update_seconds": spent.updates / max(spent.edges, 1)}
    metrics |= {"from_scratch": anew, "gain": answer.value - anew}
    return replace(answer, metrics={**answer.metrics, **metrics}, seconds=spent.updates)


def _describe(answer: Answer, request: Request, spent: Spent) -> Answer:
    assert answer.graph is not None
    return _with_measures(answer, spent, len(_from_scratch(answer.graph, request, None)))


EXPERIMENT = Experiment(_WORKLOADS, _draw, _describe)


@algorithm("pack", OURS, {**_WORKLOADS, **TIES}, parallel=True)
def updates(graph: Graph, request: Request) -> Answer:
    """Keeps the packing of `lp` up to date while edges are deleted or inserted, and measures the
    time of those updates only.

    `insertions` puts back the edges that `deletions` removes. `mixed` starts without one set of
    edges, and inserts it among the deletions of another.
    """
    workload, mutable, ties = _draw(graph, request), MutableGraph(graph), seed_of_ties(request)
    apply_edges(mutable.pool, workload.absent.copy(), False)
    before, began = snapshot(graph, mutable), perf_counter()
    start = _from_scratch(before, request, ties)
    started = perf_counter()
    packing = MaintainedPacking(mutable, start, request.threads)
    metrics = {"index_seconds": perf_counter() - started, "index_size": packing.index_size}
    metrics["rebuild_seconds"] = started - began
    for edges, inserting, _ in workload.batches:  # only the last is timed
        started = perf_counter()
        packing.update(edges, inserting)
        spent = Spent(0, perf_counter() - started, len(edges))

    final, rows = snapshot(graph, mutable), packing.packing()
    is_as_before = request.options["workload"] == "insertions"
    anew = start if is_as_before else _from_scratch(final, request, ties)
    answer = Answer(len(rows), Groups.of_rows(rows), metrics=metrics, graph=final)
    return _with_measures(answer, spent, len(anew))
