"""The three workloads of section VI-E, on edges drawn uniformly.

Route: `lightweight.py` gives the first packing. `shared/dynamic.py` keeps it, with the candidates
of `shared/index.py` and the swaps of `shared/swaps.py`.
"""

from dataclasses import replace
from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.mutable import MutableGraph, apply_edges
from cliquebench.kernels.random import permutation, random_state
from cliquebench.kernels.types import Int32s
from cliquebench.problems.pack.lightweight import score_and_pack
from cliquebench.problems.pack.shared.dynamic import MaintainedPacking
from cliquebench.problems.pack.shared.ties import TIES, seed_of_ties
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {
    "workload": Option("deletions", choices=("deletions", "insertions", "mixed")),
    "edges": Option(None, least=1, kind=int),
    **TIES,
}


def _usual_count(m: int) -> int:
    """The paper takes 10 of Football's 613 edges, 1K of Hamsterster's 12.5K, and else 10K."""
    return 10_000 if m >= 50_000 else 1000 if m >= 5000 else 10


@algorithm("pack", "updates", _OPTIONS, parallel=True)
def updates(graph: Graph, request: Request) -> Answer:
    """Keeps LP's packing through a workload of edge updates, and times only those.

    `insertions` returns the edges that `deletions` removes. `mixed` starts without one set of
    edges, and inserts it among the deletions of another.
    """
    workload, k = request.options["workload"], min(request.k, graph.n + 2)
    state = random_state(request.seed)
    count = min(request.options["edges"] or _usual_count(graph.m), graph.m // 2)
    edges = graph.edges()[permutation(graph.m, state)[: 2 * count]]
    first, second = edges[:count], edges[count:]
    mutable = MutableGraph(graph)

    def current() -> Graph:
        return replace(graph, csr=mutable.snapshot(), known_digest=None)

    def from_scratch(of: Graph) -> Int32s:
        found = score_and_pack(of, k, request.threads, "pivot", seed_of_ties(request)).solution
        assert found is not None
        return found.members.reshape(-1, k)

    if workload == "mixed":
        apply_edges(mutable.pool, second.copy(), False)
    before, began = current(), perf_counter()
    start = from_scratch(before)
    started = perf_counter()
    packing = MaintainedPacking(mutable, start, request.threads)
    metrics = {"index_seconds": perf_counter() - started, "index_size": packing.index_size}
    metrics["rebuild_seconds"] = started - began
    if workload == "insertions":
        packing.update(first, np.zeros(count, np.bool_))
    order = permutation(2 * count, state) if workload == "mixed" else np.arange(count)
    batch, inserting = edges[order], (order >= count) | (workload == "insertions")
    started = perf_counter()
    packing.update(batch, inserting)
    seconds = perf_counter() - started

    final, rows = current(), packing.packing()
    anew = start if workload == "insertions" else from_scratch(final)
    metrics["update_seconds"] = seconds / max(len(batch), 1)
    metrics |= {"from_scratch": len(anew), "gain": len(rows) - len(anew)}
    return Answer(len(rows), Groups.of_rows(rows), None, metrics, seconds, graph=final)
