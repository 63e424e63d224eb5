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
    met: Int32s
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
        search = _Search(
            local, np.zeros(most + 1, np.int32), adjacent, common, free, waiting, counts
        )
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
def _load(csr: Csr, upward: Csr, root: int, search: _Search) -> int:
    """Loads a root's neighbours into the bit matrix, and returns how many it has numbered.

    The candidates, which may join the clique, come first. The other neighbours follow if they are
    adjacent to a candidate. It returns 0 if one of those is adjacent to all candidates.
    """
    above, local, met = (
        upward.neighbours[upward.offsets[root] : upward.offsets[root + 1]],
        search.local,
        search.met,
    )
    number = size = len(above)
    for i, v in enumerate(above):
        local[v] = i
    for v in csr.neighbours[csr.offsets[root] : csr.offsets[root + 1]]:
        if local[v] < 0:
            found = _meet(upward, v, search)
            if found == size:
                number = 0
                break
            if found and (number == size or number & 63 == 0):
                _clear(search, size, 0 if number == size else number >> 6, (number >> 6) + 1)
            for other in met[:found]:
                search.adjacent[other, number >> 6] |= bit(number)
            number += found > 0
    if number == size:
        _clear(search, size, 0, words_for(size))
    for i in range(size if number else 0):
        for other in met[: _meet(upward, above[i], search)]:
            search.adjacent[other, i >> 6] |= bit(i)
            search.adjacent[i, other >> 6] |= bit(other)
    for v in above:
        local[v] = -1
    return number


@inline
def _meet(upward: Csr, v: int, search: _Search) -> int:
    """Lists in `met` the higher neighbours of v that may join, and returns their number."""
    found = 0
    for w in upward.neighbours[upward.offsets[v] : upward.offsets[v + 1]]:
        search.met[np.uint64(found)] = other = search.local[np.uint32(w)]
        found += other >= 0
    return found


@inline
def _clear(search: _Search, size: int, first_word: int, words: int) -> None:
    for i in range(size):
        for word in range(first_word, words):
            search.adjacent[i, word] = 0


@inline
def _open(search: _Search, depth: int, left: int, words: int) -> None:
    free, best = search.free[depth], 0
    for word in range(words):
        members = free[word] if best >> 32 < left - 1 or word == 0 else 0
        while members:
            v, members, degree = 64 * word + lowest_bit(members), without_lowest(members), 0
            for other in range(words):
                degree += popcount(search.adjacent[np.uint64(v), other] & free[other])
            best = max(best, degree << 32 | v)
    for word in range(words):
        search.waiting[depth, word] = free[word] & ~search.adjacent[np.uint32(best), word]


@inline
def _hold(search: _Search, depth: int, v: int, all_words: int) -> int:
    """Narrows the common neighbours of the next depth to those of v. Returns 0 if none is left."""
    others, common, row = 0, search.common, np.uint64(v)
    for word in range(all_words):
        kept = common[np.uint64(depth), word] & search.adjacent[row, word]
        common[np.uint64(depth + 1), word], others = kept, others | kept
    return others


@inline
def _search(
    search: _Search, size: int, least: int, queue: Int64s, words: int, all_words: int
) -> None:
    depth, free, waiting = 0, search.free, search.waiting
    _open(search, 0, size, words)
    while depth >= 0 and not stopped(queue):
        level = np.uint64(depth)
        v, left = first_of(waiting[level], words), 0
        if v < 0:
            depth -= 1
            continue
        waiting[level, v >> 6 if words > 1 else 0] ^= bit(v)
        free[level, v >> 6 if words > 1 else 0] ^= bit(v)
        for word in range(words):
            kept = free[np.uint64(depth + 1), word] = (
                free[level, word] & search.adjacent[np.uint64(v), word]
            )
            left += popcount(kept)
        if depth + 2 + left < least:
            continue
        search.counts[depth + 2] += _hold(search, depth, v, all_words) == 0
        if left == 1:
            last = first_of(free[np.uint64(depth + 1)], words)
            search.counts[depth + 3] += _hold(search, depth + 1, last, all_words) == 0
        elif left:
            depth += 1
            _open(search, depth, left, words)


@kernel
def _count(csr: Csr, upward: Csr, least: int, search: _Search, queue: Int64s) -> None:
    root = next_task(queue, -1)
    while root >= 0:
        size = upward.offsets[root + 1] - upward.offsets[root]
        number = _load(csr, upward, root, search) if size >= least - 1 else 0
        for word in range(words_for(number)):
            search.common[0, word] = bits_below(number - 64 * word)
            search.free[0, word] = bits_below(size - 64 * word)
        if 0 < number <= 64:
            _search(search, size, least, queue, 1, 1)
        elif number and size <= 64:
            _search(search, size, least, queue, 1, words_for(number))
        elif number:
            _search(search, size, least, queue, words_for(size), words_for(number))
        root = next_task(queue, root)
