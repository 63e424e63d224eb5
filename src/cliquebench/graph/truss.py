"""The truss order of edges, in which no edge has more than τ triangles with later edges.

Edges are peeled in rounds. A round removes the edges with at most as many triangles as the current
level, and those that thus fall to the level form the next round. Threads share a large round.
"""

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
from cliquebench.kernels.threads import (
    end_if_stopped,
    fetch_add,
    next_task,
    run_threads,
    task_queue,
)
from cliquebench.kernels.types import Csr, Int32s, Int64s

_REMOVED, _LEAVING = -1, -2  # in place of an edge's support
_HEAD, _TAIL = range(2)
_SHARED_ROUND = 1 << 16  # edges times their level; a smaller round is over before threads start
_SCANNED = 1 << 18  # edges in one task of a scan


class Truss(NamedTuple):
    graph: EdgeGraph  # whose `edge` holds each edge's rank in the order
    first_rank: int  # no k-clique has an edge of lower rank
    tau: int


class _Peeling(NamedTuple):
    graph: EdgeGraph
    later_end: Int32s
    support: Int32s  # the triangles that each edge still has
    order: Int32s  # the removed edges, and from the head to the tail those of the current round
    ends: Int64s  # the head and the tail


def truss_order(csr: Csr, k: int = 2, threads: int = 1) -> Truss:
    """Returns the truss order of the edges of the (k - 1)-core. Its τ is exact if the graph has a
    k-truss."""
    graph = number_edges(csr, degeneracy_order(csr, k - 1).order)
    support = triangles_per_edge(graph, threads)
    # Where many triangles go with the edges that no k-clique has, counting anew beats peeling.
    while 20 * support.sum(where=support < k - 2, dtype=np.int64) > support.sum(dtype=np.int64):
        kept = Csr(np.zeros_like(graph.offsets), np.empty_like(graph.neighbours))
        _keep_supported(graph, support, k - 2, kept)
        smaller = number_edges(kept, degeneracy_order(kept, k - 1).order)
        graph = smaller._replace(vertices=graph.vertices[smaller.vertices])
        support = triangles_per_edge(graph, threads)
    order, ends = np.empty(graph.m + 1, np.int32), np.zeros(2, np.int64)
    first_rank, tau = _peel(_Peeling(graph, graph.later_ends(), support, order, ends), k, threads)
    _rank_edges(graph, order, support)
    return Truss(graph, first_rank, tau)


def _peel(peeling: _Peeling, k: int, threads: int) -> tuple[int, int]:
    """Fills the order. Returns the number of edges that no k-clique has, and τ."""
    ends, m, places = peeling.ends, peeling.graph.m, peeling.graph.new_places()
    level, first_rank, tau, alone = k - 3, 0, 0, task_queue(0, 1)
    if threads > 1:  # an empty round loads the kernel, which a small warm-up graph would not
        _remove_shared(peeling, peeling.order[:0], level, places, alone)
    while ends[_TAIL] < m:
        lowest = _start_level(peeling, level, threads)
        tau = level if ends[_HEAD] < ends[_TAIL] else tau
        longest = _SHARED_ROUND // max(level, 1) if threads > 1 else m
        while _remove_small_rounds(peeling, level, longest, places, alone):
            _remove_round_on_threads(peeling, level, threads)
        if level == k - 3:
            first_rank = int(ends[_TAIL])
        level = max(level + 1, lowest)
    return first_rank, tau


def _start_level(peeling: _Peeling, level: int, threads: int) -> int:
    """Queues the edges with at most `level` triangles. Returns the fewest that any edge has."""
    tasks = -(-peeling.graph.m // _SCANNED)
    queue, threads = task_queue(tasks, threads), min(threads, tasks)
    if threads == 1:
        return _scan(peeling, level, queue)
    lowest = min(run_threads(lambda: _scan(peeling, level, queue), queue, threads))
    _sort_round(peeling)
    return lowest


def _remove_round_on_threads(peeling: _Peeling, level: int, threads: int) -> None:
    leaving = peeling.order[slice(*peeling.ends)]
    queue = task_queue(len(leaving), threads)
    peeling.support[leaving], peeling.ends[_HEAD] = _LEAVING, peeling.ends[_TAIL]

    def work() -> None:
        _remove_shared(peeling, leaving, level, peeling.graph.new_places(), queue)

    run_threads(work, queue, threads)
    peeling.support[leaving] = _REMOVED
    _sort_round(peeling)


def _sort_round(peeling: _Peeling) -> None:
    """Sorts the queued edges, since threads queue them in an order that differs from run to run."""
    peeling.order[slice(*peeling.ends)].sort()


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
    """Takes the triangles on the edge (u, v) from the support of their other edges, and returns the
    queue's new tail. An edge whose support falls to the level joins the queue."""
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
def _scan(peeling: _Peeling, level: int, queue: Int64s) -> int:
    support, lowest = peeling.support, 0x7FFFFFFF
    task = next_task(queue, -1)
    while task >= 0:
        stop = min((task + 1) * _SCANNED, len(support))
        for first in range(task * _SCANNED, stop, 256):
            least = np.int32(0x7FFFFFFF)
            for edge in range(np.uint64(first), np.uint64(min(first + 256, stop))):
                least = min(least, np.int32(support[edge] & 0x7FFFFFFF))  # huge, if it is removed
            lowest = min(lowest, int(least))
            for edge in range(first, min(first + 256, stop) if least <= level else 0):
                if 0 <= support[edge] <= level:
                    peeling.order[fetch_add(peeling.ends, _TAIL, 1)] = edge
        task = next_task(queue, task)
    return lowest


@kernel
def _remove_small_rounds(
    peeling: _Peeling, level: int, longest: int, places: Int32s, queue: Int64s
) -> bool:
    """Removes the queued edges on one thread, until the level ends.

    Returns True if it stops early, because more than `longest` edges are waiting.
    """
    graph, later_end, support, order, ends = peeling
    head, tail = ends[_HEAD], ends[_TAIL]
    end_if_stopped(queue)
    # Once all edges are queued, their order is settled.
    while head < tail < len(support) and tail - head <= longest:
        end_if_stopped(queue)
        edge = order[head]
        head += 1
        if support[edge]:
            v = later_end[edge]
            u = earlier_end(graph, edge, v)
            tail = _remove(graph, u, v, support, level, order, tail, places)
        support[edge] = _REMOVED
    ends[_HEAD], ends[_TAIL] = head, tail
    return tail < len(support) and tail - head > longest


@inline
def _lose_triangle(peeling: _Peeling, side: int, other: int, edge: int, level: int) -> None:
    """Takes a triangle from the support of `side`, and queues that edge if it falls to the level.

    If `edge` and `other` leave in the same round, only the one with the lower number does this.
    """
    support = peeling.support
    is_mine = support[other] >= 0 or (support[other] == _LEAVING and edge < other)
    if is_mine and support[side] > level and fetch_add(support, side, -1) == level + 1:
        peeling.order[fetch_add(peeling.ends, _TAIL, 1)] = side


@kernel
def _remove_shared(
    peeling: _Peeling, leaving: Int32s, level: int, places: Int32s, queue: Int64s
) -> None:
    graph, task = peeling.graph, next_task(queue, -1)
    while task >= 0:
        edge = leaving[task]
        v = peeling.later_end[edge]
        u = earlier_end(graph, edge, v)
        for i in range(shared_slots(graph, u, v, places)):
            at_u = graph.edge[graph.offsets[u] + places[0, i]]
            at_v = graph.edge[graph.offsets[v] + places[1, i]]
            _lose_triangle(peeling, at_u, at_v, edge, level)
            _lose_triangle(peeling, at_v, at_u, edge, level)
        task = next_task(queue, task)


@kernel
def _rank_edges(graph: EdgeGraph, order: Int32s, rank_of: Int32s) -> None:
    for rank in range(len(rank_of)):
        rank_of[order[rank]] = rank
    for slot in range(len(graph.edge)):
        graph.edge[slot] = rank_of[graph.edge[slot]]
