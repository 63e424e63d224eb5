"""Counts the maximal cliques again, by size, in the order of degrees and with its own search.

All neighbours of a clique's first vertex share one set of bits: those that may join come first. A
clique is maximal if no neighbour at all is adjacent to the whole of it.
"""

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
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.problems.certificates.neighbourhoods import (
    first_of,
    longest_list,
    ranks_by_degree,
    upward_lists,
)
from cliquebench.registry import Answer, Request


class _Search(NamedTuple):
    local: Int32s
    adjacent: Words  # [one that may join, word]
    common: Words  # [depth, word]: the neighbours of all that are held
    free: Words  # those of them that may still join
    waiting: Words  # those that have a branch
    counts: Int64s


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    upward = upward_lists(graph, np.ones(graph.n, np.bool_), ranks_by_degree(graph))
    most, words = longest_list(upward), int(graph.degrees().max(initial=0)) // 64 + 1
    queue = task_queue(graph.n, request.threads)

    def work() -> Int64s:
        adjacent, common, free, waiting = np.zeros((4, most + 2, words), np.int64)
        local, counts = np.full(graph.n, -1, np.int32), np.zeros(most + 3, np.int64)
        search = _Search(local, adjacent, common, free, waiting, counts)
        _count(graph.csr, upward, request.k, search, queue)
        return counts

    counts = np.sum(run_threads(work, queue, request.threads), axis=0).tolist()
    found = Answer.of_counts(counts[2:])
    if found.value != answer.value:
        return f"a second method finds {found.value} maximal cliques, not {answer.value}"
    if answer.metrics.get("counts", found.metrics["counts"]) != found.metrics["counts"]:
        return f"a second method finds other sizes: {found.metrics['counts']}"
    return None


@inline
def _load(csr: Csr, upward: Csr, root: int, search: _Search) -> None:
    above = upward.neighbours[upward.offsets[root] : upward.offsets[root + 1]]
    around, number = csr.neighbours[csr.offsets[root] : csr.offsets[root + 1]], len(above)
    for i, v in enumerate(above):
        search.local[v] = i
        search.adjacent[i, : words_for(len(around))] = 0
    for v in around:
        own = search.local[v] if search.local[v] >= 0 else number
        number += own == number
        for w in upward.neighbours[upward.offsets[v] : upward.offsets[v + 1]]:
            other = search.local[w]
            if other >= 0:
                search.adjacent[other, own >> 6] |= bit(own)
                if own < len(above):
                    search.adjacent[own, other >> 6] |= bit(other)
    for v in above:
        search.local[v] = -1
    for word in range(words_for(len(around))):
        search.common[0, word] = bits_below(len(around) - 64 * word)
        search.free[0, word] = bits_below(len(above) - 64 * word)


@inline
def _open(search: _Search, depth: int, words: int) -> None:
    free, pivot, most = search.free[depth], 0, -1
    for word in range(words):
        members = free[word]
        while members:
            v, members, degree = 64 * word + lowest_bit(members), without_lowest(members), 0
            for other in range(words):
                degree += popcount(search.adjacent[v, other] & free[other])
            pivot, most = (v, degree) if degree > most else (pivot, most)
    for word in range(words):
        search.waiting[depth, word] = free[word] & ~search.adjacent[pivot, word]


@kernel
def _count(csr: Csr, upward: Csr, least: int, search: _Search, queue: Int64s) -> None:
    root = next_task(queue, -1)
    while root >= 0:
        size, depth = upward.offsets[root + 1] - upward.offsets[root], -1
        words, all_words = words_for(size), words_for(csr.offsets[root + 1] - csr.offsets[root])
        if size >= least - 1:
            _load(csr, upward, root, search)
            _open(search, 0, words)
            depth = 0
        while depth >= 0 and not stopped(queue):
            v, left, others = first_of(search.waiting[depth], words), 0, 0
            if v < 0:
                depth -= 1
                continue
            search.waiting[depth, v >> 6] ^= bit(v)
            search.free[depth, v >> 6] ^= bit(v)
            for word in range(all_words):
                search.common[depth + 1, word] = (
                    search.common[depth, word] & search.adjacent[v, word]
                )
                others |= search.common[depth + 1, word]
            for word in range(words):
                search.free[depth + 1, word] = search.free[depth, word] & search.adjacent[v, word]
                left += popcount(search.free[depth + 1, word])
            if depth + 2 + left >= least:
                search.counts[depth + 2] += others == 0
                if left:
                    depth += 1
                    _open(search, depth, words)
        root = next_task(queue, root)
