"""Gramm's Rules 1 and 2 on the whole graph, in its own lists.

Rule 1 deletes a vertex whose edges are all covered. Rule 2 takes an uncovered edge with its common
neighbours, if they form a clique. Only a deletion can make Rule 2 fit anew, so after the first pass
an edge is looked at again only if both its ends have lost a neighbour.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.edges import EdgeGraph, shared_slots
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.reserved import room
from cliquebench.kernels.sorted_lists import common_places
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.types import PADDING, Int32s
from cliquebench.problems.ecc.shared.cover import Cover, close_clique, new_cover


class Reduced(NamedTuple):
    graph: EdgeGraph
    cover: Cover  # the cliques that the rules took
    open_edges: Int32s  # [vertex]: its uncovered edges
    # [clique]: the edge that forced it. No clique holds two, or one and an open edge.
    reasons: Int32s


def reduce_sparse(graph: EdgeGraph) -> Reduced:
    cover = new_cover(graph)._replace(members=room(2**40, np.int32))
    open_edges = np.diff(graph.offsets).astype(np.int32)
    common = np.zeros(cover.places.shape[1] + PADDING + 2, np.int32)
    reasons = np.empty(graph.m, np.int32)
    _reduce(graph, cover, open_edges, np.zeros(len(open_edges), np.int32), common, reasons)
    return Reduced(graph, cover, open_edges, reasons[: cover.size[0]])


@inline
def _later_within(graph: EdgeGraph, members: Int32s, i: int, size: int, places: Int32s) -> int:
    u = members[i]
    return common_places(
        members, i + 1, size, graph.neighbours, graph.split[u], graph.offsets[u + 1], places
    )


@inline
def _is_clique(graph: EdgeGraph, members: Int32s, size: int, places: Int32s) -> bool:
    for i in range(size - 1):
        if _later_within(graph, members, i, size, places) < size - 1 - i:
            return False
    return True


@inline
def _take(
    graph: EdgeGraph,
    members: Int32s,
    size: int,
    cover: Cover,
    open_edges: Int32s,
    due: Int32s,
    turn: int,
) -> None:
    start = cover.offsets[cover.size[0]]
    if start + size + PADDING > len(cover.members):
        raise MemoryError("the cliques do not fit the memory")
    for i in range(size):
        u = cover.members[start + i] = members[i]
        for j in range(_later_within(graph, members, i, size, cover.places)):
            slot = graph.split[u] + cover.places[1, j]
            cover.times[graph.edge[slot]] += 1
            if cover.times[graph.edge[slot]] == 1:
                open_edges[u] -= 1
                open_edges[graph.neighbours[slot]] -= 1
    close_clique(cover, start + size)
    for u in members[:size]:
        if open_edges[u] == 0:
            for w in graph.neighbours[graph.offsets[u] : graph.offsets[u + 1]]:
                due[w] = turn + 1


@kernel
def _reduce(
    graph: EdgeGraph, cover: Cover, open_edges: Int32s, due: Int32s, common: Int32s, reasons: Int32s
) -> None:
    turn, before = 0, -1
    while cover.size[0] > before:
        before = cover.size[0]
        for u in range(len(open_edges)):
            for slot in range(graph.split[u], graph.offsets[u + 1] if due[u] >= turn else 0):
                v, size = graph.neighbours[slot], 0
                if due[v] < turn or cover.times[graph.edge[slot]]:
                    continue
                for i in range(shared_slots(graph, u, v, cover.places)):
                    common[size] = graph.neighbours[graph.offsets[u] + cover.places[0, i]]
                    size += open_edges[common[size]] > 0
                if _is_clique(graph, common, size, cover.places):
                    common[size], common[size + 1] = u, v
                    reasons[cover.size[0]] = graph.edge[slot]
                    sort_few(common, size + 2)
                    _take(graph, common, size + 2, cover, open_edges, due, turn)
        turn += 1
