"""The verifier's own copy of the graph, from which it takes each vertex's higher neighbours.

Vertices are ranked by degree. A list is a row of words. The upper half of a word numbers a
run of 32 ranks, and the lower half has a bit for each neighbour in that run.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import (
    bits_below,
    extract,
    lowest_bit,
    popcount,
    shift_right,
    signed,
    without_lowest,
    words_for,
)
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.prefetch import prefetch
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.kernels.vectors.transpose import transpose

_RUN = 0xFFFFFFFF  # the lower half of a word
_RANKS_IN_A_TASK = 512


class Higher(NamedTuple):
    spans: Int64s  # [rank]: where its list starts and stops
    words: Words
    sizes: Int32s  # [rank]: the number of its higher neighbours


class Local(NamedTuple):
    """The subgraph on some members, which are numbered from 0."""

    inside: Words  # [run]: its members, and in the upper half the number of the first
    members: Int32s
    met: Words  # the words of one list that hold a member
    above: Words  # [word, member]: its neighbours of higher rank
    adjacent: Words  # [word, member]


def higher_neighbours(graph: Graph, threads: int) -> Higher:
    """Ranks the vertices by degree, and returns each one's neighbours of higher rank.

    Degrees within about a quarter of each other count as equal, so that close ids stay close.
    """
    by_rank = np.argsort((3 * np.log2(graph.degrees().clip(1))).astype(np.uint8), kind="stable")
    rank = np.empty(graph.n, np.int32)
    rank[by_rank] = np.arange(graph.n, dtype=np.int32)
    spans, sizes = np.zeros((graph.n, 2), np.int64), np.zeros(graph.n, np.int32)
    higher, used = Higher(spans, reserved(graph.m + 1, np.int64), sizes), np.zeros(1, np.int64)
    queue = task_queue(graph.n // _RANKS_IN_A_TASK + 1, threads)

    def work() -> None:
        runs, own = np.zeros(graph.n // 32 + 1, np.int64), reserved(graph.m + 1, np.int64)
        _fill(graph.csr, by_rank, rank, runs, own, higher, used, queue)

    run_threads(work, queue, threads)
    return higher


def new_local(n: int, most: int) -> Local:
    words = most // 64 + 2
    above, adjacent = np.zeros((2, words, 64 * words), np.int64)
    inside, members = np.zeros(n // 32 + 1, np.int64), np.zeros(most + 4, np.int32)
    return Local(inside, members, np.zeros(most + 1, np.int64), above, adjacent)


@inline
def _append_list(around: Int32s, rank: Int32s, own: int, runs: Words, out: Words, at: int) -> int:
    start = at
    for w in around:
        other = signed(rank[np.uint32(w)])
        out[np.uint64(at)] = other
        at += other > own
    stop, at = at, start
    for slot in range(start, stop):
        other = out[np.uint64(slot)]
        before = runs[np.uint64(other >> 5)]
        runs[np.uint64(other >> 5)], out[np.uint64(at)] = before | 1 << (other & 31), other >> 5
        at += before == 0
    for slot in range(start, at):
        run = out[np.uint64(slot)]
        out[np.uint64(slot)], runs[np.uint64(run)] = run << 32 | runs[np.uint64(run)], 0
    return at


@kernel
def _fill(
    csr: Csr,
    by_rank: Int64s,
    rank: Int32s,
    runs: Words,
    own: Words,
    higher: Higher,
    used: Int64s,
    queue: Int64s,
) -> None:
    task = next_task(queue, -1)
    while task >= 0:
        first, size = task * _RANKS_IN_A_TASK, 0
        for r in range(first, min(first + _RANKS_IN_A_TASK, len(rank))):
            around = csr.neighbours[csr.offsets[by_rank[r]] : csr.offsets[by_rank[r] + 1]]
            higher.spans[r, 0] = size
            size = higher.spans[r, 1] = _append_list(around, rank, r, runs, own, size)
            for word in own[higher.spans[r, 0] : size]:
                higher.sizes[r] += popcount(word & _RUN)
        base = fetch_add(used, 0, size)
        for slot in range(size):
            higher.words[base + slot] = own[slot]
        for r in range(first, min(first + _RANKS_IN_A_TASK, len(rank))):
            higher.spans[r, 0] += base
            higher.spans[r, 1] += base
        task = next_task(queue, task)


@inline
def take_members(higher: Higher, root: int, local: Local) -> None:
    """Makes the root's higher neighbours the members of `local`."""
    size = 0
    for word in higher.words[higher.spans[root, 0] : higher.spans[root, 1]]:
        local.inside[word >> 32], waiting = size << 32 | word & _RUN, word & _RUN
        while waiting:
            local.members[size] = v = 32 * (word >> 32) + lowest_bit(waiting)
            prefetch(higher.spans, 2 * v)
            waiting, size = without_lowest(waiting), size + 1


@inline
def take_highest(higher: Higher, count: int, local: Local) -> None:
    for i in range(count):
        v = local.members[i] = len(higher.sizes) - count + i
        local.inside[v >> 5] = (local.inside[v >> 5] or i << 32) | 1 << (v & 31)


@inline
def drop_members(local: Local, size: int) -> None:
    for v in local.members[:size]:
        local.inside[np.uint32(v >> 5)] = 0


@inline
def _list_of(higher: Higher, local: Local, i: int) -> range:
    """Returns the slots of a member's list, and prefetches the list of a later member."""
    ahead, v = np.uint32(local.members[i + 3]), np.uint32(local.members[i])
    for slot in range(higher.spans[ahead, 0], higher.spans[ahead, 1], 8):
        prefetch(higher.words, slot)
    return range(np.uint64(higher.spans[v, 0]), np.uint64(higher.spans[v, 1]))


@inline
def edges_among(higher: Higher, local: Local, size: int) -> int:
    edges = 0
    for i in range(size):
        for slot in _list_of(higher, local, i):
            word = higher.words[slot]
            edges += popcount(word & local.inside[np.uint64(word >> 32)] & _RUN)
    return edges


@helper
def load(higher: Higher, local: Local, size: int) -> None:
    """Fills the matrices `above` and `adjacent` with the edges among the members."""
    above, words = local.above, words_for(size)
    for i in range(size):
        met = 0
        for slot in _list_of(higher, local, i):
            word = local.met[np.uint64(met)] = higher.words[slot]
            met += word & local.inside[np.uint64(word >> 32)] & _RUN != 0
        for word in range(words):
            above[word, i] = 0
        for word in local.met[:met]:
            inside = local.inside[np.uint64(word >> 32)]
            ends, first = extract(word, inside & _RUN), inside >> 32
            above[np.uint64(first >> 6), i] |= ends << (first & 63)
            above[np.uint64(first + 64 >> 6), i] |= shift_right(ends >> 1, 63 - (first & 63))
    transpose(above, local.adjacent, size)
    for word in range(words):
        for i in range(size):
            below = local.adjacent[word, i] & bits_below(size - 64 * word)
            local.adjacent[word, i] = below | above[word, i]
