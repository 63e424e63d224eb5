"""The step that counting by pivots repeats, for the whole graph and for each vertex alike.

A node holds some vertices, has set others aside, of which any subset may join, and has candidates.
Each clique of the candidates either lies within a pivot and its neighbours, where the pivot can be
set aside too, or contains one of the pivot's non-neighbours, which is then held in a branch.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.subgraphs.bitsets import degree_within, degrees_within, set_stack
from cliquebench.kernels.bits import bit, lowest_bit, without_lowest
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int64s, Words
from cliquebench.kernels.vectors import lanes
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT

_VERTEX_BITS = 32
UNIVERSAL, USELESS = range(2)


class Nodes(NamedTuple):
    """The path of open nodes, by the number of vertices that each holds."""

    candidates: Words
    branches: Words  # the pivot's non-neighbours that are still to be held
    aside: Int64s  # how many are set aside
    found: Words  # what `survey` finds: the sets UNIVERSAL and USELESS


def new_nodes(capacity: int, k: int) -> Nodes:
    depths = min(k or capacity, capacity) + 5
    stacks = set_stack(depths, capacity), set_stack(depths, capacity)
    return Nodes(*stacks, np.zeros(depths + 16, np.int64), set_stack(2, capacity))


@inline
def _survey_word_by_lanes(
    rows: Words, sets: Words, held: int, word: int, span: int, size: int, least: int, words: int
) -> tuple[int, int, int, int]:
    members = sets[held, word]
    sums = best = lanes.splat(0)
    others = useless = 0
    for shift in range(0, min(span - 64 * word, 64), 8):
        degrees = degrees_within(rows, 64 * word + shift, sets, held, words)
        partial = lanes.where_below(degrees, lanes.splat(size - 1))
        others |= partial << shift
        useless |= lanes.where_below(degrees, lanes.splat(least)) << shift
        sums = lanes.add(sums, lanes.keep(degrees, members >> shift))
        keys = lanes.shift_left(degrees, lanes.splat(_VERTEX_BITS))
        keys = lanes.either(keys, lanes.numbered_from(64 * word + shift))
        best = lanes.larger(best, lanes.keep(keys, members >> shift & partial))
    return members & ~others, members & useless, lanes.total(sums), lanes.largest(best)


@inline
def _survey_word(
    rows: Words, sets: Words, held: int, word: int, size: int, least: int, words: int
) -> tuple[int, int, int, int]:
    members = sets[held, word]
    universal = useless = ends = best = 0
    while members:
        v = 64 * word + lowest_bit(members)
        members = without_lowest(members)
        degree = degree_within(rows, v, sets, held, words)
        universal |= bit(v) * (degree == size - 1)
        useless |= bit(v) * (degree < least)
        ends += degree
        best = max(best, (degree << _VERTEX_BITS | v) * (degree < size - 1))
    return universal, useless, ends, best


@inline
def survey(
    rows: Words, nodes: Nodes, held: int, span: int, size: int, least_degree: int, words: int
) -> tuple[int, int, int]:
    """Finds the candidates adjacent to all others, and those with too few neighbours to matter.

    Returns the number of edges, the pivot, and its degree. The pivot is the candidate of highest
    degree that is not adjacent to all others.
    """
    sets, ends, best = nodes.candidates, 0, 0
    for word in range(words):
        if VECTOR_POPCOUNT and size * 6 > span:
            seen = _survey_word_by_lanes(rows, sets, held, word, span, size, least_degree, words)
        else:
            seen = _survey_word(rows, sets, held, word, size, least_degree, words)
        nodes.found[UNIVERSAL, word], nodes.found[USELESS, word] = seen[0], seen[1]
        ends += seen[2]
        best = max(best, seen[3])
    return ends >> 1, best & ((1 << _VERTEX_BITS) - 1), best >> _VERTEX_BITS


@inline
def branch_around(rows: Words, nodes: Nodes, held: int, pivot: int, words: int) -> None:
    """Makes the pivot's non-neighbours the branches of a node.

    Once they are searched and removed, the pivot is universal, and the next survey sets it aside.
    """
    for word in range(words):
        itself = bit(pivot) * (word == pivot >> 6)
        nodes.branches[held, word] = nodes.candidates[held, word] & ~rows[word, pivot] & ~itself
