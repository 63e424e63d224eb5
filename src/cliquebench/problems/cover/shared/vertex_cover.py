"""The four vertex cover heuristics of section 5.2, each on one layer of the hierarchy.

A layer is never copied out. It is the vertices whose `level` has reached its number, and a
heuristic covers its edges by raising vertices one level. That keeps the memory at O(n).
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import list_of
from cliquebench.kernels.buckets import Buckets, empty_into, file_under, new_buckets
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.prefetch import AHEAD, prefetch, prefetch_lists
from cliquebench.kernels.types import Int32s, Lists

HEURISTICS = ("rd", "lr", "ll", "sll")
RD, LR, LL, SLL = range(4)


class Layers(NamedTuple):
    level: Int32s  # the highest i with the vertex in R_i, or -1 outside R_0
    degree: Int32s  # within the current layer
    uncovered: Int32s  # RD: a vertex's edges that no chosen vertex covers yet
    buckets: Buckets  # RD: the vertices, each under a number of uncovered edges that it once had
    batch: Int32s  # RD: the vertices of one bucket


def new_layers(level: Int32s, max_degree: int) -> Layers:
    degree, uncovered, batch = (np.empty(len(level), np.int32) for _ in range(3))
    return Layers(level, degree, uncovered, new_buckets(len(level), max_degree), batch)


@inline
def _still_has(layers: Layers, v: int, count: int) -> bool:
    """Returns whether v has `count` uncovered edges. If it has fewer, it changes its bucket."""
    left = layers.uncovered[v]
    if 0 < left < count:
        file_under(layers.buckets, left, v)
    return left == count


@inline
def _most_uncovered_first(lists: Lists, members: Int32s, layers: Layers) -> None:
    """Covers a layer by RD, which always takes a vertex with the most uncovered edges.

    Counts only fall, so a vertex changes its bucket when it is met, and not at every decrement.
    """
    uncovered, batch, most = layers.uncovered, layers.batch, 0
    for v in members[::-1]:
        uncovered[v] = layers.degree[v]
        most = max(most, uncovered[v])
        if uncovered[v]:
            file_under(layers.buckets, uncovered[v], v)
    for count in range(most, 0, -1):
        size, kept = empty_into(layers.buckets, count, batch), 0
        for i in range(size):  # most have fallen by now, and need no list fetched
            prefetch(uncovered, batch[min(i + 4 * AHEAD, size - 1)])
            batch[kept] = batch[i]
            kept += _still_has(layers, batch[i], count)
        for i in range(kept):
            prefetch_lists(lists.start, lists.neighbours, batch, i, kept)
            coming = batch[min(i + AHEAD, kept - 1)]
            prefetch(layers.level, coming)
            prefetch(uncovered, coming)
            if _still_has(layers, batch[i], count):
                layers.level[batch[i]] += 1
                for w in list_of(lists, batch[i]):
                    uncovered[np.uint32(w)] -= 1


@inline
def _has_open_edge(lists: Lists, u: int, layer: int, layers: Layers, by_degree: bool) -> bool:
    """Returns whether u has a later neighbour in the layer that is outside the cover.

    The order is by number or, with `by_degree`, by falling degree and then by number.
    """
    for v in list_of(lists, u):
        if layers.level[v] == layer:
            lead = layers.degree[u] - layers.degree[v] if by_degree else 0
            if lead > 0 or (lead == 0 and v > u):
                return True
    return False


@helper
def cover_layer(lists: Lists, members: Int32s, layer: int, heuristic: int, layers: Layers) -> None:
    """Finds a vertex cover of one layer, and raises its vertices by one level.

    `members` holds the layer's vertices, in rising order.
    """
    level = layers.level
    if heuristic == RD:
        _most_uncovered_first(lists, members, layers)
    elif heuristic == LR:
        for v in members:
            if level[v] == layer:
                for w in list_of(lists, v):
                    level[w] += level[w] == layer
    else:
        for u in members:
            level[u] += _has_open_edge(lists, u, layer, layers, heuristic == SLL)
