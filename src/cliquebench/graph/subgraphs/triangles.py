"""Counts the edges and triangles within a set of vertices of a bit matrix.

A dense set is counted in its complement, by inclusion and exclusion. From the number of all
triples, subtract one for each missing edge in a triple, add one for each pair of missing edges in a
triple, and subtract the triples that have no edge. The triangles are left.
"""

import numpy as np

from cliquebench.graph.subgraphs.bitsets import degree_sum, degree_within
from cliquebench.kernels.bits import bit, highest_bit, lowest_bit, popcount, without_lowest
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Words
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT

_FEW_PAIRS = 3  # for each vertex; up to so many, walking them is quicker than vector code


@inline
def _closed_pairs(rows: Words, sets: Words, level: int, top: int, flip: int) -> int:
    """Returns the number of edges within a set whose last word is `top`.

    Each row is XORed with `flip`, so -1 counts in the complement graph.
    """
    found = 0
    for word in range(top + 1):
        members = sets[level, word]
        while members:
            v = np.uint64(64 * word + lowest_bit(members))
            members = without_lowest(members)
            found += popcount(members & (rows[word, v] ^ flip))
            for lower in range(word):
                found += popcount(sets[level, lower] & (rows[lower, v] ^ flip))
    return found


@inline
def _triangles(rows: Words, sets: Words, level: int, flip: int, words: int) -> int:
    found = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            v = 64 * word + highest_bit(members)
            members ^= bit(v)
            sets[level + 1, word] = members & (rows[word, np.uint64(v)] ^ flip)
            for lower in range(word):
                sets[level + 1, lower] = sets[level, lower] & (rows[lower, np.uint64(v)] ^ flip)
            found += _closed_pairs(rows, sets, level + 1, word, flip)
    return found


@inline
def _triangles_by_lanes(rows: Words, sets: Words, level: int, words: int) -> int:
    """Returns the number of triangles in a set. For each member, it sums the degrees within that
    member's lower neighbours, eight vertices at a time."""
    twice = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            v = 64 * word + highest_bit(members)
            members ^= bit(v)
            for other in range(words):
                lower = sets[level, other] if other < word else members * (other == word)
                sets[level + 1, other] = lower & rows[other, np.uint64(v)]
            twice += degree_sum(rows, sets, level + 1, v, words)
    return twice >> 1


@inline
def from_complement(size: int, missing: int, paths: int, empty_triples: int) -> int:
    """Returns the number of triangles in a set, given counts from its complement graph.

    `paths` is the number of pairs of missing edges that share a vertex.
    """
    return size * (size - 1) * (size - 2) // 6 - missing * (size - 2) + paths - empty_triples


@inline
def edges_and_triangles(
    rows: Words, sets: Words, level: int, size: int, words: int
) -> tuple[int, int]:
    """Returns the numbers of edges and of triangles in `sets[level]`. It overwrites the next
    set."""
    ends = twice_paths = 0
    for word in range(words):
        members = sets[level, word]
        while members:
            v = 64 * word + lowest_bit(members)
            non_neighbours = size - 1 - degree_within(rows, v, sets, level, words)
            members = without_lowest(members)
            ends += non_neighbours
            twice_paths += non_neighbours * (non_neighbours - 1)
    missing = ends >> 1
    edges = (size * (size - 1) >> 1) - missing
    if VECTOR_POPCOUNT and min(edges, missing) > _FEW_PAIRS * size * words:
        return edges, _triangles_by_lanes(rows, sets, level, words)
    is_dense = edges > missing
    found = _triangles(rows, sets, level, -is_dense, words) if min(edges, missing) > 2 else 0
    return edges, from_complement(size, missing, twice_paths >> 1, found) if is_dense else found
