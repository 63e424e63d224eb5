"""A lower bound on edge covers: edges of which no two lie in one clique each need their own."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, shared_slots, triangles_per_edge
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.sorted_lists import common_places
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.types import PADDING, Csr, Flags, Int32s, Int64s


def independent_edges(graph: EdgeGraph, is_open: Flags) -> Int64s:
    """Returns open edges of which no two lie in one clique.

    It chooses them greedily, and starts with the edges that are in the fewest triangles.
    """
    order = np.flatnonzero(is_open)
    order = order[np.argsort(triangles_per_edge(graph)[order], kind="stable")]
    places = graph.new_places()
    near = np.zeros(places.shape[1] + PADDING, np.int32)
    return order[: _choose(graph, graph.ends(), order, is_open.copy(), near, places)]


@kernel
def _choose(
    graph: EdgeGraph, ends: Int32s, order: Int64s, free: Flags, near: Int32s, places: Int32s
) -> int:
    chosen = 0
    for edge in order:
        if not free[edge]:
            continue
        order[chosen], chosen = edge, chosen + 1
        u, v = ends[edge, 0], ends[edge, 1]
        size = shared_slots(graph, u, v, places) + 2
        for i in range(size - 2):
            near[i] = graph.neighbours[graph.offsets[u] + places[0, i]]
        near[size - 2], near[size - 1] = u, v
        sort_few(near, size)
        for i in range(size - 1):
            first, stop = graph.split[near[i]], graph.offsets[near[i] + 1]
            for j in range(common_places(near, i + 1, size, graph.neighbours, first, stop, places)):
                free[graph.edge[first + places[1, j]]] = False
    return chosen


def edges_of_non_neighbours(graph: Graph) -> Int32s:
    """Returns one edge at each vertex of an independent set, so that no two lie in one clique.

    This gives a weaker bound than `independent_edges`, but takes only linear time.
    """
    degrees, csr = graph.degrees(), graph.csr
    order = np.argsort(degrees, kind="stable")
    non_neighbours = order[: _choose_non_neighbours(csr, order, degrees > 0)]
    return np.column_stack((non_neighbours, csr.neighbours[csr.offsets[non_neighbours]])).astype(
        np.int32
    )


@kernel
def _choose_non_neighbours(csr: Csr, order: Int64s, free: Flags) -> int:
    chosen = 0
    for v in order:
        if free[v]:
            order[chosen], chosen = v, chosen + 1
            for slot in range(csr.offsets[v], csr.offsets[v + 1]):
                free[csr.neighbours[slot]] = False
    return chosen
