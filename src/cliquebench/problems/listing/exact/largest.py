"""The clique number ω, by branch and bound within each neighbourhood of the degeneracy order.

A node colours as many candidates as cannot beat the best clique so far, and branches on the rest.
"""

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, degeneracy_order, max_out_degree, orient
from cliquebench.graph.subgraphs.bitsets import copy, fill, narrow, pop_highest, remove, set_stack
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
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.types import Int32s, Words


def clique_number(graph: Graph) -> int:
    dag = orient(graph.csr, degeneracy_order(graph.csr).order)
    capacity = max_out_degree(dag)
    return _largest(
        dag, new_subgraph(dag, capacity), NO_RANKS, set_stack(2 * capacity + 6, capacity)
    )


@inline
def _choose_branches(rows: Words, sets: Words, level: int, colours: int, words: int) -> None:
    """Leaves in the level above those candidates that so many colour classes do not take."""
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
def _improve(rows: Words, size: int, sets: Words, best: int) -> int:
    words, held = words_for(size), 1
    fill(sets, 2, size, words)
    _choose_branches(rows, sets, 2, best - 1, words)
    while held:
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
def _largest(dag: Dag, sub: Subgraph, no_ranks: Int32s, sets: Words) -> int:
    best = min(len(dag.vertices), 1)
    for root in range(len(dag.vertices) - 1, -1, -1):
        size = take_later_neighbours(dag, root, sub)
        if size >= best:
            sort_few(sub.vertices, size)
            induce(dag, sub, size, no_ranks, ANY_RANK)
            best = _improve(sub.rows, size, sets, best)
    return best
