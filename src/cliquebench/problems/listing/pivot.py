"""Counting without listing, after "The Power of Pivoting for Exact Clique Counting".

A leaf that holds h vertices and has set p aside stands for C(p, k - h) k-cliques. The kernel only
tallies leaves by (h, p). Python multiplies by the binomials, so counts of any size are exact. For
one k, a node that can hold at most three more vertices counts those directly.

Route: `shared/pivoting.py` finds a node's pivot, and `shared/per_vertex.py` counts for each vertex.
"""

import math

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, degeneracy_order, max_out_degree, orient_on_threads
from cliquebench.graph.subgraphs.bitsets import fill, narrow, pop_lowest, remove, size_of
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.listing.shared.leaves import count_triangles
from cliquebench.problems.listing.shared.per_vertex import counts_per_vertex
from cliquebench.problems.listing.shared.pivoting import (
    UNIVERSAL,
    USELESS,
    Nodes,
    branch_around,
    new_nodes,
    survey,
)
from cliquebench.registry import Answer, Request, algorithm

PER = {"per": Option("graph", choices=("graph", "vertex"))}


@algorithm("count", "pivot", PER, parallel=True)
def pivot(graph: Graph, request: Request) -> Answer:
    """Counts cliques by pivoting, without listing them. It can count for one k or for all, and for
    the whole graph or for each vertex."""
    order = degeneracy_order(graph.csr, max(request.k - 1, 0)).order
    dag = orient_on_threads(graph.csr, order, request.threads)
    leaves, nodes = _tally(dag, request.k, request.threads)
    largest = max((held + aside for held, aside, _ in leaves), default=0)
    counts = {
        k: sum(times * math.comb(aside, k - held) for held, aside, times in leaves if held <= k)
        for k in ([request.k] if request.k else range(2, largest + 1))
    }
    metrics = {} if request.k else Answer.of_counts(list(counts.values())).metrics
    local = None
    if request.options["per"] == "vertex":
        local = {
            k: counts_per_vertex(dag, graph.n, k, total, request.threads)
            for k, total in counts.items()
        }
    return Answer(sum(counts.values()), metrics={**metrics, "branches": nodes}, per_vertex=local)


def _tally(dag: Dag, k: int, threads: int) -> tuple[list[tuple[int, int, int]], int]:
    capacity, queue = max_out_degree(dag), task_queue(len(dag.vertices), threads)

    def work() -> tuple[Int64s, int]:
        nodes = new_nodes(capacity, k)
        leaves = np.zeros((len(nodes.candidates), capacity + 1), np.int64)
        return leaves, _count(dag, new_subgraph(dag, capacity), NO_RANKS, k, nodes, leaves, queue)

    tallies, branches = zip(*run_threads(work, queue, threads), strict=True)
    total = np.sum(tallies, axis=0)
    held, aside = np.nonzero(total)
    found = zip(held.tolist(), aside.tolist(), total[held, aside].tolist(), strict=True)
    return list(found), sum(branches)


@inline
def _reduce(
    rows: Words, nodes: Nodes, held: int, span: int, k: int, leaves: Int64s, words: int
) -> bool:
    """Tallies the node and returns True, or else finds a pivot and the branches around it."""
    sets = nodes.candidates
    while True:
        size, aside = size_of(sets, held, words), nodes.aside[held]
        if held + aside + size < k:
            return True
        least_degree = k - held - aside - 1
        edges, chosen, degree = survey(rows, nodes, held, span, size, least_degree, words)
        if 0 < k <= held + 2:
            break
        universal, useless = (
            size_of(nodes.found, UNIVERSAL, words),
            size_of(nodes.found, USELESS, words),
        )
        for word in range(words):
            sets[held, word] &= ~(nodes.found[UNIVERSAL, word] | nodes.found[USELESS, word])
        aside = nodes.aside[held] = aside + universal
        if useless:
            continue
        size -= universal
        edges -= universal * size + universal * (universal - 1) // 2
        if degree - universal <= 1 or edges <= 2 or size <= 3:  # no triangle is left
            break
        if k == held + 3:
            leaves[k, aside] += count_triangles(rows, sets, held, 0, words)[0] >> 1
            break
        branch_around(rows, nodes, held, chosen, words)
        return False
    leaves[held, aside] += 1
    leaves[held + 1, aside] += size
    leaves[held + 2, aside] += edges
    return True


@inline
def _search(
    rows: Words, size: int, k: int, nodes: Nodes, leaves: Int64s, queue: Int64s, words: int
) -> int:
    sets, held, branches = nodes.candidates, 1, 0
    fill(sets, 1, size, words)
    nodes.aside[1] = 0
    while held and not stopped(queue):
        v = pop_lowest(nodes.branches, held, words)
        if v >= 0:
            remove(sets, held, v)
            narrow(sets, held + 1, held, rows, v, words)
            nodes.aside[held + 1] = nodes.aside[held]
            held += 1
            branches += 1
        held -= _reduce(rows, nodes, held, size, k, leaves, words)
    return branches


@kernel
def _count(
    dag: Dag, sub: Subgraph, no_ranks: Int32s, k: int, nodes: Nodes, leaves: Int64s, queue: Int64s
) -> int:
    branches, task = 0, next_task(queue, -1)
    while task >= 0:
        size = take_later_neighbours(dag, len(dag.vertices) - 1 - task, sub)
        if size >= max(k - 1, 1):
            induce(dag, sub, size, no_ranks, ANY_RANK)
            if size <= 64:
                branches += _search(sub.rows, size, k, nodes, leaves, queue, 1)
            elif size <= 128:
                branches += _search(sub.rows, size, k, nodes, leaves, queue, 2)
            else:
                branches += _search(sub.rows, size, k, nodes, leaves, queue, words_for(size))
        task = next_task(queue, task)
    return branches
