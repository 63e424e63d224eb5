"""The cliques of a tiny set, in a few words and with no search.

The adjacency of 16 vertices fits three tiles of 8 by 8 bits. One multiplication makes the tile of
all pairs from two sets of eight, and an AND and a popcount then give the edges between them. For
6 vertices, a word has a bit for every subset, and so can say which of them are cliques.
"""

import numpy as np

from cliquebench.kernels.bits import (
    extract,
    has_fast_pext,
    lowest_bit,
    popcount,
    without_lowest,
    wrapping_mul,
)
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Words

TILED = 16 if has_fast_pext() else 0  # the largest set for which tiles are the fastest way
_ONE_IN_EACH_ROW = np.array(
    [sum(1 << 8 * row for row in range(8) if rows >> row & 1) for rows in range(256)], np.int64
)
_SUBSETS_OF = np.array(
    [sum(1 << part for part in range(64) if part & whole == part) for whole in range(64)], np.uint64
).view(np.int64)
_OF_SIZE = np.array(  # by size + 2
    [sum(1 << part for part in range(64) if part.bit_count() == size) for size in range(-2, 9)],
    np.uint64,
).view(np.int64)


@inline
def _between(tile: int, rows: int, columns: int) -> int:
    return popcount(tile & wrapping_mul(_ONE_IN_EACH_ROW[np.uint8(rows)], columns))


@inline
def tiled_triangles(rows: Words, members: int, flip: int) -> int:
    """Returns the number of triangles in a set of at most 16 vertices.

    Each vertex adds the number of edges among its earlier neighbours. Every row is XORed with
    `flip`, so -1 counts in the complement graph.
    """
    low = cross = high = found = 0
    waiting, size = members, popcount(members)
    for i in range(min(size, 8)):
        row = extract(rows[0, np.uint64(lowest_bit(waiting))] ^ flip, members) & ~(-1 << i)
        waiting = without_lowest(waiting)
        found += _between(low, row, row)
        low |= row << 8 * i
    for i in range(size - 8):
        row = extract(rows[0, np.uint64(lowest_bit(waiting))] ^ flip, members)
        waiting = without_lowest(waiting)
        first, second = row & 255, row >> 8 & ~(-1 << i)
        found += _between(low, first, first) + _between(cross, second, first)
        found += _between(high, second, second)
        cross |= first << 8 * i
        high |= second << 8 * i
    return found


@inline
def _next_row(rows: Words, members: int, waiting: int, flip: int) -> tuple[int, int]:
    """Returns the packed row of the first waiting vertex, and a bit for each subset of the first
    six members that lies within its neighbours."""
    row = extract(rows[0, np.uint64(lowest_bit(waiting) & 63)] ^ flip, members)
    return row, _SUBSETS_OF[row & 63] & -(waiting != 0)


@inline
def cliques_among_eight(rows: Words, members: int, flip: int) -> tuple[int, int, int, int]:
    """Returns four words that say which subsets of the first six members are cliques: alone, with
    the seventh member, with the eighth, and with both."""
    cliques, waiting = 1, members
    for i in range(6):
        cliques |= (cliques & _next_row(rows, members, waiting, flip)[1]) << (1 << i)
        waiting = without_lowest(waiting)
    seventh = cliques & _next_row(rows, members, waiting, flip)[1]
    row, eighth = _next_row(rows, members, without_lowest(waiting), flip)
    return cliques, seventh, cliques & eighth, seventh & eighth & -(row >> 6 & 1)


@inline
def of_size(cliques: tuple[int, int, int, int], size: int) -> int:
    alone, seventh, eighth, both = cliques
    one_more = popcount(seventh & _OF_SIZE[size + 1]) + popcount(eighth & _OF_SIZE[size + 1])
    return popcount(alone & _OF_SIZE[size + 2]) + one_more + popcount(both & _OF_SIZE[size])
