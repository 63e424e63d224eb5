"""Triangles among at most 16 vertices, whose adjacency fits three words of 8 by 8 bits.

One multiplication makes the tile of all pairs from two sets of eight, and an AND and a popcount
then give the edges between them. This takes a third of the steps of a lookup in a degree table.
"""

import numpy as np

from cliquebench.kernels.bits import (
    extract,
    lowest_bit,
    popcount,
    processor_has,
    without_lowest,
    wrapping_mul,
)
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Words

TILED = 16 if processor_has("bmi2") else 0  # the largest set for which tiles are the fastest way
_ONE_IN_EACH_ROW = np.array(
    [sum(1 << 8 * row for row in range(8) if rows >> row & 1) for rows in range(256)], np.int64
)


@inline
def _between(tile: int, rows: int, columns: int) -> int:
    return popcount(tile & wrapping_mul(_ONE_IN_EACH_ROW[np.uint8(rows)], columns))


@inline
def tiled_triangles(rows: Words, members: int, flip: int) -> int:
    """Each vertex closes the edges among its earlier neighbours. `flip` is XORed to every row."""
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
