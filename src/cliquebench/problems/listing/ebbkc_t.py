"""EBBkC-T (Algorithm 3): edge branching in the one truss order at every depth.

A branch on an edge keeps only later edges. So a branch's edges are taken last first, and each is
added to the branch's bit matrix after its turn: the matrix then always holds just the later ones,
and one AND of two rows is the paper's intersection with VSet and ESet.

Route: `shared/top.py` hands out the top branches, the search is here, and `shared/plex.py` ends it
early. Cliques go to `shared/sink.py`.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.bitsets import contains, degree_within, fill, remove, size_of
from cliquebench.graph.subgraphs.subgraph import Subgraph
from cliquebench.kernels.bits import bit, popcount, words_for
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.scalar import forbid_vectorising
from cliquebench.kernels.sorting import RADIX_BUCKETS, sort_by_high_bits
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.listing.shared.branching import new_sets
from cliquebench.problems.listing.shared.driver import SINK, run_lister
from cliquebench.problems.listing.shared.early import et_option, plex_limit
from cliquebench.problems.listing.shared.leaves import count_triangles, take_edges, take_vertices
from cliquebench.problems.listing.shared.plex import list_plex, plex_degree
from cliquebench.problems.listing.shared.sink import (
    BRANCHES,
    CLIQUES,
    COUNT,
    Sink,
    close_task,
    hold,
)
from cliquebench.problems.listing.shared.top import Opener, Top, by_truss, open_branch, place_of
from cliquebench.registry import Answer, Request, algorithm

_END_BITS = 16  # an edge is one word: its distance from the order's end, and its two local ends
_END_MASK = (1 << _END_BITS) - 1


class _Stack(NamedTuple):
    sets: Words  # [depth]: the branch's vertices
    rows: Words  # [depth]: its edges so far
    edges: Int64s  # [depth]: all its edges, last first
    size: Int32s  # [depth]: how many those are
    taken: Int32s  # [depth]: how many have had their turn
    starts: Int64s


@algorithm("count", "ebbkc-t", {**et_option("auto"), **SINK}, parallel=True, lists=True)
def ebbkc_t(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques by adding one edge at a time, always in truss order."""

    def lister(top: Top, opener: Opener, sink: Sink) -> None:
        depths = min(sink.k, top.capacity) // 2 + 2
        stack = _Stack(
            new_sets(top, sink.k),
            np.zeros((depths, *opener.sub.rows.shape), np.int64),
            np.empty((depths, top.capacity**2 // 2 + 1), np.int64),
            np.zeros(depths + 16, np.int32),
            np.zeros(depths + 16, np.int32),
            np.zeros(RADIX_BUCKETS, np.int64),
        )
        _list(top, opener, plex_limit(request, sink.k, top.capacity), stack, sink)

    return run_lister(graph, request, by_truss, lister)


@inline
def _keep_busy_vertices(rows: Words, size: int, wanted: int, sets: Words, words: int) -> int:
    """Puts into `sets[0]` the vertices with enough neighbours for a `wanted`-clique, as every other
    lister does, and returns their number."""
    fill(sets, 0, size, words)
    fill(sets, 1, size, words)
    for v in range(size):
        if degree_within(rows, v, sets, 1, words) < wanted - 1:
            remove(sets, 0, v)
    return size_of(sets, 0, words)


@helper
def _sort_top_edges(top: Top, sub: Subgraph, size: int, after: int, stack: _Stack) -> None:
    dag, edges, found = top.dag, stack.edges[0], 0
    for i in range(size):
        sub.local[sub.vertices[i]] = i if contains(stack.sets, 0, i) else -1
    for i in range(size):
        if not contains(stack.sets, 0, i):
            continue
        for slot in range(dag.start[sub.vertices[i]], dag.stop[sub.vertices[i]]):
            j, from_end = sub.local[dag.neighbours[slot]], len(top.ranks) // 2 - top.ranks[slot]
            edges[found] = (from_end << _END_BITS | i) << _END_BITS | j
            found += (j >= 0) & (top.ranks[slot] > after)
    for i in range(size):
        sub.local[sub.vertices[i]] = -1
    sort_by_high_bits(edges, found, 2 * _END_BITS, stack.edges[1], stack.starts)
    stack.size[0] = found


@inline
def _inherit_edges(stack: _Stack, depth: int) -> None:
    """Gives a new branch those of its parent's later edges that lie within it."""
    kept = 0
    for edge in stack.edges[depth - 1, : stack.taken[depth - 1] - 1]:
        stack.edges[depth, kept] = edge
        u, v = edge >> _END_BITS & _END_MASK, edge & _END_MASK
        kept += contains(stack.sets, depth, u) & contains(stack.sets, depth, v)
    stack.size[depth] = kept


@inline
def _settle(
    vertices: Int32s,
    rows: Words,
    sets: Words,
    depth: int,
    wanted: int,
    plex: int,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    """Finishes a branch that needs no more branching, and returns its number of cliques.

    Returns -1 if the branch must be searched further.
    """
    if wanted == 1:
        return take_vertices(vertices, sets, depth, sink, words, counting)
    if wanted == 2:
        return take_edges(vertices, rows, sets, depth, sink, words, counting)
    if wanted == 3 and counting:
        doubled, branches = count_triangles(rows, sets, depth, 0, words)
        sink.tally[BRANCHES] += branches
        return doubled >> 1
    t = plex_degree(rows, sets, depth, plex, words) if plex else 0
    if t:
        return list_plex(vertices, rows, sets, depth, wanted, t, sink, words, counting)
    return 0 if stopped(sink.queue) else -1


@inline
def _search(
    vertices: Int32s,
    size: int,
    top: int,
    plex: int,
    stack: _Stack,
    sink: Sink,
    words: int,
    counting: bool,
) -> None:
    sets, found, branches, depth = stack.sets, 0, 0, 0
    stack.taken[0] = 0
    while depth >= 0:
        rows, turn, wanted = stack.rows[depth], stack.taken[depth], top - 2 * depth
        if turn == stack.size[depth]:
            depth -= 1
            continue
        if turn == 0:
            rows[:words, :size] = 0
        stack.taken[depth] += 1
        u, v = (
            stack.edges[depth, turn] >> _END_BITS & _END_MASK,
            stack.edges[depth, turn] & _END_MASK,
        )
        common = 0
        for word in range(words):
            sets[depth + 1, word] = rows[word, u] & rows[word, v]
            common += popcount(sets[depth + 1, word])
        rows[v >> 6, u] |= bit(v)
        rows[u >> 6, v] |= bit(u)
        branches += 1
        if common >= wanted - 2:
            if not counting:
                hold(sink, wanted, vertices[u])
                hold(sink, wanted - 1, vertices[v])
            settled = _settle(
                vertices, rows, sets, depth + 1, wanted - 2, plex, sink, words, counting
            )
            found += max(settled, 0)
            if settled < 0:
                depth += 1
                stack.taken[depth] = 0
                _inherit_edges(stack, depth)
    sink.tally[CLIQUES] += found
    sink.tally[BRANCHES] += branches


@inline
def _search_top_branch(
    top: Top,
    task: int,
    sub: Subgraph,
    size: int,
    plex: int,
    stack: _Stack,
    sink: Sink,
    counting: bool,
) -> None:
    """Finds the cliques of one top branch. `sub.hits` must hold the graph's vertex at each local
    number."""
    wanted, words = sink.k - 2, words_for(size)
    settled = _settle(sub.hits, sub.rows, stack.sets, 0, wanted, plex, sink, words, counting)
    sink.tally[CLIQUES] += max(settled, 0)
    if settled < 0:
        _sort_top_edges(top, sub, size, top.ranks[place_of(top, task)], stack)
        if size <= 64:
            _search(sub.hits, size, wanted, plex, stack, sink, 1, counting)
        else:
            _search(sub.hits, size, wanted, plex, stack, sink, words, counting)


@helper
def _visit(
    top: Top, task: int, sub: Subgraph, size: int, plex: int, stack: _Stack, sink: Sink
) -> None:
    """Searches for a sink that visits each clique. It uses no SIMD, as in the paper's ablation."""
    forbid_vectorising()
    _search_top_branch(top, task, sub, size, plex, stack, sink, False)


@kernel
def _list(top: Top, opener: Opener, plex: int, stack: _Stack, sink: Sink) -> None:
    sub, task = opener.sub, next_task(sink.queue, -1)
    while task >= 0:
        size, wanted = open_branch(top, task, opener, sink)
        words = words_for(size)
        if size and _keep_busy_vertices(sub.rows, size, wanted, stack.sets, words) >= wanted:
            for i in range(size):
                sub.hits[i] = top.dag.vertices[sub.vertices[i]]
            if sink.mode == COUNT:
                _search_top_branch(top, task, sub, size, plex, stack, sink, True)
            else:
                _visit(top, task, sub, size, plex, stack, sink)
        close_task(sink)
        task = next_task(sink.queue, task)
