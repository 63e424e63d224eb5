"""Greedy colouring of a whole graph. Colours count from 1, and 0 means not coloured."""

import numpy as np

from cliquebench.graph.order import neighbours_of
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.types import Csr, Int32s


def greedy_colours(csr: Csr, order: Int32s) -> Int32s:
    """Returns the colours of the vertices, where each vertex of `order` in turn takes the least
    colour that no neighbour has."""
    n = len(csr.offsets) - 1
    colour = np.zeros(n, np.int32)
    _colour_in_order(csr, order, colour, np.full(n + 2, -1, np.int32))
    return colour


@inline
def mark_neighbour_colours(csr: Csr, v: int, colour: Int32s, seen_by: Int32s) -> None:
    for w in neighbours_of(csr, v):
        seen_by[colour[w]] = v


@inline
def least_unmarked_colour(v: int, seen_by: Int32s) -> int:
    least = 1
    while seen_by[least] == v:
        least += 1
    return least


@kernel
def _colour_in_order(csr: Csr, order: Int32s, colour: Int32s, seen_by: Int32s) -> None:
    for i, v in enumerate(order):
        prefetch_lists(csr.offsets, csr.neighbours, order, i, len(order))
        mark_neighbour_colours(csr, v, colour, seen_by)
        colour[v] = least_unmarked_colour(v, seen_by)
