"""The last two levels of every search on bitsets. Each function returns its number of cliques."""

import numpy as np

from cliquebench.graph.subgraphs.bitsets import degree_sum, highest, narrow, pop_highest, size_of
from cliquebench.graph.subgraphs.degree_table import marked_degrees, total_degree
from cliquebench.graph.subgraphs.tiles import TILED, tiled_triangles
from cliquebench.kernels.bits import (
    bit,
    bits_below,
    highest_bit,
    lowest_bit,
    popcount,
    without_lowest,
)
from cliquebench.kernels.jit import inline
from cliquebench.kernels.scalar import add_one
from cliquebench.kernels.types import Int32s, Words
from cliquebench.problems.listing.shared.sink import BRANCHES, EACH, Sink, complete, hold


@inline
def _visit_word(members: int, word: int, vertices: Int32s, sink: Sink) -> int:
    if sink.mode == EACH:
        found = 0
        while members:
            found = add_one(found)
            members = without_lowest(members)
        return found
    size = popcount(members)
    while members:
        complete(sink, vertices[64 * word + lowest_bit(members)])
        members = without_lowest(members)
    return size


@inline
def take_vertices(
    vertices: Int32s, sets: Words, level: int, sink: Sink, words: int, counting: bool
) -> int:
    if counting:
        return size_of(sets, level, words)
    found = 0
    for word in range(words):
        found += _visit_word(sets[level, word], word, vertices, sink)
    return found


@inline
def visit_edges(
    vertices: Int32s, rows: Words, sets: Words, level: int, sink: Sink, words: int
) -> int:
    found = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            u = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            hold(sink, 2, vertices[u])
            for other in range(word + 1):
                ends = sets[level, other] & rows[other, u] & bits_below(u - 64 * other)
                found += _visit_word(ends, other, vertices, sink)
    return found


@inline
def take_edges(
    vertices: Int32s, rows: Words, sets: Words, level: int, sink: Sink, words: int, counting: bool
) -> int:
    if counting:
        return degree_sum(rows, sets, level, highest(sets, level, words) + 1, words) >> 1
    return visit_edges(vertices, rows, sets, level, sink, words)


@inline
def count_triangles(
    rows: Words, sets: Words, level: int, least: int, words: int
) -> tuple[int, int]:
    """Counts the triangles of a set, and removes its vertices from the highest down to `least`.
    This is the innermost loop of counting.

    Returns the degree sums of the branches, which on symmetric rows is twice the triangles, and
    the number of branches. The vector length stays the same throughout, so its jumps predict well.
    """
    found = branches = 0
    span = v = pop_highest(sets, level, words)
    while v >= least:
        narrow(sets, level + 1, level, rows, v, words)
        found += degree_sum(rows, sets, level + 1, span, words)
        branches += 1
        v = pop_highest(sets, level, words)
    return found, branches


@inline
def _look_up_triangles(rows: Words, members: int, table: Words, span: int) -> tuple[int, int]:
    """Removes the highest vertices of a set until the rest fits tiles. Returns the number of
    triangles that contain a removed vertex, and the rest."""
    twice = 0
    for _ in range(popcount(members) - TILED):
        v = highest_bit(members)
        members ^= bit(v)
        twice += total_degree(marked_degrees(table, members & rows[0, np.uint64(v)], span))
    return twice >> 1, members


@inline
def triangles_by_table(rows: Words, members: int, least: int, sink: Sink) -> int:
    """Returns the number of triangles in a set of the subgraph that the sink's table holds.

    Unlike `count_triangles`, it counts each triangle once.
    """
    sink.tally[BRANCHES] += popcount(members & ~bits_below(least))
    found = 0
    if popcount(members) > TILED:
        span = highest_bit(members)
        if span <= 32:
            found, members = _look_up_triangles(rows, members, sink.table, 32)
        elif span <= 48:
            found, members = _look_up_triangles(rows, members, sink.table, 48)
        else:
            found, members = _look_up_triangles(rows, members, sink.table, 64)
    return found + (tiled_triangles(rows, members, 0) if TILED else 0)
