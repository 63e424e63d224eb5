"""Greedy and exact searches for a clique of large edge weight that starts at a given vertex.

A candidate's *gain* is the weight of its edges to the vertices held. Its *promise* adds half the
weight of its edges to other candidates. A clique has at most one vertex of each colour, so it
cannot gain more than the largest promises of all colours together.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.edges import EdgeGraph
from cliquebench.graph.subgraphs.bitsets import (
    adjacency_table,
    copy,
    fill,
    narrow,
    pop_lowest,
    remove,
    set_stack,
)
from cliquebench.kernels.bits import bit, lowest_bit, without_lowest, words_for
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.random import random_below, random_state
from cliquebench.kernels.types import Int32s, Int64s, Words

_GAINS_KEPT = 64  # the deepest that the exact search goes


class Around(NamedTuple):
    """A root's later neighbours. The root itself has the number after theirs."""

    local: Int32s  # [vertex]: its number, or -1
    rows: Words
    weighted: Words  # the edges that have weight
    edge: Int32s  # [number, number]
    weight: Int32s  # [number, number]; only where there is an edge
    sets: Words  # [depth], and two spare ones
    gain: Int64s  # [depth, number]
    promise: Int64s
    sums: Int64s  # [depth]
    path: Int32s
    clique: Int32s  # what was found
    random: Int64s


def new_around(graph: EdgeGraph, seed: int) -> Around:
    room = int((graph.offsets[1:] - graph.split).max(initial=0)) + 1
    return Around(
        np.full(len(graph.split), -1, np.int32),
        adjacency_table(room),
        adjacency_table(room),
        np.zeros((room, room), np.int32),
        np.zeros((room, room), np.int32),
        set_stack(_GAINS_KEPT + 3, room),
        np.zeros((_GAINS_KEPT + 1, room), np.int64),
        np.zeros(room, np.int64),
        np.zeros(_GAINS_KEPT + 1, np.int64),
        np.zeros(_GAINS_KEPT + 1, np.int32),
        np.zeros(room + 1, np.int32),
        random_state(seed),
    )


@helper
def look_around(graph: EdgeGraph, weights: Int64s, root: int, work: Around) -> int:
    """Loads the root's later neighbours and their edges into `work`, and returns their number."""
    first = graph.split[root]
    later = graph.neighbours[first : graph.offsets[root + 1]]
    size = len(later)
    work.rows[: words_for(size), :size] = 0
    work.weighted[: words_for(size), :size] = 0
    for i, v in enumerate(later):
        work.local[v] = i
        work.edge[size, i] = work.edge[i, size] = graph.edge[first + i]
        work.weight[size, i] = work.weight[i, size] = weights[graph.edge[first + i]]
    for i, v in enumerate(later):
        for slot in range(graph.split[v], graph.offsets[v + 1]):
            j = work.local[np.uint32(graph.neighbours[np.uint64(slot)])]
            if j >= 0:
                edge = work.edge[i, j] = work.edge[j, i] = graph.edge[slot]
                work.weight[i, j] = work.weight[j, i] = weights[edge]
                work.rows[j >> 6, i] |= bit(j)
                work.rows[i >> 6, j] |= bit(i)
                work.weighted[j >> 6, i] |= bit(j) * (weights[edge] > 0)
                work.weighted[i >> 6, j] |= bit(i) * (weights[edge] > 0)
    for v in later:
        work.local[v] = -1
    return size


@helper
def grow(work: Around, size: int, held: int, noise: int) -> tuple[int, int]:
    """Extends the root and `clique[:held]` to a maximal clique, and returns its size and weight.

    Each step takes the candidate whose gain, plus some random noise, is the largest.
    """
    words, gain, total, place = words_for(size), work.gain[0], 0, 0
    fill(work.sets, 0, size, words)
    for v in range(size):
        gain[v] = work.weight[size, v]
    chosen = work.clique[0]
    while chosen >= 0:
        v = work.clique[place] = work.clique[place] if place < held else chosen
        total, place, chosen, most = total + gain[v], place + 1, -1, -1
        narrow(work.sets, 0, 0, work.rows, v, words)
        for word in range(words):
            members = work.sets[0, word]
            while members:
                u = 64 * word + lowest_bit(members)
                members = without_lowest(members)
                gain[np.uint64(u)] += work.weight[np.uint64(v), np.uint64(u)]
                worth = gain[np.uint64(u)] + random_below(work.random, noise)
                chosen, most = (u, worth) if worth > most else (chosen, most)
    work.clique[place] = size
    return place + 1, total


@inline
def _most_promising(work: Around, depth: int, words: int) -> int:
    """Returns the candidate with the largest promise, or -1 if none is left.

    It stores twice each candidate's promise, and drops the candidates whose promise is zero.
    """
    sets, chosen, most = work.sets, -1, 0
    for word in range(words):
        members = sets[depth, word]
        while members:
            v = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            promise = 2 * work.gain[depth, v]
            for other in range(words):
                ends = work.weighted[other, v] & sets[depth, other]
                while ends:
                    promise += work.weight[v, 64 * other + lowest_bit(ends)]
                    ends = without_lowest(ends)
            work.promise[v] = promise
            sets[depth, word] ^= bit(v) * (promise == 0)
            chosen, most = (v, promise) if promise > most else (chosen, most)
    return chosen


@inline
def _may_gain_more(work: Around, depth: int, lacking: int, words: int) -> bool:
    sets, rest, free, promised = work.sets, _GAINS_KEPT + 1, _GAINS_KEPT + 2, 0
    copy(sets, rest, depth, words)
    while promised <= 2 * lacking:
        copy(sets, free, rest, words)
        v, most = pop_lowest(sets, free, words), 0
        if v < 0:
            return False
        while v >= 0:
            most = max(most, work.promise[v])
            remove(sets, rest, v)
            for word in range(words):
                sets[free, word] &= ~work.rows[word, v]
            v = pop_lowest(sets, free, words)
        promised += most
    return True


@inline
def _search(work: Around, size: int, limit: int, effort: int, words: int) -> int:
    depth = found = 0
    fill(work.sets, 0, size, words)
    for v in range(size):
        work.gain[0, v] = work.weight[size, v]
    while depth >= 0:
        v = _most_promising(work, depth, words)
        if v < 0 or not _may_gain_more(work, depth, limit - work.sums[depth], words):
            depth -= 1
            continue
        effort -= 1
        if effort < 0 or depth == _GAINS_KEPT:
            return found or -1
        remove(work.sets, depth, v)
        narrow(work.sets, depth + 1, depth, work.rows, v, words)
        for u in range(size):
            work.gain[depth + 1, u] = work.gain[depth, u] + work.weight[v, u]
        work.path[depth], work.sums[depth + 1] = v, work.sums[depth] + work.gain[depth, v]
        depth += 1
        if work.sums[depth] > limit:
            limit, found = work.sums[depth], depth
            for i in range(depth):
                work.clique[i] = work.path[i]
    return found


@helper
def find_heaviest(work: Around, size: int, limit: int, effort: int) -> int:
    """Searches for the heaviest clique through the root that weighs more than `limit`.

    It writes the clique's other vertices to `work.clique`, and returns their number. It returns 0
    if there is surely no such clique, and -1 if it finds none within `effort` branches.
    """
    if size <= 64:
        return _search(work, size, limit, effort, 1)
    return _search(work, size, limit, effort, words_for(size))
