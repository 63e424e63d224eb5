"""TrySwap, insertion and deletion (Algorithms 4, 6 and 7).

A packed clique is known by its lowest vertex. When it gains candidates it is queued, and TrySwap
replaces it if two or more of them are disjoint. The index is exact after every update.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.cursor import Cursor, advance, begin, new_cursor
from cliquebench.graph.journal import note
from cliquebench.graph.mutable import Pool, delete_edge, has_edge, insert_edge
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.sorted_lists import common_values
from cliquebench.kernels.sorting import RADIX_BUCKETS, sort_by_high_bits, sort_few
from cliquebench.kernels.types import PADDING, Flags, Int32s, Int64s, Lists
from cliquebench.problems.pack.shared.index import (
    END,
    FREE,
    Index,
    add_candidates_of,
    add_cliques,
    drop_at_edge,
    drop_at_vertex,
)

_HEAD, _TAIL, SWAPS = range(3)
_ROW_BITS = 31


class Work(NamedTuple):
    cursor: Cursor
    queue: Int32s  # a ring of packed cliques
    queued: Flags
    counters: Int64s
    seeds: Int32s
    common: Int32s  # the neighbours of all seeds
    free: Int32s  # the free ones among those
    skipped: Flags  # [vertex]: its candidates are found from elsewhere
    uses: Int32s  # [vertex]: its score among one clique's candidates
    old: Int32s  # the clique that is being replaced
    new: Int32s  # [i]: those that replace it
    keys: Int64s
    spare_keys: Int64s
    starts: Int64s
    notes: Int32s  # a journal's notes of the vertices whose clique has changed


def new_work(index: Index, notes: Int32s) -> Work:
    n, k = len(index.owner), index.k

    def vertices(size: int) -> Int32s:
        return np.zeros(size + PADDING, np.int32)

    flags = np.zeros((2, n), np.bool_)
    return Work(
        new_cursor(k, n),
        vertices(n),
        flags[0],
        np.zeros(3, np.int64),
        vertices(3),
        vertices(n),
        vertices(n),
        flags[1],
        vertices(n),
        vertices(k),
        np.zeros((k, k), np.int32),
        reserved(len(index.cells) // k + 1, np.int64),
        reserved(len(index.cells) // k + 1, np.int64),
        np.zeros(RADIX_BUCKETS, np.int64),
        notes,
    )


@inline
def _push(work: Work, owner: int) -> None:
    if not work.queued[owner]:
        work.queued[owner] = True
        work.queue[work.counters[_TAIL] % len(work.queue)] = owner
        work.counters[_TAIL] += 1


@inline
def _pack(index: Index, work: Work, clique: Int32s) -> None:
    sort_few(clique, index.k)
    for i in range(index.k):
        drop_at_vertex(index, clique[i])
        note(work.notes, clique[i])
        index.owner[clique[i]] = clique[0]
        index.mate[clique[i]] = clique[i + 1] if i + 1 < index.k else END


@inline
def _keep_free(index: Index, work: Work, common: Int32s) -> int:
    size = 0
    for w in common:
        work.free[size] = w
        size += (index.owner[w] == FREE) & (not work.skipped[w])
    return size


@helper
def _add_around(lists: Lists, index: Index, work: Work, common: Int32s, seeds: int) -> None:
    """Indexes the candidates through some free seeds, and queues their owners.

    Each is found from its lowest packed vertex y, among the free and y's higher mates.
    """
    free, candidates = _keep_free(index, work, common), work.cursor.candidates
    for y in common:
        if index.owner[y] == FREE or work.skipped[y]:
            continue
        size = common_values(
            work.free, 0, free, lists.neighbours, lists.start[y], lists.stop[y], candidates, 0
        )
        mate = index.mate[y]
        while mate != END:
            candidates[size] = mate
            size += has_edge(lists, mate, work.seeds[0]) and has_edge(
                lists, mate, work.seeds[seeds - 1]
            )
            mate = index.mate[mate]
        if size >= index.k - seeds - 1:
            sort_few(candidates, size)
            work.seeds[seeds] = y
            if add_cliques(lists, index, work.cursor, size, work.seeds[: seeds + 1], True):
                _push(work, index.owner[y])


@inline
def _disjoint_candidates(index: Index, owner: int, work: Work) -> int:
    """Chooses disjoint candidates of one packed clique by Algorithm 2, and returns their number.

    It leaves them in `work.new`, and the packed clique in `work.old`.
    """
    k, count, v = index.k, 0, owner
    for i in range(k):
        work.old[i], cell = v, index.first[v]
        while cell != END:
            row, lowest = index.cells[cell // k * k : cell // k * k + k], True
            for w in row:
                lowest &= index.owner[w] == FREE or w >= v
            if lowest:
                work.keys[count] = cell // k
                count += 1
                for w in row:
                    work.uses[w] += 1
            cell = index.following[cell]
        v = index.mate[v]
    for i in range(count):
        start = work.keys[i] * k
        for w in index.cells[start : start + k]:
            work.keys[i] += np.int64(work.uses[w]) << _ROW_BITS
    sort_by_high_bits(work.keys, count, 0, work.spare_keys, work.starts)
    taken = 0
    for key in work.keys[:count]:
        start, fits = (key & ((1 << _ROW_BITS) - 1)) * k, True
        for w in index.cells[start : start + k]:
            fits &= work.uses[w] > 0
        for i in range(k if fits else 0):
            work.new[taken, i] = index.cells[start + i]
            work.uses[work.new[taken, i]] = 0
        taken += fits
    for key in work.keys[:count]:
        start = (key & ((1 << _ROW_BITS) - 1)) * k
        for w in index.cells[start : start + k]:
            work.uses[w] = 0
    return taken


@inline
def _replace(lists: Lists, index: Index, work: Work, taken: int) -> None:
    old, new = work.old[: index.k], work.new[:taken]
    for v in old:
        drop_at_vertex(index, v)
        note(work.notes, v)
        index.owner[v] = FREE
    for i in range(taken):
        _pack(index, work, new[i])
    for i in range(taken):
        if add_candidates_of(lists, index, work.cursor, new[i, 0], work.seeds, True):
            _push(work, new[i, 0])
        for v in new[i]:
            work.skipped[v] = True
    for v in old:
        if index.owner[v] == FREE:
            work.seeds[0] = v
            _add_around(lists, index, work, list_of(lists, v), 1)
            work.skipped[v] = True
    for v in old:
        work.skipped[v] = False
    for i in range(taken):
        for v in new[i]:
            work.skipped[v] = False


@helper
def _try_swaps(lists: Lists, index: Index, work: Work, broken: int) -> None:
    """Replaces each queued clique for which it finds two or more disjoint candidates.

    The `broken` clique, which has lost an edge, is removed even if it has one replacement or none.
    """
    while work.counters[_HEAD] < work.counters[_TAIL]:
        owner = work.queue[work.counters[_HEAD] % len(work.queue)]
        work.counters[_HEAD] += 1
        work.queued[owner] = False
        if index.owner[owner] == owner:
            taken = _disjoint_candidates(index, owner, work)
            if taken > 1 or owner == broken:
                _replace(lists, index, work, taken)
                work.counters[SWAPS] += taken > 1
        broken = END


@inline
def _pack_if_free(lists: Lists, index: Index, work: Work, common: Int32s) -> bool:
    cursor, size = work.cursor, _keep_free(index, work, common)
    for i in range(size):
        cursor.candidates[i] = work.free[i]
    begin(cursor, size, index.k - 2)
    if not advance(lists, cursor, False):
        return False
    cursor.clique[index.k - 2], cursor.clique[index.k - 1] = work.seeds[0], work.seeds[1]
    _pack(index, work, cursor.clique)
    add_candidates_of(lists, index, cursor, cursor.clique[0], work.seeds, True)
    return True


@inline
def _after_insertion(lists: Lists, index: Index, work: Work, u: int, v: int) -> None:
    owner = max(index.owner[u], index.owner[v])
    if min(index.owner[u], index.owner[v]) != FREE:
        return
    start, stop, neighbours = lists
    shared = common_values(
        neighbours, start[u], stop[u], neighbours, start[v], stop[v], work.common, 0
    )
    work.seeds[0], work.seeds[1] = u, v
    if owner != FREE:
        size = 0
        for w in work.common[:shared]:
            work.cursor.candidates[size] = w
            size += (index.owner[w] == FREE) | (index.owner[w] == owner)
        if add_cliques(lists, index, work.cursor, size, work.seeds[:2], True):
            _push(work, owner)
    elif not _pack_if_free(lists, index, work, work.common[:shared]):
        _add_around(lists, index, work, work.common[:shared], 2)


@kernel
def apply_updates(pool: Pool, index: Index, work: Work, edges: Int32s, inserting: Flags) -> None:
    for i in range(len(edges)):
        u, v, broken = edges[i, 0], edges[i, 1], END
        if inserting[i]:
            if insert_edge(pool, u, v):
                _after_insertion(pool.lists, index, work, u, v)
        elif delete_edge(pool, u, v):
            if index.owner[u] == index.owner[v] != FREE:
                broken = index.owner[u]
                _push(work, broken)
            if broken != END or min(index.owner[u], index.owner[v]) == FREE:
                drop_at_edge(index, u, v)
        if work.counters[_HEAD] < work.counters[_TAIL]:
            _try_swaps(pool.lists, index, work, broken)
