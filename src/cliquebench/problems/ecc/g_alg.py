"""g-ALG: Kellerman's heuristic with Gramm's speed-up, then the removal of redundant cliques.

Each vertex v joins the cliques that lie within its earlier neighbours W, and then starts new ones
from the largest overlaps of old cliques with what is left of W. Gramm's tables of those overlaps
take O(n m) time in all. Here a vertex's column of them is filled at its turn, by the same
increments, so that the tables are never stored.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, edge_between, number_edges
from cliquebench.graph.heap import ITEM, KEY, drop_least, heapify, put, sift_down
from cliquebench.graph.jit import inline, kernel
from cliquebench.graph.order import degree_order, list_of
from cliquebench.graph.reserved import reserved
from cliquebench.graph.types import Int32s, Int64s, Lists
from cliquebench.problems.ecc.chains import END, Chains, append, new_chains, write_chains
from cliquebench.problems.ecc.cover import POST, Cover, finish, new_cover
from cliquebench.registry import Answer, Request, algorithm

_MOST_MEMBERS = 2**40  # a vertex may join cliques without covering a new edge


class _Turn(NamedTuple):
    cliques_of: Lists  # each earlier vertex's cliques
    edge_to: Int32s  # [vertex]: its edge to the vertex whose turn it is
    overlap: Int32s  # [clique]: with the uncovered part of W
    touched: Int32s
    heap: Int64s


@algorithm("ecc", "g-alg", {"order": Option("degree", choices=("degree", "id")), **POST})
def g_alg(graph: Graph, request: Request) -> Answer:
    """Kellerman's heuristic: each vertex joins old cliques, or starts new ones from their parts."""
    by_degree, n, most = request.options["order"] == "degree", graph.n, graph.m + graph.n
    edges = number_edges(
        graph.csr, degree_order(graph.csr) if by_degree else np.arange(n, dtype="i4")
    )
    cover, chains = new_cover(edges, _MOST_MEMBERS), new_chains(most, _MOST_MEMBERS)
    lists = Lists(
        np.zeros(n + 1, np.int64), np.zeros(n, np.int64), reserved(_MOST_MEMBERS, np.int32)
    )
    overlap, touched = (reserved(most + 1, np.int32) for _ in range(2))
    turn = _Turn(lists, np.zeros(n, np.int32), overlap, touched, reserved(most + 1, np.int64, 2))
    write_chains(chains, _cover(edges, turn, chains, cover), cover)
    return finish(edges, cover, request.options["post"])


@inline
def _enter(turn: _Turn, chains: Chains, clique: int, v: int) -> None:
    append(chains, clique, v)
    turn.cliques_of.neighbours[turn.cliques_of.stop[v]] = clique
    turn.cliques_of.stop[v] += 1


@inline
def _cover_edge(turn: _Turn, w: int, cover: Cover) -> int:
    """Returns 1 if the edge to w was uncovered."""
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
def _start_cliques(
    graph: EdgeGraph, v: int, touched: int, left: int, cliques: int, turn: _Turn, chains: Chains,
    cover: Cover,
) -> int:  # fmt: skip
    size = 0
    for clique in turn.touched[:touched]:
        put(turn.heap, size, -turn.overlap[clique], clique)
        size += turn.overlap[clique] > 0
    heapify(turn.heap, size)
    while left:
        old = turn.heap[0, ITEM]
        if turn.heap[0, KEY] == -turn.overlap[old]:  # else the key is out of date
            cell = chains.first[old]
            while cell != END:
                w, cell = chains.vertex[cell], chains.following[cell]
                if (
                    w != v
                    and turn.edge_to[w] >= graph.first_edge[v]
                    and not cover.times[turn.edge_to[w]]
                ):
                    left -= _cover_edge(turn, w, cover)
                    _enter(turn, chains, cliques, w)
            _enter(turn, chains, cliques, v)
            cliques += 1
        if turn.overlap[old]:
            sift_down(turn.heap, size, 0, -turn.overlap[old], old)
        else:
            size = drop_least(turn.heap, size)
    return cliques


@kernel
def _cover(graph: EdgeGraph, turn: _Turn, chains: Chains, cover: Cover) -> int:
    lists, cliques = turn.cliques_of, 0
    turn.edge_to[:] = -1
    for v in range(len(graph.split)):
        lists.stop[v], touched, left = lists.start[v], 0, graph.split[v] - graph.offsets[v]
        for slot in range(graph.offsets[v], graph.split[v]):
            turn.edge_to[graph.neighbours[slot]] = graph.edge[slot]
            for clique in list_of(lists, graph.neighbours[slot]):
                turn.touched[touched] = clique
                touched += turn.overlap[clique] == 0
                turn.overlap[clique] += 1
        if left == 0:
            _enter(turn, chains, cliques, v)
            cliques += 1
        left = _join_whole_cliques(v, touched, left, turn, chains, cover)
        if left:
            made = cliques
            cliques = _start_cliques(graph, v, touched, left, cliques, turn, chains, cover)
            for clique in range(made, cliques):
                _count_inner_edges(graph, chains, clique, cover)
        # Each later neighbour puts v into at most one more clique.
        lists.start[v + 1] = lists.stop[v] + graph.offsets[v + 1] - graph.split[v]
    return cliques


@inline
def _count_inner_edges(graph: EdgeGraph, chains: Chains, clique: int, cover: Cover) -> None:
    """A new clique also holds the edges among its old vertices, which follow its newest."""
    cell = chains.following[chains.first[clique]]
    while cell != END:
        other = chains.following[cell]
        while other != END:
            cover.times[edge_between(graph, chains.vertex[cell], chains.vertex[other])] += 1
            other = chains.following[other]
        cell = chains.following[cell]
