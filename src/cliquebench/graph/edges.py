"""A renumbered copy of a graph in which every edge has a number, and its triangles are known."""

from typing import NamedTuple

import numpy as np

from cliquebench.base.errors import TooLarge
from cliquebench.graph.order import Dag, neighbours_of, positions
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.sorted_lists import common_places, first_at_least
from cliquebench.kernels.types import PADDING, Csr, Int32s, Int64s


class EdgeGraph(NamedTuple):
    """Lists are sorted, so a vertex's earlier neighbours stand before `split`, and the later after.

    Edges are numbered by their later end, and then by their earlier one.
    """

    offsets: Int64s
    split: Int64s
    neighbours: Int32s
    edge: Int32s  # the number of the edge in each slot
    first_edge: Int64s  # the first edge whose later end is this vertex
    vertices: Int32s  # the graph's vertex at each position

    @property
    def m(self) -> int:
        return int(self.first_edge[-1])

    def as_dag(self) -> Dag:
        return Dag(self.split, self.offsets[1:], self.neighbours, self.vertices)

    def later_ends(self) -> Int32s:
        return np.repeat(np.arange(len(self.split), dtype=np.int32), np.diff(self.first_edge))

    def ends(self) -> Int32s:
        """Each edge as a row of its earlier and its later end."""
        later = self.later_ends()
        slots = np.arange(self.m) + (self.offsets - self.first_edge)[later]
        return np.column_stack((self.neighbours[slots], later))

    def new_places(self) -> Int32s:
        """Room for what `common_places` finds in one vertex's list."""
        return np.empty((2, np.diff(self.offsets).max(initial=0) + 2), np.int32)


def number_edges(csr: Csr, order: Int32s) -> EdgeGraph:
    """The subgraph on the vertices of `order`, renumbered by it."""
    position = positions(order, len(csr.offsets) - 1)
    offsets = np.zeros(len(order) + 1, np.int64)
    _measure_lists(csr, order, position, offsets)
    if offsets[-1] // 2 >= 2**31:
        raise TooLarge("this algorithm numbers the edges, and takes fewer than 2^31")
    graph = EdgeGraph(
        offsets,
        np.empty(len(order), np.int64),
        np.zeros(offsets[-1] + PADDING, np.int32),
        np.empty(offsets[-1], np.int32),
        np.zeros(len(order) + 1, np.int64),
        order,
    )
    _fill_lists(csr, position, offsets[:-1].copy(), graph)
    return graph


def triangles_per_edge(graph: EdgeGraph) -> Int32s:
    support, n = np.zeros(graph.m, np.int32), len(graph.split)
    _count_triangles(graph, np.full(n, -1, np.int32), np.empty(n + 1, np.int64), support)
    return support


@inline
def earlier_end(graph: EdgeGraph, edge: int, later_end: int) -> int:
    return graph.neighbours[graph.offsets[later_end] + edge - graph.first_edge[later_end]]


@inline
def edge_between(graph: EdgeGraph, u: int, v: int) -> int:
    """The number of an edge that exists."""
    low = min(u, v)
    return graph.edge[
        first_at_least(graph.neighbours, graph.split[low], graph.offsets[low + 1], max(u, v))
    ]


@inline
def shared_slots(graph: EdgeGraph, u: int, v: int, places: Int32s) -> int:
    """The common neighbours, as their places in the lists of u and of v."""
    offsets, neighbours = graph.offsets, graph.neighbours
    return common_places(
        neighbours, offsets[u], offsets[u + 1], neighbours, offsets[v], offsets[v + 1], places
    )


@kernel
def _measure_lists(csr: Csr, order: Int32s, position: Int32s, offsets: Int64s) -> None:
    for i in range(len(order)):
        prefetch_lists(csr.offsets, csr.neighbours, order, i, len(order))
        degree = 0
        for w in neighbours_of(csr, order[i]):
            degree += position[w] >= 0
        offsets[i + 1] = offsets[i] + degree


@kernel
def _fill_lists(csr: Csr, position: Int32s, cursor: Int64s, graph: EdgeGraph) -> None:
    """When v's turn comes, its earlier neighbours have all written themselves into its list."""
    for v in range(len(graph.split)):
        prefetch_lists(csr.offsets, csr.neighbours, graph.vertices, v, len(graph.split))
        start, first = graph.offsets[v], graph.first_edge[v]
        graph.split[v] = cursor[v]
        graph.first_edge[v + 1] = first + cursor[v] - start
        for slot in range(start, cursor[v]):
            u = graph.neighbours[slot]
            graph.edge[slot] = graph.edge[cursor[u]] = first + slot - start
            graph.neighbours[cursor[u]] = v
            cursor[u] += 1
        for w in neighbours_of(csr, graph.vertices[v]):
            if position[w] > v:
                graph.neighbours[cursor[position[w]]] = v
                cursor[position[w]] += 1


@kernel
def _count_triangles(graph: EdgeGraph, edge_to: Int32s, hits: Int64s, support: Int32s) -> None:
    offsets, split, neighbours, edge = graph[:4]
    for u in range(len(split)):
        for slot in range(split[u], offsets[u + 1]):
            edge_to[neighbours[slot]] = edge[slot]
        for slot in range(split[u], offsets[u + 1]):
            v, found = neighbours[slot], 0
            for onward in range(split[v], offsets[v + 1]):
                hits[found] = onward
                found += edge_to[neighbours[onward]] >= 0
            support[edge[slot]] += found
            for onward in hits[:found]:
                support[edge[onward]] += 1
                support[edge_to[neighbours[onward]]] += 1
        for slot in range(split[u], offsets[u + 1]):
            edge_to[neighbours[slot]] = -1
