"""L and LP (Algorithm 3): GC's packing without storing the cliques.

Each clique belongs to its vertex of highest score. A heap holds only each vertex's best clique,
which is searched for again when it comes up and has lost a vertex. Equal scores are ordered by the
cliques' highest vertex, then their next, and so on, which makes the packing that of GC (Theorem 4).
LP skips a vertex that alone brings a partial clique up to the best score found.

Route: `shared/scores.py` scores the vertices, and `shared/find_min.py` finds each one's best
clique.
"""

from dataclasses import replace
from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import max_out_degree, orient_to_earlier
from cliquebench.kernels.heap import ITEM, drop_least, precedes, push
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.prefetch import AHEAD, prefetch
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int32s, Int64s
from cliquebench.problems.pack.shared.clock import CLOCK, on_the_clock
from cliquebench.problems.pack.shared.find_min import (
    BRANCHES,
    NONE,
    Finder,
    Ranked,
    find_min,
    new_finder,
)
from cliquebench.problems.pack.shared.scores import node_scores
from cliquebench.problems.pack.shared.ties import TIES, seed_of_ties, with_random_ties
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {"scores": Option("listing", choices=("listing", "pivot")), **TIES, **CLOCK}


@algorithm("pack", "l", _OPTIONS, parallel=True)
def without_pruning(graph: Graph, request: Request) -> Answer:
    """Makes the same choices as `gc`, but stores only the best clique of each vertex, and not all
    k-cliques."""
    return _solve(graph, request, prune=False)


@algorithm("pack", "lp", _OPTIONS, parallel=True)
def with_pruning(graph: Graph, request: Request) -> Answer:
    """Makes the same choices as `gc` without storing all k-cliques, like `l`. It also skips the
    branches that cannot give a better clique."""
    return _solve(graph, request, prune=True)


def _solve(graph: Graph, request: Request, prune: bool) -> Answer:
    settings = request.k, request.threads, request.options["scores"], seed_of_ties(request), prune
    return on_the_clock(graph, request, lambda built: score_and_pack(built, *settings))


def score_and_pack(
    graph: Graph, k: int, threads: int, scores: str, seed: int | None = None, prune: bool = True
) -> Answer:
    """Scores the vertices by the method `scores`, and packs. A `seed` breaks the ties at random."""
    started, k = perf_counter(), min(k, graph.n + 2)
    score = node_scores(graph, k, threads, scores)
    if seed is not None:
        score = with_random_ties(score, k, seed)
    scored = perf_counter()
    answer = pack_by_scores(graph, k, threads, score, prune)
    return replace(answer, metrics={**answer.metrics, "score_seconds": scored - started})


def pack_by_scores(graph: Graph, k: int, threads: int, score: Int64s, prune: bool = True) -> Answer:
    order = np.flatnonzero(score).astype(np.int32)
    order = order[np.argsort(score[order], kind="stable")]
    dag, n = orient_to_earlier(graph.csr, order), len(order)
    ranked = Ranked(
        k,
        prune,
        dag,
        score[order],
        np.ones(n, np.bool_),
        np.full(n, NONE),
        np.empty((n, k), np.int32),
    )
    queue = task_queue(n, threads)

    def find_all() -> Finder:
        finder = new_finder(n, k, max_out_degree(dag), queue)
        _find_all(ranked, finder, queue)
        return finder

    finders = run_threads(find_all, queue, threads)
    roots, taken = np.flatnonzero(ranked.least != NONE).astype(np.int32), np.empty(n, np.int32)
    roots = roots[np.argsort(ranked.least[roots], kind="stable")]
    heap = np.empty((len(roots) + 1, 2), np.int64)
    (size,) = run_threads(lambda: _take(ranked, roots, heap, finders[0], taken, queue), queue, 1)
    return Answer.of_rows(
        order[ranked.cliques[taken[:size]]],
        branches=sum(int(finder.tally[BRANCHES]) for finder in finders),
    )


@kernel
def _find_all(ranked: Ranked, finder: Finder, queue: Int64s) -> None:
    task = next_task(queue, -1)
    while task >= 0:
        find_min(ranked, len(ranked.least) - 1 - task, finder)
        task = next_task(queue, task)


@inline
def _expect(ranked: Ranked, root: int) -> None:
    prefetch(ranked.least, root)
    prefetch(ranked.score, root)
    prefetch(ranked.cliques, ranked.k * root)
    prefetch(ranked.dag.stop, root)
    prefetch(ranked.dag.neighbours, ranked.dag.start[root])


@kernel
def _take(
    ranked: Ranked, roots: Int32s, heap: Int64s, finder: Finder, taken: Int32s, queue: Int64s
) -> int:
    """Packs the roots' cliques by rising score into `taken`, and returns their number.

    Most roots come up only once, so the priority queue has two parts: the sorted `roots` from
    `fresh` on, and a binary heap of the roots that were searched again.
    """
    fresh = size = packed = 0
    while (size or fresh < len(roots)) and not stopped(queue):
        root = roots[min(fresh, len(roots) - 1)]
        if fresh == len(roots) or (size and precedes(heap, 0, ranked.least[root], root)):
            root, size = heap[0, ITEM], drop_least(heap, size)
            _expect(ranked, heap[0, ITEM])
        else:
            _expect(ranked, roots[min(fresh + AHEAD, len(roots) - 1)])
            fresh += 1
        if not ranked.valid[root]:
            continue
        whole = True
        for v in ranked.cliques[root]:
            whole &= ranked.valid[v]
        if whole:
            for v in ranked.cliques[root]:
                ranked.valid[v] = False
            taken[packed] = root
            packed += 1
        else:
            find_min(ranked, root, finder)
            if ranked.least[root] != NONE:
                size = push(heap, size, ranked.least[root], root)
    return packed
