"""g-ALG: Kellerman's heuristic with Gramm's speed-up, then the removal of redundant cliques.

Each vertex v joins the cliques that lie within its earlier neighbours W, and then starts new ones
from the largest overlaps of old cliques with what is left of W. Gramm keeps those overlaps in
tables, for every later vertex. `tables=stored` does so (`shared/overlaps.py`), and scans a vertex's
column for each largest overlap. By default a column is only filled at its vertex's turn, by the
same increments, and a heap finds the largest. Both give one cover.

Route: `shared/chains.py` holds the cliques as they grow, and `shared/cover.py` removes the
redundant ones.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, edge_between, number_edges
from cliquebench.graph.order import degree_order, list_of
from cliquebench.kernels.heap import ITEM, KEY, drop_least, heapify, put, sift_down
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import end_if_stopped
from cliquebench.kernels.types import Int32s, Int64s, Lists
from cliquebench.problems.ecc.shared.chains import END, Chains, append, new_chains, write_chains
from cliquebench.problems.ecc.shared.cover import POST, Cover, finish, new_cover
from cliquebench.problems.ecc.shared.overlaps import (
    Overlaps,
    count_member,
    new_overlaps,
    read_column,
)
from cliquebench.registry import Answer, Request, algorithm

_MOST_MEMBERS = 2**40  # a vertex may join cliques without covering a new edge
_OLDEST = 2**32 - 1
_OPTIONS = {
    "order": Option("degree", choices=("degree", "id")),
    "tables": Option("lazy", choices=("lazy", "stored")),
    **POST,
}


class _Turn(NamedTuple):
    cliques_of: Lists  # each earlier vertex's cliques
    edge_to: Int32s  # [vertex]: its edge to the vertex whose turn it is
    overlap: Int32s  # [clique]: with the uncovered part of W
    touched: Int32s
    heap: Int64s
    stored: bool
    tables: Overlaps


@algorithm("ecc", "g-alg", _OPTIONS)
def g_alg(graph: Graph, request: Request) -> Answer:
    """Takes the vertices one by one, as in Kellerman's heuristic. Each vertex joins existing
    cliques where it can, and starts new cliques for its other edges to earlier vertices."""
    by_degree, n, most = request.options["order"] == "degree", graph.n, graph.m + graph.n
    edges = number_edges(
        graph.csr, degree_order(graph.csr) if by_degree else np.arange(n, dtype="i4")
    )
    chains = new_chains(most, _MOST_MEMBERS)
    members = len(chains.vertex)
    cover = new_cover(edges, members)
    lists = Lists(
        np.zeros(n + 1, np.int64), np.zeros(n, np.int64), reserved(members + most, np.int32)
    )
    overlap, touched = (reserved(most + 1, np.int32) for _ in range(2))
    heap, stored = reserved(most + 1, np.int64, 2), request.options.get("tables") == "stored"
    tables = new_overlaps(n, most) if stored else new_overlaps(0, 0)
    turn = _Turn(lists, np.zeros(n, np.int32), overlap, touched, heap, stored, tables)
    write_chains(chains, _cover(edges, turn, chains, cover), cover)
    return finish(edges, cover, request.options["post"])


@inline
def _enter(turn: _Turn, chains: Chains, clique: int, v: int) -> None:
    append(chains, clique, v)
    turn.cliques_of.neighbours[turn.cliques_of.stop[v]] = clique
    turn.cliques_of.stop[v] += 1


@inline
def _cover_edge(turn: _Turn, w: int, cover: Cover) -> int:
    """Covers the edge from the current vertex to w. Returns 1 if it was uncovered, and else 0."""
    cover.times[turn.edge_to[w]] += 1
    if cover.times[turn.edge_to[w]] > 1:
        return 0
    for clique in list_of(turn.cliques_of, w):
        turn.overlap[clique] -= 1
    return 1


@inline
def _join_whole_cliques(
    v: int, touched: int, left: int, turn: _Turn, chains: Chains, cover: Cover
) -> int:
    size = 0
    for clique in turn.touched[:touched]:
        put(turn.heap, size, 0, clique)
        size += turn.overlap[clique] == chains.size[clique]
    heapify(turn.heap, size)
    while size and left:
        cell = chains.first[turn.heap[0, ITEM]]
        while cell != END:
            left -= _cover_edge(turn, chains.vertex[cell], cover)
            cell = chains.following[cell]
        _enter(turn, chains, turn.heap[0, ITEM], v)
        size = drop_least(turn.heap, size)
    return left


@inline
def _start_clique(
    graph: EdgeGraph, v: int, old: int, new: int, turn: _Turn, chains: Chains, cover: Cover
) -> int:
    """Starts a new clique from v and the members of `old` whose edges to v are uncovered.

    Returns the number of those members.
    """
    cell = chains.first[old]
    while cell != END:
        w, cell = chains.vertex[cell], chains.following[cell]
        if w != v and turn.edge_to[w] >= graph.first_edge[v] and not cover.times[turn.edge_to[w]]:
            _cover_edge(turn, w, cover)
            _enter(turn, chains, new, w)
    _enter(turn, chains, new, v)
    return chains.size[new] - 1


@inline
def _heap_of_overlaps(turn: _Turn, touched: int) -> int:
    size = 0
    for clique in turn.touched[:touched]:
        put(turn.heap, size, -turn.overlap[clique], clique)
        size += turn.overlap[clique] > 0
    heapify(turn.heap, size)
    return size


@inline
def _renew_top(turn: _Turn, size: int) -> int:
    """Updates the heap until its top has the largest overlap, and returns the heap's new size.

    Overlaps only fall, so the top is the largest once its own key is up to date.
    """
    while turn.heap[0, KEY] != -turn.overlap[turn.heap[0, ITEM]]:
        old = turn.heap[0, ITEM]
        if turn.overlap[old]:
            sift_down(turn.heap, size, 0, -turn.overlap[old], old)
        else:
            size = drop_least(turn.heap, size)
    return size


@inline
def _scan_for_largest(turn: _Turn, touched: int) -> int:
    """Returns the clique with the largest overlap. Ties go to the oldest."""
    best = 0
    for clique in turn.touched[:touched]:
        best = max(best, turn.overlap[np.uint32(clique)] << 32 | _OLDEST - clique)
    return _OLDEST - (best & _OLDEST)


@inline
def _fill_column(graph: EdgeGraph, v: int, turn: _Turn) -> int:
    """Sets v's overlap with every clique, and returns the number of those that have one."""
    for slot in range(graph.offsets[v], graph.split[v]):
        turn.edge_to[graph.neighbours[slot]] = graph.edge[slot]
    if turn.stored:
        return read_column(turn.tables, v, turn.touched, turn.overlap)
    touched = 0
    for w in graph.neighbours[graph.offsets[v] : graph.split[v]]:
        for clique in list_of(turn.cliques_of, w):
            turn.touched[touched] = clique
            touched += turn.overlap[clique] == 0
            turn.overlap[clique] += 1
    return touched


@inline
def _update_tables(graph: EdgeGraph, v: int, made: int, turn: _Turn, chains: Chains) -> None:
    """Updates the stored overlaps after v's turn. It counts v in the old cliques that it joined,
    and all members of the new cliques, which are numbered from `made` on."""
    for clique in list_of(turn.cliques_of, v):
        cell = chains.first[clique]
        while cell != END:
            count_member(turn.tables, graph, clique, chains.vertex[cell], v)
            cell = chains.following[cell] if clique >= made else END


@kernel
def _cover(graph: EdgeGraph, turn: _Turn, chains: Chains, cover: Cover) -> int:
    lists, cliques = turn.cliques_of, 0
    turn.edge_to[:] = -1
    for v in range(len(graph.split)):
        end_if_stopped(cover.queue)
        lists.stop[v], left, made = lists.start[v], graph.split[v] - graph.offsets[v], cliques
        touched = _fill_column(graph, v, turn)
        if left == 0:
            _enter(turn, chains, cliques, v)
            cliques += 1
        left = _join_whole_cliques(v, touched, left, turn, chains, cover)
        size = _heap_of_overlaps(turn, touched) if left and not turn.stored else 0
        while left:
            if turn.stored:
                old = _scan_for_largest(turn, touched)
            else:
                size = _renew_top(turn, size)
                old = turn.heap[0, ITEM]
            left -= _start_clique(graph, v, old, cliques, turn, chains, cover)
            _count_inner_edges(graph, chains, cliques, cover)
            cliques += 1
        if turn.stored:
            _update_tables(graph, v, made, turn, chains)
        # Each later neighbour puts v into at most one more clique.
        lists.start[v + 1] = lists.stop[v] + graph.offsets[v + 1] - graph.split[v]
    return cliques


@inline
def _count_inner_edges(graph: EdgeGraph, chains: Chains, clique: int, cover: Cover) -> None:
    """Adds 1 to `cover.times` for each edge between two old vertices of a new clique."""
    cell = chains.following[chains.first[clique]]
    while cell != END:
        other = chains.following[cell]
        while other != END:
            cover.times[edge_between(graph, chains.vertex[cell], chains.vertex[other])] += 1
            other = chains.following[other]
        cell = chains.following[cell]
