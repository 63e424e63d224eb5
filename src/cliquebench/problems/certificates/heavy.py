"""Is there a clique whose edges weigh more than a limit?

A candidate can add no more than its edges to the vertices held, and half of those to other
candidates. At most one vertex of an independent set can join. The search holds the candidate that
can add the most, and afterwards goes on without it.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import bit, lowest_bit, without_lowest, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.problems.certificates.neighbourhoods import (
    Matrix,
    first_witness,
    load,
    ranks_by_degree,
    take_non_neighbours,
    upward_lists,
)
from cliquebench.problems.witness import slot_of


class _Weights(NamedTuple):
    of_slot: Int32s  # the weight of each edge, by its slot in the upward lists
    between: Int32s  # [place, place]: an edge's weight; valid only if `present` has the edge
    present: Words  # [place, word]
    to_held: Int64s  # [depth, place]
    held: Int64s  # [depth]
    doubled: Int64s  # [place]: twice what it can add


def find_heavy_clique(
    graph: Graph, edges: Int32s, weights: Int64s, limit: int, threads: int
) -> Int32s | None:
    """Returns a clique whose edges weigh more than `limit` in total, or None.

    `edges` has a row for each weight. Each row must be an edge of the graph, and occur only once.
    """
    wanted = np.zeros(graph.n, np.bool_)
    wanted[edges] = True
    upward = upward_lists(graph, wanted, ranks_by_degree(graph))
    of_slot = np.zeros(graph.m + 1, np.int32)
    _place(upward, edges, weights, of_slot)

    def search(matrix: Matrix, queue: Int64s) -> int:
        room = len(matrix.clique)
        own = _Weights(
            of_slot,
            np.zeros((room, room), np.int32),
            np.zeros_like(matrix.adjacent),
            np.zeros((room, room), np.int64),
            *np.zeros((2, room), np.int64),
        )
        return _find(upward, limit, matrix, own, queue)

    return first_witness(upward, search, threads)


@kernel
def _place(upward: Csr, edges: Int32s, weights: Int64s, of_slot: Int32s) -> None:
    for row, weight in enumerate(weights):
        u, v = edges[row, 0], edges[row, 1]
        of_slot[max(slot_of(upward, u, v), slot_of(upward, v, u))] = weight


@inline
def _load_weights(upward: Csr, root: int, size: int, matrix: Matrix, own: _Weights) -> None:
    for i in range(size):
        matrix.members[i] = upward.neighbours[upward.offsets[root] + i]
        matrix.local[matrix.members[i]] = i
        own.to_held[0, i], own.present[i, : words_for(size)] = (
            own.of_slot[upward.offsets[root] + i],
            0,
        )
    for i, v in enumerate(matrix.members[:size]):
        for slot in range(upward.offsets[v], upward.offsets[v + 1]):
            j = matrix.local[upward.neighbours[slot]]
            if j >= 0 and own.of_slot[slot]:
                own.between[i, j] = own.between[j, i] = own.of_slot[slot]
                own.present[i, j >> 6] |= bit(j)
                own.present[j, i >> 6] |= bit(i)
    load(upward, matrix, size)


@inline
def _next_to_hold(matrix: Matrix, own: _Weights, depth: int, limit: int, words: int) -> int:
    """Returns the candidate that can add the most weight, or -1 if the candidates cannot bring the
    clique over the limit."""
    members, rest, best = matrix.sets[depth], matrix.sets[-2], -1
    for word in range(words):
        waiting, rest[word] = members[word], 0
        while waiting:
            v, waiting = 64 * word + lowest_bit(waiting), without_lowest(waiting)
            doubled = 2 * own.to_held[depth, v]
            for other in range(words):
                ends = own.present[v, other] & members[other]
                while ends:
                    doubled += own.between[v, 64 * other + lowest_bit(ends)]
                    ends = without_lowest(ends)
            own.doubled[v] = doubled
            rest[word] |= bit(v) * (doubled > 0)
            best = v if best < 0 or doubled > own.doubled[best] else best
        members[word] = rest[word]
    lacking = 2 * (limit - own.held[depth])
    while lacking >= 0:
        most = take_non_neighbours(matrix, rest, own.doubled, words)[1]
        if most < 0:
            return -1
        lacking -= most
    return best


@inline
def _heavy_size(matrix: Matrix, own: _Weights, size: int, limit: int, queue: Int64s) -> int:
    sets, depth, words = matrix.sets, 0, words_for(size)
    while depth >= 0 and not stopped(queue):
        if own.held[depth] > limit:
            return depth + 1
        v = _next_to_hold(matrix, own, depth, limit, words)
        if v < 0:
            depth -= 1
            continue
        sets[depth, v >> 6] ^= bit(v)
        for word in range(words):
            sets[depth + 1, word] = sets[depth, word] & matrix.adjacent[v, word]
        for u in range(size):
            weighted = own.present[v, u >> 6] >> (u & 63) & 1
            own.to_held[depth + 1, u] = own.to_held[depth, u] + own.between[v, u] * weighted
        own.held[depth + 1] = own.held[depth] + own.to_held[depth, v]
        depth += 1
        matrix.clique[depth] = matrix.members[v]
    return 0


@kernel
def _find(upward: Csr, limit: int, matrix: Matrix, own: _Weights, queue: Int64s) -> int:
    """Searches from each root for a clique above the limit, and returns its size, or 0.

    A root with no weight on its edges is skipped, as its cliques weigh the same without it.
    """
    root = next_task(queue, -1)
    while root >= 0:
        start, stop, weighted = upward.offsets[root], upward.offsets[root + 1], False
        for weight in own.of_slot[start:stop]:
            weighted |= weight > 0
        if weighted:
            _load_weights(upward, root, stop - start, matrix, own)
            matrix.clique[0] = root
            found = _heavy_size(matrix, own, stop - start, limit, queue)
            if found:
                return found
        root = next_task(queue, root)
    return 0
