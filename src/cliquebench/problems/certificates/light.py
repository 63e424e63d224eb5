"""Is there a k-clique whose vertices weigh less than a limit?

The candidates are split into independent sets, lightest first. If r more vertices are wanted, one
of them lies outside the first r - 1 sets. The others weigh at least as much as the lightest
vertices of those sets.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import bit, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s
from cliquebench.problems.certificates.neighbourhoods import (
    Matrix,
    first_of,
    first_witness,
    load,
    longest_list,
    ranks_by_degree,
    take_non_neighbours,
    upward_lists,
)
from cliquebench.problems.witness import find_clique

_PLAIN_SIZES = 8
_WEIGHT, _HELD, _FLOOR = range(3)  # by place, and the last two by depth


def find_missed_clique(graph: Graph, k: int, chosen: Flags, least: int) -> Int32s | None:
    """Returns a k-clique with fewer than `least` chosen vertices, or None.

    For small k it uses the plain search, which needs no copy of a huge graph's edges.
    """
    if k <= _PLAIN_SIZES:
        return find_clique(graph, k, ~chosen, k - least + 1)
    return find_light_clique(graph, k, chosen.astype(np.int64), least)


def find_light_clique(
    graph: Graph, k: int, weight: Int64s, limit: int, threads: int = 1, hint: Int32s | None = None
) -> Int32s | None:
    """Returns a k-clique whose vertices weigh less than `limit` in total, or None.

    `hint` is an order of some vertices. The search follows it if it keeps the neighbourhoods small:
    at large k, a proof that is short in one order can take hours in another.
    """
    wanted, rank = (weight < limit) & (graph.degrees() >= k - 1), ranks_by_degree(graph)
    upward = upward_lists(graph, wanted, rank)
    if hint is not None:
        hinted = rank.copy()
        hinted[hint] = rank.max(initial=0) + 1 + np.arange(len(hint))
        if longest_list(other := upward_lists(graph, wanted, hinted)) <= 2 * longest_list(upward):
            upward, rank = other, hinted

    def search(matrix: Matrix, queue: Int64s) -> int:
        sums = np.zeros((3, len(matrix.clique) + 1), np.int64)
        return _find(upward, k, weight, rank, limit, matrix, sums, queue)

    return first_witness(upward, search, threads)


@inline
def _open(matrix: Matrix, sums: Int64s, depth: int, wanted: int, words: int) -> None:
    """Moves the candidates that must be tried from set 2 * depth to the next."""
    kept, tried = matrix.sets[2 * depth], matrix.sets[2 * depth + 1]
    sums[_FLOOR, depth] = sums[_HELD, depth]
    for word in range(words):
        tried[word] = kept[word]
    for _ in range(wanted - 1):
        lightest = take_non_neighbours(matrix, tried, sums[_WEIGHT], words)[0]
        if lightest < 0:
            break
        sums[_FLOOR, depth] += lightest
    for word in range(words):
        kept[word] ^= tried[word]


@inline
def _has_light(matrix: Matrix, sums: Int64s, k: int, limit: int, queue: Int64s, words: int) -> bool:
    sets, depth = matrix.sets, 0
    _open(matrix, sums, 0, k - 1, words)
    while depth >= 0 and not stopped(queue):
        v = first_of(sets[2 * depth + 1], words)
        if v < 0 or sums[_FLOOR, depth] + sums[_WEIGHT, v] >= limit:
            depth -= 1
            continue
        matrix.clique[depth + 1] = matrix.members[v]
        if depth + 2 == k:
            return True
        for word in range(words):
            sets[2 * depth + 2, word] = sets[2 * depth, word] & matrix.adjacent[v, word]
        sets[2 * depth, v >> 6] |= bit(v)
        sets[2 * depth + 1, v >> 6] ^= bit(v)
        sums[_HELD, depth + 1] = sums[_HELD, depth] + sums[_WEIGHT, v]
        depth += 1
        _open(matrix, sums, depth, k - 1 - depth, words)
    return False


@kernel
def _find(
    upward: Csr,
    k: int,
    weight: Int64s,
    rank: Int64s,
    limit: int,
    matrix: Matrix,
    sums: Int64s,
    queue: Int64s,
) -> int:
    members, root = matrix.members, next_task(queue, -1)
    while root >= 0:
        above = upward.neighbours[upward.offsets[root] : upward.offsets[root + 1]]
        size = len(above) if len(above) >= k - 1 else 0
        for place, v in enumerate(above[:size]):  # by rising weight, and then by falling rank
            while place and (weight[v], -rank[v]) < (
                weight[members[place - 1]],
                -rank[members[place - 1]],
            ):
                members[place], place = members[place - 1], place - 1
            members[place] = v
        if size:
            load(upward, matrix, size)
            for place in range(size):
                sums[_WEIGHT, place] = weight[members[place]]
            matrix.clique[0], sums[_HELD, 0] = root, weight[root]
            if _has_light(matrix, sums, k, limit, queue, words_for(size)):
                return k
        root = next_task(queue, root)
    return 0
