"""Finds a long end of the order that is a join of small parts, such as a large clique.

Root by root, such an end would be cut out and split anew for each of its vertices, which takes the
third or fourth power of its length. As one set it splits once.
"""

import numpy as np

from cliquebench.graph.subgraphs.blocks import BlockLists, mark_neighbours
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import Int32s

_LARGEST_PART, _SHORTEST = 64, 128


def joined_end(lists: BlockLists, most_neighbours: int) -> int:
    """Returns the length of the longest end whose complement has only small components, or 0."""
    longest = min(most_neighbours + _LARGEST_PART, len(lists.places))
    marks, parents = np.full((2, longest), -1, np.int32)
    length = _grow(lists, marks, parents)
    return length if length >= _SHORTEST else 0


@inline
def _part_of(parents: Int32s, v: int) -> int:
    while parents[v] >= 0:
        v = parents[v]
    return v


@kernel
def _grow(lists: BlockLists, marks: Int32s, parents: Int32s) -> int:
    """Returns the length of the longest end whose complement has only small components.

    It adds vertices from the end of the order, and unites each with its non-neighbours. The parent
    of a component's first vertex is minus the component's size.
    """
    first = len(lists.places) - len(marks)
    for v in range(len(marks) - 1, -1, -1):
        mark_neighbours(lists, first + v, marks, first)
        for w in range(v + 1, len(marks)):
            part = v if marks[w] == first + v else _part_of(parents, w)
            if part != v:
                parents[v] += parents[part]
                parents[part] = v
        if -parents[v] > _LARGEST_PART:
            return len(marks) - 1 - v
    return len(marks)
