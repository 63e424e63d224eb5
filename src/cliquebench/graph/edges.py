"""A renumbered copy of a graph in which every edge has a number, and its triangles are known."""

from typing import NamedTuple

import numpy as np

from cliquebench.base.errors import TooLarge
from cliquebench.graph.order import Dag, neighbours_of, positions
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.sorted_lists import common_places, first_at_least
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, task_queue
from cliquebench.kernels.types import PADDING, Csr, Int32s, Int64s


class EdgeGraph(NamedTuple):
    """A graph with numbered edges. Each list is sorted, so a vertex's earlier neighbours stand
    before `split`, and its later neighbours from there on.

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
        """Returns a row for each edge, with its earlier end and its later end."""
        later = self.later_ends()
        slots = np.arange(self.m) + (self.offsets - self.first_edge)[later]
        return np.column_stack((self.neighbours[slots], later))

    def new_places(self) -> Int32s:
        """Returns an array with room for what `common_places` finds in any vertex's list."""
        return np.empty((2, np.diff(self.offsets).max(initial=0) + 2), np.int32)


def number_edges(csr: Csr, order: Int32s) -> EdgeGraph:
    """Returns the subgraph on the vertices of `order`, renumbered by it, with numbered edges."""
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


def triangles_per_edge(graph: EdgeGraph, threads: int = 1) -> Int32s:
    """Returns the number of triangles on each edge."""
    support, n = np.zeros(graph.m, np.int32), len(graph.split)
    longest, queue = int((graph.offsets[1:] - graph.split).max(initial=0)), task_queue(n, threads)

    def work() -> None:
        place_of, hits = np.full(n, -1, np.int32), np.empty(longest + 1, np.int64)
        own = np.zeros(longest, np.int32)
        _count_triangles(graph, place_of, hits, own, support, threads > 1, queue)

    run_threads(work, queue, threads)
    return support


@inline
def earlier_end(graph: EdgeGraph, edge: int, later_end: int) -> int:
    return graph.neighbours[graph.offsets[later_end] + edge - graph.first_edge[later_end]]


@inline
def edge_between(graph: EdgeGraph, u: int, v: int) -> int:
    """Returns the number of the edge between u and v, which must exist."""
    low = min(u, v)
    return graph.edge[
        first_at_least(graph.neighbours, graph.split[low], graph.offsets[low + 1], max(u, v))
    ]


@inline
def shared_slots(graph: EdgeGraph, u: int, v: int, places: Int32s) -> int:
    """Writes to `places` where the common neighbours of u and v stand in the two lists, and returns
    their number."""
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
    """Fills the sorted lists, and numbers the edges.

    When the loop reaches v, all its earlier neighbours have already been written to its list.
    """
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


@inline
def _add(support: Int32s, edge: int, amount: int, is_shared: bool) -> None:
    if is_shared:
        fetch_add(support, edge, amount)
    else:
        support[np.uint64(edge)] += amount


@kernel
def _count_triangles(
    graph: EdgeGraph,
    place_of: Int32s,
    hits: Int64s,
    own: Int32s,
    support: Int32s,
    is_shared: bool,
    queue: Int64s,
) -> None:
    """Finds each triangle from its first vertex u. The two edges at u are tallied in `own`, so that
    only the third needs an atomic addition when threads share `support`."""
    offsets, split, neighbours, edge = graph[:4]
    u = next_task(queue, -1)
    while u >= 0:
        for slot in range(split[u], offsets[u + 1]):
            place_of[neighbours[slot]] = slot - split[u]
        for slot in range(split[u], offsets[u + 1]):
            v, found = neighbours[slot], 0
            for onward in range(np.uint64(split[v]), np.uint64(offsets[v + 1])):
                hits[np.uint64(found)] = onward
                found += place_of[np.uint32(neighbours[onward])] >= 0
            own[slot - split[u]] += found
            for hit in hits[:found]:
                _add(support, edge[np.uint64(hit)], 1, is_shared)
                own[np.uint32(place_of[np.uint32(neighbours[np.uint64(hit)])])] += 1
        for slot in range(split[u], offsets[u + 1]):
            _add(support, edge[slot], own[slot - split[u]], is_shared)
            place_of[neighbours[slot]], own[slot - split[u]] = -1, 0
        u = next_task(queue, u)
