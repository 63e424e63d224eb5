"""Sets of a subgraph's vertices, as rows of words.

`sets[level]` is one set, so that a search keeps one for each depth. Adjacency is stored the other
way round, as `rows[word, vertex]`, which puts the same word of eight vertices side by side for
vector code. Every helper takes the number of `words` in use: called with a constant, its loops
vanish, and that is how searches get their one-word and two-word forms.
"""

import numpy as np

from cliquebench.kernels.bits import (
    bit,
    bits_below,
    highest_bit,
    lowest_bit,
    popcount,
    without_lowest,
)
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int32s, Words
from cliquebench.kernels.vectors import lanes
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT


def word_table(height: int, width: int) -> Words:
    """Returns a table of zeros that starts on a cache line, and shares no line with other data."""
    memory = np.zeros(height * width + 24, np.int64)
    start = -memory.ctypes.data % 64 // 8
    return memory[start : start + height * width].reshape(height, width)


def adjacency_table(capacity: int) -> Words:
    words = max(-(-capacity // 64), 1)
    return word_table(words, 64 * words)


def set_stack(levels: int, capacity: int) -> Words:
    return word_table(levels, max(-(-capacity // 64), 1))


@inline
def fill(sets: Words, level: int, size: int, words: int) -> None:
    for word in range(words):
        sets[level, word] = bits_below(size - 64 * word)


@inline
def copy(sets: Words, target: int, source: int, words: int) -> None:
    for word in range(words):
        sets[target, word] = sets[source, word]


@inline
def insert(sets: Words, level: int, v: int) -> None:
    sets[level, v >> 6] |= bit(v)


@inline
def remove(sets: Words, level: int, v: int) -> None:
    sets[level, v >> 6] &= ~bit(v)


@inline
def contains(sets: Words, level: int, v: int) -> bool:
    return sets[level, v >> 6] & bit(v) != 0


@inline
def size_of(sets: Words, level: int, words: int) -> int:
    size = 0
    for word in range(words):
        size += popcount(sets[level, word])
    return size


@inline
def highest(sets: Words, level: int, words: int) -> int:
    """Returns the largest member of the set, or -1 if it is empty."""
    for word in range(words - 1, 0, -1):
        if sets[level, word]:
            return 64 * word + highest_bit(sets[level, word])
    return highest_bit(sets[level, 0])


@inline
def pop_highest(sets: Words, level: int, words: int) -> int:
    v = highest(sets, level, words)
    sets[level, 0 if words == 1 else max(v, 0) >> 6] &= ~bit(v)
    return v


@inline
def pop_lowest(sets: Words, level: int, words: int) -> int:
    for word in range(words):
        members = sets[level, word]
        if members:
            sets[level, word] = without_lowest(members)
            return 64 * word + lowest_bit(members)
    return -1


@inline
def narrow(sets: Words, target: int, source: int, rows: Words, v: int, words: int) -> int:
    """Makes `target` the neighbours of v in `source`, and returns their number."""
    size = 0
    for word in range(words):
        members = sets[source, word] & rows[word, v]
        sets[target, word] = members
        size += popcount(members)
    return size


@inline
def degree_within(rows: Words, v: int, sets: Words, level: int, words: int) -> int:
    degree = 0
    for word in range(words):
        degree += popcount(rows[word, v] & sets[level, word])
    return degree


@inline
def members_of(sets: Words, level: int, words: int, out: Int32s) -> int:
    """Writes the members in rising order, and returns their number."""
    size = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            out[size] = 64 * word + lowest_bit(members)
            size += 1
            members = without_lowest(members)
    return size


@inline
def append_members(rows: Words, v: int, words: int, out: Int32s, at: int) -> int:
    """Appends v's neighbours to `out` at `at`, in rising order, and returns where they end."""
    for word in range(words):
        members = rows[word, v]
        while members:
            out[at] = 64 * word + lowest_bit(members)
            at += 1
            members = without_lowest(members)
    return at


@inline
def degrees_within(rows: Words, first: int, sets: Words, level: int, words: int) -> lanes.Lanes:
    """Returns `degree_within` for the eight vertices from `first`, whether members or not."""
    degrees = lanes.splat(0)
    for word in range(words):
        shared = lanes.both(lanes.load(rows, word, first), lanes.splat(sets[level, word]))
        degrees = lanes.add(degrees, lanes.popcounts(shared))
    return degrees


@inline
def eight_members(sets: Words, level: int, first: int, words: int) -> int:
    """Returns a word whose lowest byte says which of the eight vertices from `first` are
    members."""
    return sets[level, 0 if words == 1 else first >> 6] >> (first & 63)


@inline
def degree_sum(rows: Words, sets: Words, level: int, span: int, words: int) -> int:
    """Returns the sum of the members' degrees within the set. All members must be below `span`."""
    if VECTOR_POPCOUNT:
        sums = lanes.splat(0)
        for first in range(0, span, 8):
            degrees = degrees_within(rows, first, sets, level, words)
            sums = lanes.add(sums, lanes.keep(degrees, eight_members(sets, level, first, words)))
        return lanes.total(sums)
    total = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            total += degree_within(rows, 64 * word + lowest_bit(members), sets, level, words)
            members = without_lowest(members)
    return total
