"""The truss order of edges, in which no edge has more than τ triangles with later edges."""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.edges import (
    EdgeGraph,
    earlier_end,
    number_edges,
    shared_slots,
    triangles_per_edge,
)
from cliquebench.graph.jit import inline, kernel
from cliquebench.graph.order import degeneracy_order
from cliquebench.graph.types import Csr, Int32s

_REMOVED = -1


class Truss(NamedTuple):
    graph: EdgeGraph  # whose `edge` holds each edge's rank in the order
    first_rank: int  # no k-clique has an edge of lower rank
    tau: int


def truss_order(csr: Csr, k: int = 2) -> Truss:
    """Orders the edges of the (k - 1)-core. τ is exact if the graph has a k-truss."""
    graph = number_edges(csr, degeneracy_order(csr, k - 1).order)
    support, order = triangles_per_edge(graph), np.empty(graph.m + 1, np.int32)
    places = graph.new_places()
    first_rank, tau = _peel(graph, graph.later_ends(), support, k - 3, order, places)
    return Truss(graph, first_rank, tau)


@inline
def _remove(
    graph: EdgeGraph, u: int, v: int, support: Int32s, level: int, order: Int32s, tail: int,
    places: Int32s,
) -> int:  # fmt: skip
    """Breaks the triangles on u and v. An edge that thus falls to the level joins the queue."""
    offsets = graph.offsets
    for i in range(shared_slots(graph, u, v, places)):
        sides = graph.edge[offsets[u] + places[0, i]], graph.edge[offsets[v] + places[1, i]]
        whole = (support[sides[0]] | support[sides[1]]) >= 0
        for side in sides:
            support[side] -= whole
            order[tail] = side
            tail += whole & (support[side] == level)
    return tail


@kernel
def _peel(
    graph: EdgeGraph, later_end: Int32s, support: Int32s, first_level: int, order: Int32s,
    places: Int32s,
) -> tuple[int, int]:  # fmt: skip
    """Removes the edges level by level, as the degeneracy order does vertices."""
    head = tail = first_rank = tau = 0
    level = first_level
    while tail < len(support):
        for edge in range(len(support)):
            if 0 <= support[edge] <= level:
                order[tail] = edge
                tail += 1
                tau = level
        while head < tail:
            edge = order[head]
            head += 1
            if support[edge]:
                v = later_end[edge]
                tail = _remove(
                    graph, earlier_end(graph, edge, v), v, support, level, order, tail, places
                )
            support[edge] = _REMOVED
        if level == first_level:
            first_rank = tail
        level += 1
    for rank in range(len(support)):
        support[order[rank]] = rank
    for slot in range(len(graph.edge)):
        graph.edge[slot] = support[graph.edge[slot]]
    return first_rank, tau
