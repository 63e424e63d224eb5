"""The verifier's search within at most 64 vertices, where all counts fit a word.

Each open set keeps, in a byte for each vertex, how many of its members that vertex misses. A branch
gets these from its parent, by subtracting the rows of the few vertices that it loses.
"""

import math
from typing import NamedTuple

import numpy as np

from cliquebench.kernels.bits import bit, bits_below, lowest_bit, popcount, without_lowest
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int64s, Words
from cliquebench.kernels.vectors import counters
from cliquebench.kernels.vectors.counters import Counters

_INSIDE = 64  # is added to the byte of a member
_MISSES, _OPEN = 0, 64  # the first rows of `bytes`: those of the vertices, and of the open sets
_SET, _OPTIONAL = range(2)
_BINOMIALS = np.array([[math.comb(n, j) for j in range(66)] for n in range(65)], np.int64)


class OneWord(NamedTuple):
    missed: Words  # [vertex]: its non-neighbours, and itself
    bytes: Words
    open: Int64s  # [depth]: a set, and how many vertices are optional
    counts: Int64s  # [0, or a part of a split set; size of the cliques]


def new_one_word() -> OneWord:
    shapes = (64, (_OPEN + 140, 8), (140, 2), (140, 72))
    return OneWord(*(np.zeros(shape, np.int64) for shape in shapes))


@inline
def _without(work: OneWord, misses: Counters, gone: int) -> Counters:
    while gone:
        misses = counters.subtract(misses, counters.load(work.bytes, _MISSES + lowest_bit(gone)))
        gone = without_lowest(gone)
    return misses


@inline
def _open(work: OneWord, depth: int, members: int, optional: int, misses: Counters) -> None:
    work.open[depth, _SET], work.open[depth, _OPTIONAL] = members, optional
    counters.store(work.bytes, _OPEN + depth, misses)


@inline
def _triangles(missed: Words, members: int, pairs_missed: int) -> int:
    """Returns a set's number of triangles. It walks the edges, or the missing ones if fewer."""
    size, found, paths, waiting = popcount(members), 0, 0, members
    flip = -(4 * pairs_missed > size * (size - 1))
    while waiting:
        own = missed[np.uint64(lowest_bit(waiting))] ^ flip
        waiting, degree = without_lowest(waiting), popcount(own & members) - 1
        paths += degree * (degree - 1) >> 1
        own &= waiting
        while own:
            other, own = missed[np.uint64(lowest_bit(own))] ^ flip, without_lowest(own)
            found += popcount(own & other)
    return found if flip else _BINOMIALS[size, 3] - pairs_missed * (size - 2) + paths - found


@inline
def _add(work: OneWord, row: int, held: int, free: int, times: int, low: int, high: int) -> None:
    """Counts `times` cliques of `held` vertices, each with every subset of `free` optional ones."""
    for size in range(max(low, held), min(high, held + free) + 1):
        ways = _BINOMIALS[np.uint64(free), np.uint64(size - held)]
        work.counts[np.uint64(row), np.uint64(size)] += times * ways


@inline
def _has_fewer_colours(missed: Words, members: int, colours: int) -> bool:
    while members and colours > 1:
        alike, colours = members, colours - 1
        while alike:
            v = lowest_bit(alike)
            members, alike = members ^ bit(v), without_lowest(alike) & missed[np.uint64(v)]
    return members == 0


@inline
def _part_around(missed: Words, members: int, v: int) -> int:
    """Returns the component of v in the complement of the subgraph on `members`."""
    part, done = bit(v), 0
    while part != done and part != members:
        v = lowest_bit(part & ~done)
        part, done = part | missed[np.uint64(v)] & members, done | bit(v)
    return part


@inline
def _multiply(
    work: OneWord, row: int, held: int, sizes: tuple[int, int], span: tuple[int, int]
) -> None:
    """Adds to a row the product of the next two rows, whose largest clique sizes are in `sizes`."""
    (one, other), (low, high), counts = sizes, span, work.counts
    while one and counts[row + 1, one] == 0:
        one -= 1
    for size in range(max(low - held, 0), min(high - held, one + other) + 1):
        summed = 0
        for i in range(max(size - other, 0), min(size, one) + 1):
            summed += counts[row + 1, np.uint64(i)] * counts[row + 2, np.uint64(size - i)]
        counts[row, held + size] += summed


@helper
def _count_open(
    work: OneWord, first: int, row: int, low: int, high: int, colouring: bool, queue: Int64s
) -> None:
    """Writes to a row the clique counts of the set at `first`. Counts below `low` may be short."""
    for size in range(high + 1):
        work.counts[row, size] = 0
    depth = first
    while depth >= first and not stopped(queue):
        members, misses = work.open[depth, _SET], counters.load(work.bytes, _OPEN + depth)
        joined = members & counters.where_equal(misses, _INSIDE)
        members, free = members ^ joined, work.open[depth, _OPTIONAL] + popcount(joined)
        held, size, most = depth - first, popcount(members), counters.largest(misses) - _INSIDE
        wanted, spare = high - held, held + free + size - low
        is_short = (
            colouring and size > spare and _has_fewer_colours(work.missed, members, size - spare)
        )
        if spare < 0 or is_short:
            depth -= 1
        elif most <= 1:  # the members are pairs, of which a clique takes at most one each
            for pairs in range(max(low - held - free, 0), min(size >> 1, wanted) + 1):
                _add(
                    work, row, held + pairs, free, _BINOMIALS[size >> 1, pairs] << pairs, low, high
                )
            depth -= 1
        elif wanted <= 3 or size <= 4:
            missing = counters.total(counters.excess(misses, _INSIDE)) >> 1
            triangles = _triangles(work.missed, members, missing) if wanted > 2 else 0
            for more, times in enumerate((1, size, _BINOMIALS[size, 2] - missing, triangles)):
                _add(work, row, held + more, free, times, low, high)
            depth -= 1
        else:
            v = lowest_bit(counters.where_equal(misses, _INSIDE + most))
            part = _part_around(work.missed, members, v) if 3 * most < size > 10 else members
            if part == members:
                _open(work, depth, members ^ bit(v), free, _without(work, misses, bit(v)))
                lost = members & work.missed[np.uint64(v)]
                _open(work, depth + 1, members ^ lost, free, _without(work, misses, lost))
                depth += most <= spare
                continue
            taken, rest = popcount(part), members ^ part
            sizes = min(wanted, taken), min(wanted, size - taken + free)
            _open(work, depth + 1, part, 0, _only(misses, part))
            _count_open(work, depth + 1, row + 1, taken - spare, sizes[0], colouring, queue)
            _open(work, depth, rest, free, _only(misses, rest))
            _count_open(
                work, depth, row + 2, size - taken + free - spare, sizes[1], colouring, queue
            )
            _multiply(work, row, held, sizes, (low, high))
            depth -= 1


@inline
def _only(misses: Counters, part: int) -> Counters:
    """Returns the counters of `part`, one side of a split set.

    No vertex of one side misses a vertex of the other, so the other side need only lose its marks.
    """
    return counters.subtract(
        misses, counters.place(counters.where_above(misses, 63) & ~part, _INSIDE)
    )


@inline
def count_within(
    work: OneWord, size: int, low: int, high: int, colouring: bool, queue: Int64s
) -> None:
    """Counts the cliques of a subgraph by size, into `work.counts[0]`.

    On entry, `work.missed` must hold the subgraph's rows of adjacency.
    """
    misses = counters.place(0, 0)
    for v in range(size):
        missed = work.missed[v] = ~work.missed[v] & bits_below(size)
        row = counters.add(counters.place(missed, 1), counters.place(bit(v), _INSIDE - 1))
        counters.store(work.bytes, _MISSES + v, row)
        misses = counters.add(misses, row)
    _open(work, 0, bits_below(size), 0, misses)
    _count_open(work, 0, 0, low, high, colouring, queue)
