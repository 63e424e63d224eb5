"""What the exact searches work on: the small graph that reduction leaves, as bit matrices.

Every change goes onto a trail, so that a search can take it back.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.graph.subgraphs.bitsets import adjacency_table, insert, remove, set_stack
from cliquebench.kernels.bits import bit, lowest_bit, without_lowest
from cliquebench.kernels.jit import inline
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.types import Int32s, Int64s, Words

MOST_VERTICES = 16_384
ALIVE, COMMON, SPARE = range(3)  # the sets
OPEN, TRAIL, CLIQUES, NODES, BY_RULES = range(5)  # the counters
DELETED, RETURNS = -1, -2  # on the trail in place of an edge's second end


class Board(NamedTuple):
    rows: Words
    uncovered: Words
    sets: Words
    edges: Int32s  # those uncovered at the start, in the order in which a search takes them
    trail: Int32s  # rows of (u, v, the number of cliques then)
    taken: Groups
    counters: Int64s


def new_board(n: int, edges: Int32s, uncovered: Int32s) -> Board:
    """Returns a board of n vertices. `edges` and `uncovered` both have rows (u, v) with u < v."""
    if n > MOST_VERTICES:
        raise MemoryError(f"{n:,} vertices are left for the search, which takes {MOST_VERTICES:,}")
    tables = adjacency_table(n), adjacency_table(n)
    for table, pairs in zip(tables, (edges, uncovered), strict=True):
        for u, v in (pairs.T, pairs.T[::-1]):
            np.bitwise_or.at(table, (v >> 6, u), np.int64(1) << (v & 63))
    sets, everyone = set_stack(3, n), np.arange(n)
    np.bitwise_or.at(sets[ALIVE], everyone >> 6, np.int64(1) << (everyone & 63))
    most = len(uncovered) + 1
    taken = Groups(np.zeros(most + 1, np.int64), reserved(most * (n + 1), np.int32))
    counters = np.array([len(uncovered), 0, 0, 0, 0], np.int64)
    trail = np.zeros((most + n, 3), np.int32)
    return Board(*tables, sets, np.ascontiguousarray(uncovered), trail, taken, counters)


@inline
def words_of(board: Board) -> int:
    return board.rows.shape[0]


@inline
def is_uncovered(board: Board, u: int, v: int) -> bool:
    return board.uncovered[v >> 6, u] & bit(v) != 0


@inline
def _record(board: Board, u: int, v: int) -> None:
    step = board.counters[TRAIL]
    board.trail[step, 0], board.trail[step, 1], board.trail[step, 2] = u, v, board.counters[CLIQUES]
    board.counters[TRAIL] = step + 1


@inline
def _flip(board: Board, u: int, v: int, change: int) -> None:
    board.uncovered[v >> 6, u] ^= bit(v)
    board.uncovered[u >> 6, v] ^= bit(u)
    board.counters[OPEN] += change


@inline
def cover_edges_to(board: Board, u: int, word: int, members: int) -> None:
    ends = board.uncovered[word, u] & members
    while ends:
        _flip(board, u, 64 * word + lowest_bit(ends), -1)
        _record(board, u, 64 * word + lowest_bit(ends))
        ends = without_lowest(ends)


@inline
def take_clique(board: Board, members: Int32s) -> None:
    start = board.taken.offsets[board.counters[CLIQUES]]
    for i, u in enumerate(members):
        board.taken.members[start + i] = u
        for v in members[:i]:
            if is_uncovered(board, u, v):
                _flip(board, u, v, -1)
                _record(board, u, v)
    board.counters[CLIQUES] += 1
    board.taken.offsets[board.counters[CLIQUES]] = start + len(members)


@inline
def delete_vertex(board: Board, v: int, returns: bool) -> None:
    """Deletes v, and marks its edges as covered.

    If v `returns`, it later joins the cliques that lie within its neighbours, to cover those edges.
    """
    for word in range(words_of(board)):
        cover_edges_to(board, v, word, -1)
    remove(board.sets, ALIVE, v)
    _record(board, v, RETURNS if returns else DELETED)


@inline
def undo(board: Board, step: int) -> None:
    while board.counters[TRAIL] > step:
        board.counters[TRAIL] -= 1
        u, v = board.trail[board.counters[TRAIL], 0], board.trail[board.counters[TRAIL], 1]
        if v < 0:
            insert(board.sets, ALIVE, u)
        else:
            _flip(board, u, v, 1)


@inline
def first_uncovered(board: Board, start: int) -> int:
    while not is_uncovered(board, board.edges[start, 0], board.edges[start, 1]):
        start += 1
    return start


def cliques_on(board: Board) -> list[list[int]]:
    """Returns the cliques taken so far. The vertices that Rules 3 and 4 deleted are put back into
    them, in reverse order of deletion."""
    offsets, members = board.taken
    count = board.counters[CLIQUES]
    cliques = [members[offsets[i] : offsets[i + 1]].tolist() for i in range(count)]
    for v, kind, first in board.trail[: board.counters[TRAIL]][::-1].tolist():
        for clique in cliques[first:] if kind == RETURNS else ():
            if all(int(board.rows[w >> 6, v]) >> (w & 63) & 1 for w in clique):
                clique.append(v)
    return cliques
