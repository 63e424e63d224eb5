"""Node scores (Definition 5): the number of k-cliques through each vertex.

By listing, as in the paper, the search is BitCol's. With two vertices wanted, a candidate gains its
degree within the branch, and the held vertices gain the branch's edges. They collect those as the
rise of a running total between their entering the path and leaving it.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.errors import TooLarge
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, degeneracy_order, max_out_degree, orient
from cliquebench.graph.subgraphs.arranged import BY_COLOUR, Arranged, Sorter, arrange, new_arranged
from cliquebench.graph.subgraphs.bitsets import (
    degree_within,
    degrees_within,
    eight_members,
    fill,
    narrow,
    pop_highest,
    set_stack,
    word_table,
)
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import lowest_bit, without_lowest, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.kernels.vectors import lanes
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT
from cliquebench.problems.listing.pivot import pivot
from cliquebench.registry import Request


class _Search(NamedTuple):
    k: int
    sets: Words
    path: Int32s
    local: Words  # scores within the subgraph: a row for vector code, and one for single updates
    none: Int32s  # no ranks, and no colours
    queue: Int64s


def node_scores(graph: Graph, k: int, threads: int, by: str = "listing") -> Int64s:
    if k == 2:
        return graph.degrees().astype(np.int64)
    if by == "pivot":
        counted = pivot(graph, Request(k, options={"per": "vertex"}, threads=threads))
        assert counted.per_vertex is not None
        if k * counted.value >= 2**63:
            raise TooLarge(f"the scores of {counted.value} cliques do not fit 64 bits")
        return counted.per_vertex[k]
    dag = orient(graph.csr, degeneracy_order(graph.csr, k - 1).order)
    capacity, queue = max_out_degree(dag), task_queue(len(dag.vertices), threads)
    scores = np.zeros(graph.n, np.int64)

    def work() -> None:
        sets, path = set_stack(min(k, capacity) + 2, capacity), np.zeros(capacity + 16, np.int32)
        search = _Search(k, sets, path, word_table(2, capacity + 8), NO_RANKS, queue)
        _score(dag, new_subgraph(dag, capacity), *new_arranged(capacity), search, scores)

    run_threads(work, queue, threads)
    return scores


@inline
def _score_edges(rows: Words, sets: Words, level: int, span: int, local: Words, words: int) -> int:
    ends = 0
    if VECTOR_POPCOUNT:
        sums = lanes.splat(0)
        for first in range(0, span, 8):
            degrees = degrees_within(rows, first, sets, level, words)
            degrees = lanes.keep(degrees, eight_members(sets, level, first, words))
            lanes.store(local, 0, first, lanes.add(lanes.load(local, 0, first), degrees))
            sums = lanes.add(sums, degrees)
        return lanes.total(sums) >> 1
    for word in range(words):
        members = sets[level, word]
        while members:
            v = 64 * word + lowest_bit(members)
            degree = degree_within(rows, v, sets, level, words)
            local[0, v] += degree
            ends += degree
            members = without_lowest(members)
    return ends >> 1


@inline
def _search(arranged: Arranged, size: int, search: _Search, words: int) -> int:
    sets, path, found, depth = search.sets, search.path, 0, 0
    own = search.local[1]
    while depth >= 0 and not stopped(search.queue):
        wanted, v = search.k - 1 - depth, pop_highest(sets, depth, words)
        if v < arranged.first_of_colour[wanted]:
            depth -= 1
            if depth >= 0:
                own[path[depth]] += found
        elif narrow(sets, depth + 1, depth, arranged.rows, v, words) >= wanted - 1:
            if wanted == 3:
                edges = _score_edges(arranged.rows, sets, depth + 1, v, search.local, words)
                own[v] += edges
                found += edges
            else:
                own[v] -= found
                path[depth] = v
                depth += 1
    return found


@kernel
def _score(
    dag: Dag, sub: Subgraph, arranged: Arranged, sorter: Sorter, search: _Search, scores: Int64s
) -> None:
    k, local, task = search.k, search.local, next_task(search.queue, -1)
    while task >= 0:
        root = len(dag.vertices) - 1 - task
        task = next_task(search.queue, task)
        size = take_later_neighbours(dag, root, sub)
        if size < k - 1:
            continue
        induce(dag, sub, size, search.none, ANY_RANK)
        if k > 3:
            size = arrange(dag, search.none, sub, size, k - 1, BY_COLOUR, sorter, arranged)
        if size == 0:
            continue
        local[:, :size] = 0
        fill(search.sets, 0, size, words_for(size))
        if k == 3:
            found = _score_edges(sub.rows, search.sets, 0, size, local, words_for(size))
        elif size <= 64:
            found = _search(arranged, size, search, 1)
        else:
            found = _search(arranged, size, search, words_for(size))
        fetch_add(scores, dag.vertices[root], found)
        for v in range(size if found else 0):
            vertex = arranged.vertices[v] if k > 3 else dag.vertices[sub.vertices[v]]
            fetch_add(scores, vertex, local[0, v] + local[1, v])
