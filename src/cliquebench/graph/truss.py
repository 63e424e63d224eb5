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
from cliquebench.graph.order import degeneracy_order
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import Csr, Int32s

_REMOVED = -1


class Truss(NamedTuple):
    graph: EdgeGraph  # whose `edge` holds each edge's rank in the order
    first_rank: int  # no k-clique has an edge of lower rank
    tau: int


def truss_order(csr: Csr, k: int = 2) -> Truss:
    """Orders the edges of the (k - 1)-core. τ is exact if the graph has a k-truss."""
    graph = number_edges(csr, degeneracy_order(csr, k - 1).order)
    support = triangles_per_edge(graph)
    # Where many triangles go with the edges that no k-clique has, counting anew beats peeling.
    while 20 * support.sum(where=support < k - 2, dtype=np.int64) > support.sum(dtype=np.int64):
        kept = Csr(np.zeros_like(graph.offsets), np.empty_like(graph.neighbours))
        _keep_supported(graph, support, k - 2, kept)
        smaller = number_edges(kept, degeneracy_order(kept, k - 1).order)
        graph = smaller._replace(vertices=graph.vertices[smaller.vertices])
        support = triangles_per_edge(graph)
    order, places = np.empty(graph.m + 1, np.int32), graph.new_places()
    first_rank, tau = _peel(graph, graph.later_ends(), support, k - 3, order, places)
    return Truss(graph, first_rank, tau)


@kernel
def _keep_supported(graph: EdgeGraph, support: Int32s, least: int, kept: Csr) -> None:
    size = 0
    for v in range(len(graph.split)):
        for slot in range(graph.offsets[v], graph.offsets[v + 1]):
            kept.neighbours[size] = graph.neighbours[slot]
            size += support[graph.edge[slot]] >= least
        kept.offsets[v + 1] = size


@inline
def _remove(
    graph: EdgeGraph,
    u: int,
    v: int,
    support: Int32s,
    level: int,
    order: Int32s,
    tail: int,
    places: Int32s,
) -> int:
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
    graph: EdgeGraph,
    later_end: Int32s,
    support: Int32s,
    first_level: int,
    order: Int32s,
    places: Int32s,
) -> tuple[int, int]:
    """Removes the edges level by level, as the degeneracy order does vertices."""
    head = tail = first_rank = tau = 0
    level = first_level
    while tail < len(support):
        lowest = len(support)
        for edge in range(len(support)):
            if 0 <= support[edge] <= level:
                order[tail] = edge
                tail += 1
                tau = level
            lowest = min(lowest, support[edge] & 0x7FFFFFFF)  # a removed edge's is then huge
        while head < tail < len(support):  # once all edges are queued, their order is settled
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
        level = max(level + 1, lowest)
    for rank in range(len(support)):
        support[order[rank]] = rank
    for slot in range(len(graph.edge)):
        graph.edge[slot] = support[graph.edge[slot]]
    return first_rank, tau
