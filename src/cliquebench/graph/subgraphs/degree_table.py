"""The degrees within any set of a one-word subgraph, all at once and without counting bits.

For each four vertices, a table holds the sum of the rows of each of their sixteen subsets, with a
byte for each vertex. A set's degrees are then the sum of one entry for each of its nibbles: no
popcount, and no jump that depends on the set. A vertex adds MEMBER to its own byte, so the sum
also shows who is in the set.
"""

from cliquebench.graph.subgraphs.bitsets import word_table
from cliquebench.kernels.bits import (
    bit,
    bits_below,
    extract,
    lowest_bit,
    popcount,
    without_lowest,
)
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.types import Words
from cliquebench.kernels.vectors import counters
from cliquebench.kernels.vectors.counters import Counters

MEMBER = 64


def new_degree_table() -> Words:
    return word_table(256, 8)


@helper
def fill_table(table: Words, rows: Words, size: int) -> None:
    for first in range(0, size, 4):
        for place in range(4):
            v, start = first + place, 4 * first + (1 << place)
            row = counters.add(counters.place(rows[0, v], 1), counters.place(bit(v), MEMBER))
            counters.store(table, start, row)
            for subset in range(1, 1 << place):
                without = counters.load(table, 4 * first + subset)
                counters.store(table, start + subset, counters.add(without, row))


@inline
def marked_degrees(table: Words, members: int, span: int) -> Counters:
    """Returns a counter for each vertex: its degree within the set, plus MEMBER if it is a member.

    The counters of the other vertices are below MEMBER. All members must be below `span`.
    """
    if span <= 16:
        return counters.lookup_16(table, members)
    if span <= 32:
        return counters.lookup_32(table, members)
    if span <= 48:
        return counters.lookup_48(table, members)
    return counters.lookup_64(table, members)


@inline
def without(table: Words, marked: Counters, v: int) -> Counters:
    """Returns the marked degrees of the set after v is removed from it."""
    return counters.subtract(marked, counters.load(table, 4 * (v & ~3) + (1 << (v & 3))))


@inline
def total_degree(marked: Counters) -> int:
    return counters.total(counters.excess(marked, MEMBER))


@inline
def pack_rows(rows: Words, sets: Words, level: int, words: int, packed: Words) -> int:
    """Renumbers a set of at most 64 vertices into one word, in order, and returns its size."""
    size = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            v, row, taken = 64 * word + lowest_bit(members), 0, 0
            for other in range(words):
                row |= extract(rows[other, v], sets[level, other]) << (taken & 63)
                taken += popcount(sets[level, other])
            packed[0, size] = row
            size += 1
            members = without_lowest(members)
    return size


@inline
def complement(rows: Words, size: int, non_neighbours: Words) -> None:
    for v in range(size):
        non_neighbours[0, v] = ~rows[0, v] & bits_below(size) & ~bit(v)
