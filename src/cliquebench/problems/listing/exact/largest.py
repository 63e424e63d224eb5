"""The clique number ω, by branch and bound within each neighbourhood of the degeneracy order.

A node colours as many candidates as cannot beat the best clique so far, and branches on the rest.
"""

import numpy as np

from cliquebench.base.interrupts import interruptible
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, degeneracy_order, max_out_degree, orient
from cliquebench.graph.subgraphs.bitsets import copy, fill, narrow, pop_highest, remove, set_stack
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int64s, Words


@interruptible
def clique_number(graph: Graph, threads: int = 1) -> int:
    dag = orient(graph.csr, degeneracy_order(graph.csr).order)
    capacity, queue = max_out_degree(dag), task_queue(graph.n, threads)
    shared = np.full(16, _clique_at_the_end(dag), np.int64)

    def work() -> int:
        sets = set_stack(2 * capacity + 6, capacity)
        return _largest(dag, new_subgraph(dag, capacity), sets, shared, queue)

    return max(run_threads(work, queue, threads))


def _clique_at_the_end(dag: Dag) -> int:
    """Returns how many of the last vertices form a clique. The search need only beat that."""
    later = (dag.stop - dag.start)[::-1]
    return int(np.argmin(np.append(later == np.arange(len(later)), False)))


@inline
def _choose_branches(rows: Words, sets: Words, level: int, colours: int, words: int) -> None:
    """Writes to the next set the candidates that `colours` greedy colour classes leave over."""
    branches, free = level + 1, level + 2
    copy(sets, branches, level, words)
    for _ in range(colours):
        copy(sets, free, branches, words)
        v = pop_highest(sets, free, words)
        while v >= 0:
            remove(sets, branches, v)
            for word in range(words):
                sets[free, word] &= ~rows[word, v]
            v = pop_highest(sets, free, words)


@inline
def _improve(rows: Words, size: int, sets: Words, best: int, queue: Int64s) -> int:
    words, held = words_for(size), 1
    fill(sets, 2, size, words)
    _choose_branches(rows, sets, 2, best - 1, words)
    while held and not stopped(queue):
        v = pop_highest(sets, 2 * held + 1, words)
        if v < 0:
            held -= 1
            continue
        remove(sets, 2 * held, v)
        left = narrow(sets, 2 * held + 2, 2 * held, rows, v, words)
        best = max(best, held + 1)
        if held + 1 + left > best:
            held += 1
            _choose_branches(rows, sets, 2 * held, best - held, words)
    return best


@kernel
def _largest(dag: Dag, sub: Subgraph, sets: Words, shared: Int64s, queue: Int64s) -> int:
    """Returns the size of the largest clique that this thread knows at its end.

    Threads share their best size without a lock, as a lost update only costs time.
    """
    best, task = shared[0], next_task(queue, -1)
    while task >= 0:
        size, best = (
            take_later_neighbours(dag, len(dag.vertices) - 1 - task, sub),
            max(best, shared[0]),
        )
        if size >= best:
            sort_few(sub.vertices, size)
            induce(dag, sub, size, sub.hits, ANY_RANK)
            best = _improve(sub.rows, size, sets, best, queue)
            if best > shared[0]:
                shared[0] = best
        task = next_task(queue, task)
    return best
