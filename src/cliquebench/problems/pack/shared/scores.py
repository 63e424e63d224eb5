"""Node scores (Definition 5): the number of k-cliques through each vertex.

By listing, as in the paper, the search is BitCol's. With two vertices wanted, a candidate gains its
degree within the branch, and the held vertices gain the branch's edges. They collect those as the
rise of a running total between their entering the path and leaving it.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.errors import TooLarge
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, max_out_degree, orient_on_threads, rough_order
from cliquebench.graph.subgraphs.arranged import BY_COLOUR, Arranged, Sorter, arrange, new_arranged
from cliquebench.graph.subgraphs.bitsets import (
    adjacency_table,
    degree_within,
    degrees_within,
    eight_members,
    fill,
    members_of,
    narrow,
    pop_highest,
    set_stack,
    size_of,
    word_table,
)
from cliquebench.graph.subgraphs.degree_table import (
    fill_table,
    marked_degrees,
    new_degree_table,
    pack_rows,
    total_degree,
)
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import bits_below, highest_bit, lowest_bit, without_lowest, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.kernels.vectors import lanes
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT
from cliquebench.problems.listing.pivot import pivot
from cliquebench.registry import Request

_WORTH_PACKING = 16  # vertices


class _Search(NamedTuple):
    k: int
    sets: Words
    path: Int32s
    local: Words  # scores within the subgraph: a row for vector code, and one for single updates
    none: Int32s  # no ranks, and no colours
    queue: Int64s
    packed: Words  # the rows of a set that fits one word
    members: Int32s  # its vertices
    table: Words


def node_scores(graph: Graph, k: int, threads: int, by: str = "listing") -> Int64s:
    if k == 2:
        return graph.degrees().astype(np.int64)
    if by == "pivot":
        counted = pivot(graph, Request(k, options={"per": "vertex"}, threads=threads))
        assert counted.per_vertex is not None
        if k * counted.value >= 2**63:
            raise TooLarge(f"the scores of {counted.value} cliques do not fit 64 bits")
        return counted.per_vertex[k]
    dag = orient_on_threads(graph.csr, rough_order(graph.csr, k - 1), threads)
    capacity, queue = max_out_degree(dag), task_queue(len(dag.vertices), threads)
    scores = np.zeros(graph.n, np.int64)

    def work() -> None:
        sets, path = set_stack(min(k, capacity) + 2, capacity), np.zeros(capacity + 16, np.int32)
        small = adjacency_table(64), np.zeros(64, np.int32), new_degree_table()
        search = _Search(k, sets, path, word_table(2, capacity + 8), NO_RANKS, queue, *small)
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
def _score_triangles(rows: Words, members: int, search: _Search) -> int:
    """Returns the number of triangles in a set of the subgraph that the table holds.

    The score of each member rises by the number of edges among its neighbours.
    """
    waiting, span, ends = members, highest_bit(members) + 1, 0
    while waiting:
        v = np.uint64(lowest_bit(waiting))
        waiting = without_lowest(waiting)
        edges = total_degree(marked_degrees(search.table, members & rows[0, v], span)) >> 1
        search.local[1, np.uint32(search.members[v])] += edges
        ends += edges
    return ends // 3


@inline
def _score_last_three(rows: Words, level: int, search: _Search, words: int) -> int:
    sets, found = search.sets, 0
    if words == 1 and not VECTOR_POPCOUNT:
        return _score_triangles(rows, sets[level, 0], search)
    for left in range(size_of(sets, level, words), 2, -1):
        if _WORTH_PACKING <= left <= 64 and not VECTOR_POPCOUNT:
            fill_table(
                search.table, search.packed, pack_rows(rows, sets, level, words, search.packed)
            )
            members_of(sets, level, words, search.members)
            return found + _score_triangles(search.packed, bits_below(left), search)
        v = pop_highest(sets, level, words)
        narrow(sets, level + 1, level, rows, v, words)
        edges = _score_edges(rows, sets, level + 1, v, search.local, words)
        search.local[1, v] += edges
        found += edges
    return found


@inline
def _search(rows: Words, first_of_colour: Int32s, search: _Search, words: int) -> int:
    sets, path, found, depth = search.sets, search.path, 0, 0
    own = search.local[1]
    while depth >= 0 and not stopped(search.queue):
        wanted, v = search.k - 1 - depth, -1
        if wanted == 3:
            found += _score_last_three(rows, depth, search, words)
        else:
            v = pop_highest(sets, depth, words)
        if v < 0 or v < first_of_colour[wanted]:
            depth -= 1
            if depth >= 0:
                own[path[depth]] += found
        elif narrow(sets, depth + 1, depth, rows, v, words) >= wanted - 1:
            own[v] -= found
            path[depth] = v
            depth += 1
    return found


@kernel
def _score(
    dag: Dag, sub: Subgraph, arranged: Arranged, sorter: Sorter, search: _Search, scores: Int64s
) -> None:
    k, local, task = search.k, search.local, next_task(search.queue, -1)
    rows = arranged.rows if k > 4 else sub.rows  # colours save nothing on the last three levels
    while task >= 0:
        root = len(dag.vertices) - 1 - task
        task = next_task(search.queue, task)
        size = take_later_neighbours(dag, root, sub)
        if size < k - 1:
            continue
        induce(dag, sub, size, search.none, ANY_RANK)
        if k > 4:
            size = arrange(dag, search.none, sub, size, k - 1, BY_COLOUR, sorter, arranged)
        if size == 0:
            continue
        local[:, :size] = 0
        fill(search.sets, 0, size, words_for(size))
        if k == 3:
            found = _score_edges(sub.rows, search.sets, 0, size, local, words_for(size))
        elif size <= 64:
            fill_table(search.table, rows, size)
            for v in range(size):
                search.members[v] = v
            found = _search(rows, arranged.first_of_colour, search, 1)
        elif size <= 128:
            found = _search(rows, arranged.first_of_colour, search, 2)
        else:
            found = _search(rows, arranged.first_of_colour, search, words_for(size))
        fetch_add(scores, dag.vertices[root], found)
        for v in range(size if found else 0):
            vertex = arranged.vertices[v] if k > 4 else dag.vertices[sub.vertices[v]]
            fetch_add(scores, vertex, local[0, v] + local[1, v])
