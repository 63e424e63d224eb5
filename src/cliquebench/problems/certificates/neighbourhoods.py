"""The checkers' own view of a graph. Each clique is found from its vertex of least rank, in a bit
matrix of that vertex's neighbours."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import bit, bits_below, lowest_bit, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import run_threads, stop, task_queue
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s, Words


class Matrix(NamedTuple):
    members: Int32s
    local: Int32s  # [vertex]: its place in `members`, or -1
    adjacent: Words  # [place, word]
    sets: Words  # [row, word]
    clique: Int32s  # a search leaves its witness here


def ranks_by_degree(graph: Graph) -> Int64s:
    return graph.degrees().astype(np.int64) * graph.n + np.arange(graph.n)


def upward_lists(graph: Graph, wanted: Flags, rank: Int64s) -> Csr:
    """Returns the edges among the wanted vertices, each in the list of its end of lower rank.

    All ranks must be different.
    """
    upward = Csr(np.zeros(graph.n + 1, np.int64), np.empty(graph.m + 1, np.int32))
    _point_upward(graph.csr, wanted, rank, upward)
    return upward


def longest_list(upward: Csr) -> int:
    return int(np.diff(upward.offsets).max(initial=0))


def first_witness(
    upward: Csr, search: Callable[[Matrix, Int64s], int], threads: int
) -> Int32s | None:
    """Runs `search` on each thread, and returns a clique that one of them found, or None.

    A search that finds a clique leaves it in its matrix, and returns its size.
    """
    n, most = len(upward.offsets) - 1, longest_list(upward)
    queue = task_queue(n, threads)

    def work() -> Int32s:
        matrix = Matrix(
            np.zeros(most + 1, np.int32),
            np.full(n, -1, np.int32),
            np.zeros((most + 1, most // 64 + 1), np.int64),
            np.zeros((2 * most + 8, most // 64 + 1), np.int64),
            np.zeros(most + 2, np.int32),
        )
        if size := search(matrix, queue):
            stop(queue)
        return matrix.clique[:size]

    return next((clique for clique in run_threads(work, queue, threads) if len(clique)), None)


@kernel
def _point_upward(csr: Csr, wanted: Flags, rank: Int64s, upward: Csr) -> None:
    offsets, size = csr.offsets, 0
    for v in range(len(wanted)):
        for w in csr.neighbours[offsets[v] : offsets[v + 1] if wanted[v] else offsets[v]]:
            upward.neighbours[size] = w
            size += wanted[w] & (rank[w] > rank[v])
        upward.offsets[v + 1] = size


@inline
def load(upward: Csr, matrix: Matrix, size: int) -> None:
    """Fills the matrix with the edges among `members[:size]`, and puts them all in `sets[0]`."""
    for i, v in enumerate(matrix.members[:size]):
        matrix.local[v] = i
        for word in range(words_for(size)):
            matrix.adjacent[i, word] = 0
            matrix.sets[0, word] = bits_below(size - 64 * word)
    for i, v in enumerate(matrix.members[:size]):
        for w in upward.neighbours[upward.offsets[v] : upward.offsets[v + 1]]:
            j = matrix.local[np.uint32(w)]
            if j >= 0:
                matrix.adjacent[i, j >> 6] |= bit(j)
                matrix.adjacent[j, i >> 6] |= bit(i)
    for v in matrix.members[:size]:
        matrix.local[v] = -1


@inline
def first_of(members: Words, words: int) -> int:
    for word in range(words):
        if members[word]:
            return 64 * word + lowest_bit(members[word])
    return -1


@inline
def take_non_neighbours(matrix: Matrix, rest: Words, value: Int64s, words: int) -> tuple[int, int]:
    """Removes an independent set from `rest`. A clique has at most one vertex of such a set.

    Returns the least and the greatest value in the set, or -1 twice if `rest` was empty.
    """
    allowed, v = matrix.sets[-1], first_of(rest, words)
    least = most = value[v] if v >= 0 else -1
    for word in range(words):
        allowed[word] = rest[word]
    while v >= 0:
        least, most = min(least, value[v]), max(most, value[v])
        rest[v >> 6] ^= bit(v)
        for word in range(words):
            allowed[word] &= rest[word] & ~matrix.adjacent[v, word]
        v = first_of(allowed, words)
    return least, most
