"""The clique polynomial of at most 64 vertices, whose coefficients all fit a word.

The search reads the complement: a vertex's *non-neighbours* are those it is not adjacent to. A task
is a set, whose polynomial is to be multiplied by (1 + x)^aside and added at some place of one array
of coefficients. Holding a vertex moves that place up by one. Only the coefficients from `low` to
`high` are wanted; lower ones may come out too small.
"""

import math
from typing import NamedTuple

import numpy as np

from cliquebench.graph.subgraphs.bitsets import adjacency_table
from cliquebench.graph.subgraphs.degree_table import (
    MEMBER,
    complement,
    fill_table,
    marked_degrees,
    new_degree_table,
    total_degree,
    without,
)
from cliquebench.graph.subgraphs.tiles import TILED, cliques_among_eight, of_size, tiled_triangles
from cliquebench.graph.subgraphs.triangles import from_complement
from cliquebench.kernels.bits import (
    bit,
    highest_bit,
    lowest_bit,
    popcount,
    processor_has,
    without_lowest,
)
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int64s, Words
from cliquebench.kernels.vectors import counters

_SET, _ASIDE, _LOW, _HIGH, _PLACE, _IS_PRODUCT = range(6)
# Up to so many non-neighbours for each vertex, walking them is quicker than the table.
_FEW_NON_NEIGHBOURS = 1 if processor_has("avx512bw") else 3
_TERMS = 72  # the room of one polynomial
_LEAD = 8  # binomials[n, _LEAD + j] is C(n, j), also for the few j below 0 that leaves ask for
_BINOMIALS = np.array(
    [[0] * _LEAD + [math.comb(n, j) for j in range(_TERMS)] for n in range(65)], np.int64
)


class Narrow(NamedTuple):
    non_neighbours: Words
    table: Words  # of degrees in the complement
    tasks: Int64s
    terms: Int64s  # the answer, and then the two factors of each open product
    binomials: Int64s


def new_narrow() -> Narrow:
    tasks, terms = reserved(64 * 36, np.int64, 8), np.zeros(68 * _TERMS, np.int64)
    return Narrow(adjacency_table(64), new_degree_table(), tasks, terms, _BINOMIALS)


@inline
def may_split(size: int, most_non_neighbours: int, wanted: int) -> bool:
    """Returns whether it is worth looking for components of the complement.

    It is not if the branching ends soon, or if one vertex has many non-neighbours.
    """
    return (wanted >= 4) & (4 * most_non_neighbours <= size)


@inline
def _put(work: Narrow, top: int, members: int, aside: int, low: int, high: int, place: int) -> None:
    task = work.tasks[top]
    task[_SET], task[_ASIDE], task[_PLACE], task[_IS_PRODUCT] = members, aside, place, False
    task[_LOW], task[_HIGH] = low, high


@inline
def _triangles_by_non_neighbours(non_neighbours: Words, members: int, missing: int) -> int:
    twice_paths = empty_triples = 0
    waiting = members
    while waiting:
        own = non_neighbours[0, np.uint64(lowest_bit(waiting))]
        waiting, count = without_lowest(waiting), popcount(own & members)
        twice_paths += count * (count - 1)
        own &= waiting
        while own:
            empty_triples += popcount(own & non_neighbours[0, np.uint64(lowest_bit(own))])
            own = without_lowest(own)
    return from_complement(popcount(members), missing, twice_paths >> 1, empty_triples)


@inline
def _triangles(work: Narrow, members: int, missing: int) -> int:
    """Returns the number of triangles in a set that lacks `missing` edges.

    In the general case, it counts for each vertex the pairs of its lower neighbours, and subtracts
    the pairs that are not adjacent.
    """
    if popcount(members) <= TILED:
        return tiled_triangles(work.non_neighbours, members, -1)
    if missing <= _FEW_NON_NEIGHBOURS * popcount(members):
        return _triangles_by_non_neighbours(work.non_neighbours, members, missing)
    twice = 0
    for _ in range(popcount(members) - 2):
        v = highest_bit(members)
        members ^= bit(v)
        lower = members & ~work.non_neighbours[0, np.uint64(v)]
        size = popcount(lower)
        twice += size * (size - 1) - total_degree(marked_degrees(work.table, lower, v))
    return twice >> 1


@inline
def _add_leaf(
    work: Narrow, place: int, aside: int, low: int, high: int, found: tuple[int, int, int]
) -> None:
    ways, (size, edges, triangles) = work.binomials[np.uint64(aside)], found
    for j in range(max(low, 0), min(high, aside + 3) + 1):
        at = _LEAD + j
        work.terms[np.uint64(place + j)] += (
            ways[np.uint64(at)]
            + size * ways[np.uint64(at - 1)]
            + edges * ways[np.uint64(at - 2)]
            + triangles * ways[np.uint64(at - 3)]
        )


@inline
def _add_tiny(work: Narrow, place: int, aside: int, low: int, high: int, members: int) -> None:
    """Adds the polynomial of a set of at most eight vertices, which must not be an 8-clique."""
    ways, cliques = (
        work.binomials[np.uint64(aside)],
        cliques_among_eight(work.non_neighbours, members, -1),
    )
    for j in range(max(low, 0), min(high, aside + 7) + 1):
        summed = 0
        for size in range(8):
            summed += of_size(cliques, size) * ways[np.uint64(_LEAD + j - size)]
        work.terms[np.uint64(place + j)] += summed


@inline
def _add_pairs(work: Narrow, place: int, aside: int, low: int, high: int, pairs: int) -> None:
    """Adds the polynomial of a set whose complement is a matching, which is (1 + 2x)^pairs."""
    ways = work.binomials[aside]
    for i in range(min(pairs, high) + 1):
        times = work.binomials[pairs, _LEAD + i] << i
        for j in range(max(low - i, 0), min(high - i, aside) + 1):
            work.terms[np.uint64(place + i + j)] += times * ways[np.uint64(_LEAD + j)]


@inline
def _degree(terms: Int64s, start: int, most: int) -> int:
    while most and terms[np.uint64(start + most)] == 0:
        most -= 1
    return most


@inline
def _add_product(work: Narrow, task: Int64s, left: int) -> None:
    """Adds the product of the polynomial at `left` and the one after it, and then zeroes both."""
    terms, right, low, high = work.terms, left + _TERMS, task[_LOW], task[_HIGH]
    left_degree = _degree(terms, left, min(task[_ASIDE], high))
    right_degree = _degree(terms, right, min(task[_SET], high))
    place = task[_PLACE]
    for j in range(max(low, 0), min(high, left_degree + right_degree) + 1):
        summed = 0
        for i in range(max(j - right_degree, 0), min(j, left_degree) + 1):
            summed += terms[np.uint64(left + i)] * terms[np.uint64(right + j - i)]
        terms[np.uint64(place + j)] += summed
    terms[left : left + left_degree + 1] = 0
    terms[right : right + right_degree + 1] = 0


@inline
def _component(work: Narrow, members: int, v: int, span: int) -> int:
    """Returns the component of v in the complement of the subgraph on `members`."""
    reached, before = (work.non_neighbours[0, np.uint64(v)] & members) | bit(v), 0
    while reached != before and reached != members:
        before = reached
        reached = members & counters.where_above(marked_degrees(work.table, reached, span), 0)
    return reached


@inline
def _needs_colours(non_neighbours: Words, members: int, colours: int) -> bool:
    """Returns whether a greedy colouring of the set needs at least `colours` colours.

    If it does not, the set has no clique of that size.
    """
    for _ in range(colours - 1):
        free = members
        while free:
            members ^= free & -free
            free &= non_neighbours[0, np.uint64(lowest_bit(free))]
    return members != 0


@inline
def _split(work: Narrow, top: int, part: int, rest: int, factors: int) -> None:
    """Turns the task at `top` into a product, and puts its two factors above it."""
    task = work.tasks[top]
    aside, low, high = task[_ASIDE], task[_LOW], task[_HIGH]
    left, right = popcount(rest) + aside, popcount(part)
    _put(work, top + 1, rest, aside, low - right, high, factors)
    _put(work, top + 2, part, 0, low - left, high, factors + _TERMS)
    task[_ASIDE], task[_SET], task[_IS_PRODUCT] = left, right, True


@inline
def _reduce(work: Narrow, top: int, factors: int, span: int, is_bounded: bool) -> tuple[int, int]:
    """Branches on vertices of the task at `top`, and makes a new task for each, until the rest can
    be counted directly or splits. Returns the new top, and where the next factors go."""
    task, table = work.tasks[top], work.table
    members, aside, place = task[_SET], task[_ASIDE], task[_PLACE]
    low, high = task[_LOW], task[_HIGH]
    marked = marked_degrees(table, members, span)
    while aside + popcount(members) >= low:
        universal = counters.where_equal(marked, MEMBER) & members
        members ^= universal
        aside += popcount(universal)
        size, most = popcount(members), counters.largest(marked) - MEMBER
        spare = (
            aside + size - low
        )  # a vertex with more non-neighbours is in no clique that is wanted
        if size == 0:
            _add_pairs(work, place, aside, low, high, 0)
            break
        if size <= 8:
            _add_tiny(work, place, aside, low, high, members)
            break
        if most > spare and high > 2:
            members &= ~counters.where_above(marked, MEMBER + spare)
            marked = marked_degrees(table, members, span)
            continue
        if high <= 3:
            missing = total_degree(marked) >> 1
            edges = (size * (size - 1) >> 1) - missing
            triangles = _triangles(work, members, missing) if high == 3 else 0
            _add_leaf(work, place, aside, low, high, (size, edges, triangles))
            break
        if most == 1:
            _add_pairs(work, place, aside, low, high, size >> 1)
            break
        if is_bounded and not _needs_colours(work.non_neighbours, members, low - aside):
            break
        v = lowest_bit(counters.where_equal(marked, MEMBER + most))
        part = _component(work, members, v, span) if may_split(size, most, high) else members
        if part != members:
            _put(work, top, members, aside, low, high, place)
            _split(work, top, part, members ^ part, factors)
            return top + 2, factors + 2 * _TERMS
        members ^= bit(v)
        marked = without(table, marked, v)
        neighbours = members & ~work.non_neighbours[0, np.uint64(v)]
        _put(work, top, neighbours, aside, low - 1, high - 1, place + 1)
        top += 1
    return top - 1, factors


@inline
def load_narrow(work: Narrow, rows: Words, span: int) -> None:
    """Loads a subgraph of at most 64 vertices, in which any number of sets can then be counted."""
    complement(rows, span, work.non_neighbours)
    fill_table(work.table, work.non_neighbours, span)


@helper
def count_narrow(
    work: Narrow, members: int, span: int, low: int, high: int, is_bounded: bool, queue: Int64s
) -> None:
    """Writes the clique polynomial of a set to `work.terms`, up to the set's size or to `high`.

    With `is_bounded`, it colours each set to see whether a wanted clique can lie in it.
    """
    high = min(popcount(members), high)
    for j in range(high + 1):
        work.terms[j] = 0
    _put(work, 0, members, 0, low, high, 0)
    top, factors = 0, _TERMS
    while top >= 0 and not stopped(queue):
        if work.tasks[top, _IS_PRODUCT]:
            factors -= 2 * _TERMS
            _add_product(work, work.tasks[top], factors)
            top -= 1
        else:
            top, factors = _reduce(work, top, factors, span, is_bounded)
