"""Checks counts by a method that no algorithm here uses, with its own order and subgraphs.

The cliques of a graph are those without a vertex v, and those with it, which lie among its
neighbours. Vertices adjacent to all others are set aside, as any subset of them extends any
clique. The kernel tallies how often it held and set aside how many; Python adds the binomials.
"""

import math
from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import (
    bit,
    bits_below,
    lowest_bit,
    popcount,
    without_lowest,
    words_for,
)
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import next_task, run_threads, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.registry import Answer, Request


class _Search(NamedTuple):
    local: Int32s
    adjacent: Words  # [vertex, word]
    sets: Words  # [vertices held, word]
    optional: Int32s  # [vertices held]: how many vertices are set aside
    tally: Int64s  # [held, optional]: cliques to which any optional vertices may be added


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    claimed = {int(k): count for k, count in answer.metrics.get("counts", {}).items()}
    if request.k:
        claimed = {request.k: answer.value}
    elif sum(claimed.values()) != answer.value:
        return f"the counts add up to {sum(claimed.values())}, not {answer.value}"
    for k, counts in (answer.per_vertex or {}).items():
        if sum(counts.tolist()) != k * claimed.get(k, 0):
            return f"the vertices' counts for k = {k} do not add up to k times the graph's"
    sizes = [request.k] if request.k else range(2, max(claimed, default=1) + 2)
    tally = _tally(graph, request.k, request.threads)
    entries = [(int(h), int(o), int(tally[h, o])) for h, o in zip(*np.nonzero(tally), strict=True)]
    for k in sizes:
        found = sum(times * math.comb(o, k - held) for held, o, times in entries if held <= k)
        if found != claimed.get(k, 0):
            return f"a second method finds {found} {k}-cliques, not {claimed.get(k, 0)}"
    return None


def _tally(graph: Graph, k: int, threads: int) -> Int64s:
    later = Csr(np.zeros(graph.n + 1, np.int64), np.empty(graph.m + 1, np.int32))
    _point_to_higher_degree(graph.csr, later)
    most = int(np.diff(later.offsets).max(initial=0))
    depths, words = min(k or most, most) + 4, most // 64 + 1
    queue = task_queue(graph.n, threads)

    def work() -> Int64s:
        search = _Search(
            np.full(graph.n, -1, np.int32),
            np.zeros((most + 1, words), np.int64),
            np.zeros((depths, words), np.int64),
            np.zeros(depths, np.int32),
            np.zeros((depths, most + 1), np.int64),
        )
        _count(later, k, search, queue)
        return search.tally

    return np.sum(run_threads(work, queue, threads), axis=0)


@kernel
def _point_to_higher_degree(csr: Csr, later: Csr) -> None:
    offsets, size = csr.offsets, 0
    for v in range(len(offsets) - 1):
        for w in csr.neighbours[offsets[v] : offsets[v + 1]]:
            later.neighbours[size] = w
            size += (offsets[w + 1] - offsets[w], w - v) > (offsets[v + 1] - offsets[v], 0)
        later.offsets[v + 1] = size


@inline
def _load(later: Csr, members: Int32s, search: _Search) -> None:
    for i, v in enumerate(members):
        search.local[v] = i
        for word in range(words_for(len(members))):
            search.adjacent[i, word] = 0
            search.sets[1, word] = bits_below(len(members) - 64 * word)
    for i, v in enumerate(members):
        for w in later.neighbours[later.offsets[v] : later.offsets[v + 1]]:
            j = search.local[w]
            if j >= 0:
                search.adjacent[i, j >> 6] |= bit(j)
                search.adjacent[j, i >> 6] |= bit(i)
    for v in members:
        search.local[v] = -1


@inline
def _survey(search: _Search, held: int, words: int) -> tuple[int, int, int]:
    """Sets aside the vertices adjacent to all. Of the rest: their number, their edges, and one
    of least degree."""
    members, size = search.sets[held], 0
    for word in range(words):
        size += popcount(members[word])
    least, weakest, ends = size, -1, 0
    for word in range(words):
        waiting = members[word]
        while waiting:
            v, degree = 64 * word + lowest_bit(waiting), 0
            waiting = without_lowest(waiting)
            for other in range(words):
                degree += popcount(search.adjacent[v, other] & members[other])
            if degree == size - 1:
                members[word] ^= bit(v)
                search.optional[held] += 1
                size, least, ends = size - 1, least - 1, ends - _before(members, v)
            else:
                ends += degree
                if degree < least:
                    least, weakest = degree, v
    return size, ends // 2, weakest


@inline
def _before(members: Words, v: int) -> int:
    count = 0
    for word in range((v >> 6) + 1):
        count += popcount(members[word] & bits_below(v - 64 * word))
    return count


@kernel
def _count(later: Csr, k: int, search: _Search, queue: Int64s) -> None:
    sets, optional, tally = search.sets, search.optional, search.tally
    root = next_task(queue, -1)
    while root >= 0:
        members = later.neighbours[later.offsets[root] : later.offsets[root + 1]]
        words, held = words_for(len(members)), int(len(members) >= k - 1)
        if held:
            _load(later, members, search)
        optional[1] = 0
        while held:
            size, edges, v = _survey(search, held, words)
            if size == 0 or 0 < k <= held + 2 or held + optional[held] + size <= k:
                # No more than the rest's vertices and edges can still matter.
                tally[held, optional[held]] += 1
                tally[held + 1, optional[held]] += size
                tally[held + 2, optional[held]] += edges
                held -= 1
            else:
                sets[held, v >> 6] ^= bit(v)
                for word in range(words):
                    sets[held + 1, word] = sets[held, word] & search.adjacent[v, word]
                optional[held + 1] = optional[held]
                held += 1
        root = next_task(queue, root)
