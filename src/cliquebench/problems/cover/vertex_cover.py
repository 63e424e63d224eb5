"""The four vertex cover heuristics of section 5.2, each on one layer of the hierarchy.

A layer is never copied out. It is the vertices whose `level` has reached its number, and a
heuristic covers its edges by raising vertices one level. That keeps the memory at O(n).
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.jit import helper, inline
from cliquebench.graph.order import list_of
from cliquebench.graph.prefetch import prefetch
from cliquebench.graph.types import Int32s, Lists

HEURISTICS = ("rd", "lr", "ll", "sll")
RD, LR, LL, SLL = range(4)


class Layers(NamedTuple):
    level: Int32s  # the highest i with the vertex in R_i, or -1 outside R_0
    degree: Int32s  # within the current layer
    uncovered: Int32s  # RD: a vertex's edges that no chosen vertex covers yet
    bucket: Int32s  # RD: the first vertex filed under each number of uncovered edges
    following: Int32s  # RD: the next vertex in the same bucket


def new_layers(level: Int32s, max_degree: int) -> Layers:
    degree, uncovered, following = (np.empty(len(level), np.int32) for _ in range(3))
    return Layers(level, degree, uncovered, np.full(max_degree + 1, -1, np.int32), following)


@inline
def _file(layers: Layers, v: int) -> None:
    layers.following[v] = layers.bucket[layers.uncovered[v]]
    layers.bucket[layers.uncovered[v]] = v


@inline
def _most_uncovered_first(lists: Lists, members: Int32s, layers: Layers) -> None:
    """RD. Counts only fall, so a vertex is refiled when it is met, not at every decrement."""
    uncovered, most = layers.uncovered, 0
    for v in members[::-1]:
        uncovered[v] = layers.degree[v]
        most = max(most, uncovered[v])
        _file(layers, v)
    for count in range(most, 0, -1):
        while layers.bucket[count] >= 0:
            v = layers.bucket[count]
            coming = layers.bucket[count] = layers.following[v]
            prefetch(layers.following, coming)
            prefetch(uncovered, coming)
            prefetch(lists.start, coming)
            if uncovered[v] < count:
                _file(layers, v)
            else:
                layers.level[v] += 1
                for w in list_of(lists, v):
                    uncovered[np.uint32(w)] -= 1


@inline
def _has_open_edge(lists: Lists, u: int, layer: int, layers: Layers, by_degree: bool) -> bool:
    """Whether a neighbour outside the cover comes after u: by id, or by falling degree first."""
    for v in list_of(lists, u):
        if layers.level[v] == layer:
            lead = layers.degree[u] - layers.degree[v] if by_degree else 0
            if lead > 0 or (lead == 0 and v > u):
                return True
    return False


@helper
def cover_layer(lists: Lists, members: Int32s, layer: int, heuristic: int, layers: Layers) -> None:
    """`members` are the layer's vertices, in rising order."""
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
