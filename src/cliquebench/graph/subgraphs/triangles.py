"""The edges and triangles within a set of a bit matrix.

A dense set is counted in its complement. Of all triples, take away one for each missing edge that
it holds, add one for each two, and take away those with three: the triangles are left.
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
    """Returns the edges within a set that ends in the word `top`. Each row is XORed with `flip`."""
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
    """Sums the degrees within each member's lower neighbours, eight vertices at a time."""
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
    """Returns the triangles. `paths` counts the pairs of missing edges that share a vertex."""
    return size * (size - 1) * (size - 2) // 6 - missing * (size - 2) + paths - empty_triples


@inline
def edges_and_triangles(
    rows: Words, sets: Words, level: int, size: int, words: int
) -> tuple[int, int]:
    """Counts within the set at `level`, and uses the set above it."""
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
