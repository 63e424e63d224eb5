"""Maximal cliques, after "Listing All Maximal Cliques in Sparse Graphs in Near-Optimal Time".

Each clique is found from its first vertex in the degeneracy order, by Bron-Kerbosch with the pivot
that has most neighbours among the candidates. Candidates are a bitset of at most δ bits. Excluded
vertices, of which a hub has many, are a list of rows over those bits, which shrinks at each step.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import (
    Dag,
    degeneracy_order,
    list_of,
    max_out_degree,
    neighbours_of,
    orient_on_threads,
    positions,
)
from cliquebench.graph.subgraphs.bitsets import (
    degree_within,
    fill,
    narrow,
    pop_lowest,
    remove,
    set_stack,
    size_of,
    word_table,
)
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import bit, lowest_bit, popcount, without_lowest, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.problems.listing.shared.sink import (
    COUNT,
    EMIT,
    Sink,
    by_size,
    emit_group,
    open_sink,
)
from cliquebench.registry import Answer, Request, algorithm


class _Search(NamedTuple):
    least: int
    position: Int32s  # [graph's vertex]: in the DAG, or -1
    sub: Subgraph
    rows: Words  # [word, number]: the candidates' rows, and then those of the earlier neighbours
    candidates: Words  # [depth]
    branches: Words  # [depth]
    excluded: Int32s  # the lists of all depths, each with room for its branches
    start: Int64s  # [depth]: where its list of excluded vertices starts
    stop: Int64s
    clique: Int32s
    counts: Int64s  # [size]


@algorithm("maximal", "best", parallel=True, lists=True)
def maximal_cliques(graph: Graph, request: Request) -> Answer:
    """Finds all maximal cliques by the Bron-Kerbosch search with pivots. It takes the vertices in
    degeneracy order, and stores each neighbourhood as bitsets."""
    order = degeneracy_order(graph.csr, min(request.k, graph.n + 1) - 1).order
    dag, position = orient_on_threads(graph.csr, order, request.threads), positions(order, graph.n)
    capacity, degree = max_out_degree(dag), int(graph.degrees().max(initial=0))
    queue = task_queue(len(order), request.threads)

    def work() -> Int64s:
        search = _Search(
            request.k,
            position,
            new_subgraph(dag, capacity),
            word_table(capacity // 64 + 1, degree + 1),
            set_stack(capacity + 2, capacity),
            set_stack(capacity + 2, capacity),
            reserved((capacity + 2) * (degree + capacity + 1), np.int32),
            np.zeros(capacity + 16, np.int64),
            np.zeros(capacity + 16, np.int64),
            np.zeros(capacity + 16, np.int32),
            np.zeros(capacity + 16, np.int64),
        )
        consumer = request.consumer and by_size(request.consumer)
        with open_sink(COUNT, 1, queue, consumer) as sink:
            _list(graph.csr, dag, search, sink)
        return search.counts

    counts = np.sum(run_threads(work, queue, request.threads), axis=0)
    return Answer.of_counts(counts[2:].tolist())


@inline
def _load_earlier(dag: Dag, earlier: int, number: int, size: int, search: _Search) -> int:
    """Writes the row of an earlier neighbour, and returns how many candidates it is adjacent to."""
    rows, local, found = search.rows, search.sub.local, 0
    if size <= 64:
        for w in list_of(dag, earlier):
            found |= (local[np.uint32(w)] >= 0) << (local[np.uint32(w)] & 63)
        rows[0, number] = found
        return popcount(found)
    for word in range(words_for(size)):
        rows[word, number] = 0
    for w in list_of(dag, earlier):
        search.sub.hits[np.uint64(found)] = local[np.uint32(w)]
        found += local[np.uint32(w)] >= 0
    for end in search.sub.hits[:found]:
        rows[end >> 6, number] |= bit(end)
    return found


@inline
def _load(csr: Csr, dag: Dag, root: int, size: int, search: _Search) -> bool:
    """Loads a root's subgraph, and excludes the earlier neighbours adjacent to any candidate.

    Returns False if one is adjacent to all candidates, as it then extends every clique of the root.
    """
    sub, number, shared = search.sub, size, 0
    for i in range(size):
        sub.local[sub.vertices[i]] = i
    for neighbour in neighbours_of(csr, dag.vertices[root]):
        earlier = search.position[np.uint32(neighbour)]
        if 0 <= earlier < root:
            shared = _load_earlier(dag, earlier, number, size, search)
            if shared == size:
                break
            search.excluded[number - size] = number
            number += shared != 0
    for i in range(size):
        sub.local[sub.vertices[i]] = -1
    if shared == size:
        return False
    induce(dag, sub, size, sub.hits, ANY_RANK)
    for word in range(words_for(size)):
        for i in range(size):
            search.rows[word, i] = sub.rows[word, i]
    search.start[0], search.stop[0] = 0, number - size
    return True


@inline
def _choose_branches(search: _Search, depth: int, words: int) -> None:
    """Chooses the pivot, and makes the candidates that are not adjacent to it the branches.

    An excluded pivot that is adjacent to all candidates leaves no branch.
    """
    rows, sets, best = search.rows, search.candidates, -1
    for place in range(search.start[depth], search.stop[depth]):
        v = search.excluded[np.uint64(place)]
        best = max(best, degree_within(rows, v, sets, depth, words) << 32 | v)
    highest = size_of(sets, depth, words) - 1  # no candidate has more neighbours
    for word in range(words):
        if best >> 32 < highest:
            members = sets[depth, word]
            while members:
                v = 64 * word + lowest_bit(members)
                members = without_lowest(members)
                best = max(best, degree_within(rows, v, sets, depth, words) << 32 | v)
    for word in range(words):
        search.branches[depth, word] = sets[depth, word] & ~rows[word, np.uint32(best)]


@inline
def _keep_excluded(search: _Search, depth: int, v: int, last: bool, words: int) -> int:
    """Lists for the next depth the excluded vertices adjacent to v, and returns their number.

    Unless v is the `last` vertex of its clique, they must also be adjacent to a candidate.
    """
    rows, excluded = search.rows, search.excluded
    start = end = search.start[depth + 1] = search.stop[depth] + 1
    for place in range(search.start[depth], search.stop[depth]):
        x, touched = np.uint32(excluded[np.uint64(place)]), 0
        for word in range(words):
            touched |= rows[word, x] & search.candidates[depth + 1, word]
        excluded[np.uint64(end)] = x
        end += (rows[v >> 6 if words > 1 else 0, x] & bit(v) != 0) & (last | (touched != 0))
    search.stop[depth + 1] = end
    return end - start


@inline
def _search(dag: Dag, size: int, search: _Search, sink: Sink, words: int) -> None:
    sets, depth = search.candidates, 0
    fill(sets, 0, size, words)
    _choose_branches(search, 0, words)
    while depth >= 0 and not stopped(sink.queue):
        v = pop_lowest(search.branches, depth, words)
        if v < 0:
            depth -= 1
            continue
        remove(sets, depth, v)
        left = narrow(sets, depth + 1, depth, search.rows, v, words)
        hopeful = depth + 2 + left >= search.least
        blockers = _keep_excluded(search, depth, v, left == 0, words) if hopeful else 1
        search.excluded[search.stop[depth]] = v
        search.stop[depth] += 1
        search.clique[depth + 1] = dag.vertices[search.sub.vertices[v]]
        if left and hopeful:
            depth += 1
            _choose_branches(search, depth, words)
        elif blockers == 0:
            search.counts[depth + 2] += 1
            if sink.mode == EMIT:
                emit_group(sink, search.clique[: depth + 2])


@kernel
def _list(csr: Csr, dag: Dag, search: _Search, sink: Sink) -> None:
    task = next_task(sink.queue, -1)
    while task >= 0:
        root = len(dag.vertices) - 1 - task
        size, search.clique[0] = take_later_neighbours(dag, root, search.sub), dag.vertices[root]
        if size >= search.least - 1 and _load(csr, dag, root, size, search):
            if size <= 64:
                _search(dag, size, search, sink, 1)
            else:
                _search(dag, size, search, sink, words_for(size))
        task = next_task(sink.queue, task)
