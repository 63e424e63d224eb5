"""The lightest k-clique that starts at a vertex of an order, by branch and bound.

Candidates are numbered by rising weight and coloured greedily, so each colour's first vertex is its
lightest. A clique of r vertices weighs at least as much as the first vertices of the first r
colours, and it holds a vertex outside the first r - 1. Only those vertices are branched on. The
colours also keep the search quick where k is large and cliques are scarce.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import Dag, list_of, max_out_degree
from cliquebench.graph.subgraphs.bitsets import (
    copy,
    fill,
    insert,
    narrow,
    pop_lowest,
    remove,
    set_stack,
)
from cliquebench.graph.subgraphs.subgraph import ANY_RANK, Subgraph, induce, new_subgraph
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s, Words

ENDLESS = 2**62  # as an effort
_LOWER, _BRANCHES, _SPARE = range(3)  # the sets of a depth; the last is the next one's second
_VERTEX_MASK = 2**31 - 1


class Lightest(NamedTuple):
    k: int
    sub: Subgraph
    keys: Int64s  # [candidate]: its weight, once they are sorted
    sets: Words
    sums: Int64s  # [depth]: the weight of the vertices held
    floors: Int64s  # [depth]: that, and the least weight of all but one of those still wanted
    path: Int32s
    clique: Int32s  # what was found, as the DAG's vertices


def new_lightest(dag: Dag, k: int) -> Lightest:
    capacity = max_out_degree(dag)
    k = min(k, capacity + 2)
    return Lightest(
        k,
        new_subgraph(dag, capacity),
        np.zeros(capacity + 1, np.int64),
        set_stack(2 * k + 4, capacity),
        *np.zeros((2, k + 1), np.int64),
        *np.zeros((2, k), np.int32),
    )


@inline
def _colour(work: Lightest, depth: int, limit: int, words: int) -> bool:
    """Splits the candidates into the first colour classes and the vertices to branch on.

    Returns False if the colours show that no clique here weighs less than `limit`.
    """
    sets, rows, wanted = work.sets, work.sub.rows, work.k - 1 - depth
    lower, rest, free = 2 * depth + _LOWER, 2 * depth + _BRANCHES, 2 * depth + _SPARE
    copy(sets, rest, lower, words)
    floor = work.sums[depth]
    for missing in range(wanted, 1, -1):
        copy(sets, free, rest, words)
        v = pop_lowest(sets, free, words)
        if v < 0 or floor + missing * work.keys[v] >= limit:
            return False
        floor += work.keys[v]
        while v >= 0:
            remove(sets, rest, v if words > 1 else v & 63)
            for word in range(words):
                sets[free, word] &= ~rows[word, np.uint64(v)]
            v = pop_lowest(sets, free, words)
    for word in range(words):
        sets[lower, word] &= ~sets[rest, word]
    work.floors[depth] = floor
    return True


@inline
def _search(
    work: Lightest, size: int, limit: int, effort: int, queue: Int64s, words: int
) -> tuple[int, int]:
    sets, keys = work.sets, work.keys
    fill(sets, _LOWER, size, words)
    depth = 0 if _colour(work, 0, limit, words) else -1
    while depth >= 0:
        v = pop_lowest(sets, 2 * depth + _BRANCHES, words)
        if v < 0 or work.floors[depth] + keys[v] >= limit:
            depth -= 1
            continue
        work.path[depth], effort = v, effort - 1
        if depth + 2 == work.k:
            limit = work.sums[depth] + keys[v]
            for i in range(depth + 1):
                work.clique[i + 1] = work.sub.vertices[work.path[i]]
        elif effort < 0 or stopped(queue):
            return limit, min(limit, work.floors[0] + keys[work.path[0]])
        else:
            left = narrow(sets, 2 * depth + 2, 2 * depth, work.sub.rows, v, words)
            insert(sets, 2 * depth + _LOWER, v)
            work.sums[depth + 1] = work.sums[depth] + keys[v]
            depth += left >= work.k - 2 - depth and _colour(work, depth + 1, limit, words)
    return limit, limit


@helper
def find_lightest(
    dag: Dag, weight: Int64s, root: int, limit: int, effort: int, work: Lightest, queue: Int64s
) -> tuple[int, int]:
    """Searches for the lightest k-clique that starts at the root and weighs less than `limit`.

    Returns the weight of the clique found, or else `limit`, and a lower bound on the weight of the
    root's cliques. The two are equal unless the search stops early, as after `effort` branches.
    """
    keys, size, least = work.keys, 0, weight[root]
    for v in list_of(dag, root) if least < limit else list_of(dag, root)[:0]:
        keys[size] = weight[np.uint32(v)] << 31 | _VERTEX_MASK - v  # ties: the denser core first
        size += weight[root] + weight[np.uint32(v)] < limit
    if size < work.k - 1:
        return limit, limit
    sort_few(keys, size)
    for i in range(work.k - 2):
        least += keys[i] >> 31
    while size and least + (keys[size - 1] >> 31) >= limit:
        size -= 1
    if size < work.k - 1:
        return limit, limit
    for i in range(size):
        work.sub.vertices[i], keys[i] = _VERTEX_MASK - (keys[i] & _VERTEX_MASK), keys[i] >> 31
    induce(dag, work.sub, size, work.path, ANY_RANK)
    work.clique[0], work.sums[0] = root, weight[root]
    if size <= 64:
        return _search(work, size, limit, effort, queue, 1)
    return _search(work, size, limit, effort, queue, words_for(size))
