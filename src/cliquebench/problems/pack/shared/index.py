"""The index of candidate cliques (section V-B, Algorithm 5).

A candidate has free vertices, and others from exactly one clique of the packing. Each is a row, and
its k cells are threaded into doubly linked lists, one for each vertex. So the candidates of a
packed clique are those of its vertices, and one that loses a vertex or an edge is dropped in O(k).
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.cursor import Cursor, advance, begin
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import room
from cliquebench.kernels.threads import fetch_add
from cliquebench.kernels.types import Int32s, Int64s, Lists

FREE = END = -1
ROWS, LIVE, _SPARE_ROW = range(3)  # the counters


class Index(NamedTuple):
    k: int
    owner: Int32s  # [vertex]: the lowest vertex of its packed clique, or FREE
    mate: Int32s  # [vertex]: the next higher vertex of that clique, or END
    first: Int32s  # [vertex]: its first cell, or END
    cells: Int32s  # [row * k + i]: a vertex; END in a row's first cell if the row is dropped
    following: Int32s  # [cell]
    preceding: Int32s  # [cell]
    counters: Int64s


def new_index(packing: Int32s, n: int) -> Index:
    k, packing = packing.shape[1], np.sort(packing, axis=1)
    owner, mate, first = (np.full(n, END, np.int32) for _ in range(3))
    owner[packing], mate[packing[:, :-1]] = packing[:, :1], packing[:, 1:]
    cells, following, preceding = room(2**31 - 1, np.int32, 3).reshape(3, -1)
    counters = np.array([0, 0, END], np.int64)
    return Index(k, owner, mate, first, cells, following, preceding, counters)


@inline
def link(index: Index, row: int) -> None:
    for cell in range(row * index.k, (row + 1) * index.k):
        v = index.cells[cell]
        index.following[cell], index.preceding[cell] = index.first[v], END
        if index.first[v] != END:
            index.preceding[index.first[v]] = cell
        index.first[v] = cell
    index.counters[LIVE] += 1


@inline
def drop(index: Index, row: int) -> None:
    for cell in range(row * index.k, (row + 1) * index.k):
        before, after = index.preceding[cell], index.following[cell]
        if before == END:
            index.first[index.cells[cell]] = after
        else:
            index.following[before] = after
        if after != END:
            index.preceding[after] = before
    index.cells[row * index.k] = END
    index.following[row * index.k], index.counters[_SPARE_ROW] = index.counters[_SPARE_ROW], row
    index.counters[LIVE] -= 1


@helper
def drop_at_vertex(index: Index, v: int) -> None:
    while index.first[v] != END:
        drop(index, index.first[v] // index.k)


@inline
def drop_at_edge(index: Index, u: int, v: int) -> None:
    cell = index.first[u] if index.first[v] != END else END
    while cell != END:
        row, cell = cell // index.k, index.following[cell]
        for w in index.cells[row * index.k : (row + 1) * index.k]:
            if w == v:
                drop(index, row)
                break


@inline
def _new_row(index: Index) -> int:
    row = index.counters[_SPARE_ROW]
    if row != END:
        index.counters[_SPARE_ROW] = index.following[row * index.k]
        return row
    row = fetch_add(index.counters, ROWS, 1)
    if (row + 1) * index.k > len(index.cells):
        raise MemoryError("the index of candidate cliques is full")
    return row


@helper
def add_cliques(
    lists: Lists, index: Index, cursor: Cursor, size: int, seeds: Int32s, linked: bool
) -> int:
    """Stores each way to complete the seeds from the cursor's first `size` candidates, but for
    the packed clique itself. Returns their number. Threads may do this at once if not `linked`."""
    added, wanted = 0, index.k - len(seeds)
    begin(cursor, size, wanted)
    while advance(lists, cursor, False):
        for i, v in enumerate(seeds):
            cursor.clique[wanted + i] = v
        has_free = False
        for v in cursor.clique[: index.k]:
            has_free |= index.owner[v] == FREE
        if has_free:
            row = _new_row(index)
            for i in range(index.k):
                index.cells[row * index.k + i] = cursor.clique[i]
            if linked:
                link(index, row)
            added += 1
    return added


@helper
def add_candidates_of(
    lists: Lists, index: Index, cursor: Cursor, owner: int, seeds: Int32s, linked: bool
) -> int:
    """Adds all candidates of one packed clique to the index, and returns their number.

    Each candidate is found once, from its lowest packed vertex.
    """
    added, v = 0, owner
    while v != END:
        size, seeds[0] = 0, v
        for w in list_of(lists, v):
            cursor.candidates[size] = w
            size += (index.owner[w] == FREE) | ((index.owner[w] == owner) & (w > v))
        added += add_cliques(lists, index, cursor, size, seeds[:1], linked)
        v = index.mate[v]
    return added
