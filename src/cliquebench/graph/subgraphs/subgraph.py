"""A neighbourhood copied into a small bit matrix, where one AND intersects 64 vertices."""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import Dag
from cliquebench.graph.subgraphs.bitsets import adjacency_table
from cliquebench.kernels.bits import bit, bits_below, words_for
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.prefetch import prefetch
from cliquebench.kernels.types import Int32s, Words
from cliquebench.kernels.vectors.transpose import transpose

ANY_RANK = -1
NO_RANKS = np.zeros(0, np.int32)


class Subgraph(NamedTuple):
    """One thread's workspace. The caller writes `vertices`, and `induce` fills the rest."""

    vertices: Int32s  # the DAG's vertex at each local number
    rows: Words  # adjacency, as rows[word, local vertex]
    later: Words  # the same, with each edge only at its earlier end
    local: Int32s  # each DAG vertex's local number; -1 between uses
    hits: Int32s


def new_subgraph(dag: Dag, capacity: int) -> Subgraph:
    return Subgraph(
        vertices=np.zeros(capacity + 16, np.int32),
        rows=adjacency_table(capacity),
        later=adjacency_table(capacity),
        local=np.full(len(dag.vertices), -1, np.int32),
        hits=np.zeros(capacity + 16, np.int32),
    )


@inline
def take_later_neighbours(dag: Dag, v: int, sub: Subgraph) -> int:
    size = dag.stop[v] - dag.start[v]
    for i in range(size):
        sub.vertices[i] = dag.neighbours[dag.start[v] + i]
    return size


@inline
def _local_end(dag: Dag, slot: int, sub: Subgraph, ranks: Int32s, after: int) -> int:
    """Returns the local number of the end of a DAG edge, or -1 if the edge is left out."""
    end = sub.local[np.uint32(dag.neighbours[np.uint64(slot)])]
    return end if after == ANY_RANK else end | ((ranks[np.uint64(slot)] - after - 1) >> 63)


@inline
def _short_row(dag: Dag, start: int, stop: int, sub: Subgraph, ranks: Int32s, after: int) -> int:
    """Returns a vertex's later neighbours in the subgraph, as one word.

    Edges that are left out set the top bit. Reading a slot twice does no harm, so the last few
    slots need no loop of their own, whose jump would be mispredicted.
    """
    row = 0
    if stop - start >= 4:
        while start < stop:
            start = min(start + 4, stop)
            for back in range(1, 5):
                row |= bit(_local_end(dag, start - back, sub, ranks, after))
    elif start < stop:
        for slot in (start, (start + stop) >> 1, stop - 1):
            row |= bit(_local_end(dag, slot, sub, ranks, after))
    return row


@inline
def _fill_later(dag: Dag, sub: Subgraph, size: int, ranks: Int32s, after: int) -> None:
    """Fills `sub.later` with the edges among the subgraph's vertices.

    No jump depends on whether an edge stays inside, because the processor cannot predict that.
    """
    for i in range(size):
        v = np.uint32(sub.vertices[i])
        start, stop = dag.start[v], dag.stop[v]
        if size < 64:
            sub.later[0, i] = _short_row(dag, start, stop, sub, ranks, after) & bits_below(63)
        else:
            found = 0
            for slot in range(start, stop):
                end = _local_end(dag, slot, sub, ranks, after)
                sub.hits[np.uint64(found)] = end
                found += end >= 0
            for word in range(words_for(size)):
                sub.later[word, i] = 0
            for end in sub.hits[:found]:
                sub.later[end >> 6, i] |= bit(end)


@helper
def induce(dag: Dag, sub: Subgraph, size: int, ranks: Int32s, after: int) -> None:
    """Fills the bit matrices of `sub` with the edges among its first `size` vertices.

    Unless `after` is ANY_RANK, it takes only the edges whose rank is above `after`.
    """
    for i in range(size):
        sub.local[sub.vertices[i]] = i
        prefetch(dag.neighbours, dag.start[sub.vertices[i]])
    if after == ANY_RANK:
        _fill_later(dag, sub, size, ranks, ANY_RANK)
    else:
        _fill_later(dag, sub, size, ranks, after)
    for i in range(size):
        sub.local[sub.vertices[i]] = -1
    transpose(sub.later, sub.rows, size)
    for word in range(words_for(size)):
        inside = bits_below(size - 64 * word)
        for v in range(size):
            sub.rows[word, v] = sub.later[word, v] | (sub.rows[word, v] & inside)


@inline
def renumber(rows: Words, words: int, chosen: Int32s, size: int, spare: Words, out: Words) -> None:
    """Writes to `out` the subgraph on `chosen[:size]`, numbered in that order.

    Reordering the rows is a copy. As the matrix is symmetric, a transpose then reorders the bits.
    """
    span = 0
    for word in range(words):
        for i in range(size):
            out[word, i] = rows[word, chosen[i]]
            span = max(span, chosen[i] + 1)
    transpose(out, spare, span)
    for word in range(words_for(size)):
        inside = bits_below(size - 64 * word)
        for i in range(size):
            out[word, i] = spare[word, chosen[i]] & inside
