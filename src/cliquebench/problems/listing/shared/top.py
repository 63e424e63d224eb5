"""The top level of every lister: the tasks that threads claim, each a vertex or an edge."""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.colouring import greedy_colours
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import (
    Dag,
    core_members,
    degeneracy_order,
    list_of,
    max_out_degree,
    orient,
    orient_on_threads,
    sorted_by_key,
)
from cliquebench.graph.subgraphs.bitsets import fill, set_stack
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.graph.truss import truss_order
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.sorted_lists import first_at_least
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.listing.shared.leaves import take_edges
from cliquebench.problems.listing.shared.sink import (
    BRANCHES,
    CLIQUES,
    COUNT,
    Sink,
    hold,
    reads_vertices,
    take_listed,
)

VERTICES, EDGES, TRUSS_EDGES = range(3)
_NO_SLOTS = np.zeros(0, np.int64)
_NO_COLOURS = np.zeros(0, np.int32)


class Top(NamedTuple):
    kind: int
    dag: Dag
    tasks: int
    capacity: int  # the most vertices that a top branch can have
    slots: Int64s = _NO_SLOTS  # where each list starts in `dag.neighbours`, for edge tasks
    ranks: Int32s = NO_RANKS  # of the edges in the truss order, by slot
    first_rank: int = 0
    colours: Int32s = _NO_COLOURS  # if the whole graph is coloured
    rule2: bool = False


class Opener(NamedTuple):
    """One thread's workspace. Tasks in a row share their first end, which is marked once."""

    sub: Subgraph
    marked: Int64s  # one element: the vertex whose list is in `mark`
    mark: Int32s  # [vertex]: the rank of its edge to that vertex, or -1
    colour_seen: Int64s
    everyone: Words


def new_opener(top: Top) -> Opener:
    return Opener(
        new_subgraph(top.dag, top.capacity),
        np.full(16, -1, np.int64),
        np.full(len(top.slots), -1, np.int32),
        np.full(top.colours.max(initial=0) + 1, -1, np.int64),
        set_stack(1, top.capacity),
    )


def by_degeneracy(graph: Graph, k: int, threads: int, edge_tasks: bool = False) -> Top:
    """Returns the tasks for the (k - 1)-core in degeneracy order. A task is a vertex or an edge,
    and its candidates are its later neighbours."""
    order = degeneracy_order(graph.csr, k - 1).order
    if edge_tasks and k > 2:  # these tasks need the lists in the order of their vertices
        return _of_dag(orient(graph.csr, order), True)
    return _of_dag(orient_on_threads(graph.csr, order, threads), False)


def by_colour(graph: Graph, k: int, rule2: bool) -> Top:
    """Returns the tasks for the (k - 1)-core, which it colours by falling degree and then orders by
    falling colour."""
    core = np.flatnonzero(core_members(graph.csr, k - 1)).astype(np.int32)
    colour = greedy_colours(graph.csr, sorted_by_key(core, graph.degrees())[::-1].copy())
    order = sorted_by_key(core, colour.max(initial=0) - colour)
    return _of_dag(orient(graph.csr, order), k > 2)._replace(colours=colour[order], rule2=rule2)


def by_truss(graph: Graph, k: int, threads: int) -> Top:
    """Returns the tasks for the edges in truss order. An edge has at most τ candidates: the
    vertices that later edges join to both its ends."""
    if k == 2:
        return by_degeneracy(graph, k, threads)
    edges, first_rank, tau = truss_order(graph.csr, k, threads)
    tasks = len(edges.edge) * (first_rank < edges.m)
    return Top(
        TRUSS_EDGES, edges.as_dag(), tasks, max(tau, 0), edges.offsets, edges.edge, first_rank
    )


def _of_dag(dag: Dag, edge_tasks: bool) -> Top:
    if not edge_tasks:
        return Top(VERTICES, dag, len(dag.vertices), max_out_degree(dag))
    # Common later neighbours are no more than the second longest list, whatever one hub has.
    capacity = int(np.sort(dag.stop - dag.start)[-2:].min()) if len(dag.start) else 0
    slots = np.append(dag.start, len(dag.neighbours))
    return Top(EDGES, dag, len(dag.neighbours), capacity, slots)


@inline
def _first_end(top: Top, slot: int, opener: Opener) -> int:
    u = opener.marked[0]
    if u >= 0 and top.slots[u] <= slot < top.slots[u + 1]:
        return u
    if u >= 0:
        for w in top.dag.neighbours[top.slots[u] : top.slots[u + 1]]:
            opener.mark[w] = -1
    u = opener.marked[0] = first_at_least(top.slots, 0, len(top.slots), slot + 1) - 1
    for other in range(top.slots[u], top.slots[u + 1]):
        opener.mark[top.dag.neighbours[other]] = top.ranks[other] if len(top.ranks) else 0
    return u


@inline
def _truss_candidates(top: Top, u: int, v: int, rank: int, opener: Opener) -> int:
    """Lists the candidates of the edge (u, v), and returns their number, or -1 to skip the task.

    Each edge has a slot at both ends. Only the end of higher degree opens the branch, so that the
    shorter list is read.
    """
    slots, size = top.slots, 0
    if rank < top.first_rank or (slots[u + 1] - slots[u], u - v) < (slots[v + 1] - slots[v], 0):
        return -1
    for slot in range(np.uint64(slots[v]), np.uint64(slots[v + 1])):
        w = top.dag.neighbours[slot]
        opener.sub.vertices[np.uint64(size)] = w
        size += min(opener.mark[np.uint32(w)], top.ranks[slot]) > rank
    return size


@inline
def _dag_candidates(top: Top, slot: int, u: int, v: int, k: int, opener: Opener) -> int:
    colours, size = top.colours, 0
    if len(colours) and (colours[u] < k or colours[v] < k - 1):
        return -1
    for w in list_of(top.dag, v):
        opener.sub.vertices[np.uint64(size)] = w
        size += opener.mark[np.uint32(w)] >= 0
    if top.rule2:
        shown = 0
        for w in opener.sub.vertices[:size]:
            shown += opener.colour_seen[colours[w]] != slot
            opener.colour_seen[colours[w]] = slot
        return size if shown >= k - 2 else 0
    return size


@inline
def _finish_shallow(top: Top, size: int, wanted: int, opener: Opener, sink: Sink) -> int:
    """Finishes a branch that wants only one or two more vertices, and so needs no order. Returns
    its number of cliques."""
    sub, counting = opener.sub, sink.mode == COUNT
    if wanted == 1:
        return take_listed(sink, top.dag.vertices, sub.vertices, size)
    for i in range(size if reads_vertices(sink) else 0):
        sub.vertices[i] = top.dag.vertices[sub.vertices[i]]
    fill(opener.everyone, 0, size, words_for(size))
    return take_edges(sub.vertices, sub.rows, opener.everyone, 0, sink, words_for(size), counting)


@helper
def open_branch(top: Top, task: int, opener: Opener, sink: Sink) -> tuple[int, int]:
    """Builds a task's subgraph, and returns its size and the number of vertices still wanted.

    The size is 0 if the task needs no further search.
    """
    dag, rank = top.dag, ANY_RANK
    task = place_of(top, task)
    if top.kind == VERTICES:
        size, wanted = take_later_neighbours(dag, task, opener.sub), sink.k - 1
        hold(sink, sink.k, dag.vertices[task])
    else:
        u, v, wanted = _first_end(top, task, opener), dag.neighbours[task], sink.k - 2
        if top.kind == TRUSS_EDGES:
            rank = top.ranks[task]
            size = _truss_candidates(top, u, v, rank, opener)
        else:
            size = _dag_candidates(top, task, u, v, sink.k, opener)
        hold(sink, sink.k, dag.vertices[u])
        hold(sink, sink.k - 1, dag.vertices[v])
    sink.tally[BRANCHES] += size >= 0
    if size < wanted:
        return 0, wanted
    if wanted > 1:
        induce(dag, opener.sub, size, top.ranks, rank)
    if wanted > 2:
        return size, wanted
    sink.tally[CLIQUES] += _finish_shallow(top, size, wanted, opener, sink)
    return 0, wanted


@inline
def place_of(top: Top, task: int) -> int:
    """Returns the vertex or slot of a task. Tasks start from the end of the order, so that the
    dense core does not come last."""
    return top.tasks - 1 - task
