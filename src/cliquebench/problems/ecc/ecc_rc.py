"""ECC-rc (Algorithms 1 and 2 of `ecc-rc`), in O(m Δ) time and O(m) space.

A random uncovered edge starts a clique. It grows by the candidate with most uncovered edges to it,
for as long as there is one with any.

Route: `shared/cover.py` holds the cliques.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, earlier_end, number_edges, shared_slots
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.random import random_below, random_state, shuffle
from cliquebench.kernels.sorted_lists import common_places
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.threads import end_if_stopped
from cliquebench.kernels.types import PADDING, Int32s, Int64s
from cliquebench.problems.ecc.shared.cover import (
    POST,
    Cover,
    add_to_times,
    close_clique,
    finish,
    new_cover,
)
from cliquebench.registry import Answer, Request, algorithm


@algorithm("ecc", "ecc-rc", POST)
def ecc_rc(graph: Graph, request: Request) -> Answer:
    """Takes the uncovered edges in random order, and grows a clique from each. It always adds the
    vertex that covers the most new edges."""
    edges = number_edges(graph.csr, np.arange(graph.n, dtype=np.int32))
    cover, order = new_cover(edges), np.arange(graph.m, dtype=np.int32)
    state = random_state(request.seed)
    shuffle(order, state)
    candidates, gain = np.zeros((2, cover.places.shape[1] + PADDING), np.int32)
    _cover(edges, edges.later_ends(), order, candidates, gain, cover, state)
    return finish(edges, cover, request.options["post"])


@inline
def _take(
    graph: EdgeGraph, z: int, candidates: Int32s, gain: Int32s, size: int, cover: Cover
) -> int:
    """Keeps only the candidates adjacent to z, and returns their number. Each one whose edge to z
    is uncovered gains 1."""
    first, places = graph.offsets[z], cover.places
    size = common_places(candidates, 0, size, graph.neighbours, first, graph.offsets[z + 1], places)
    for i in range(size):
        candidates[i] = candidates[places[0, i]]
        gain[i] = gain[places[0, i]] + (cover.times[graph.edge[first + places[1, i]]] == 0)
    return size


@inline
def _most_gain(gain: Int32s, size: int, state: Int64s) -> int:
    """Returns the index of a candidate with the largest gain.

    Ties are broken at random, so that the numbering of the file's vertices has no influence.
    """
    most = ties = 0
    for value in gain[:size]:
        most = max(most, value)
    for value in gain[:size]:
        ties += value == most
    place, skip = -1, random_below(state, ties)
    while skip >= 0:
        place += 1
        skip -= gain[place] == most
    return place


@kernel
def _cover(
    graph: EdgeGraph,
    later_end: Int32s,
    order: Int32s,
    candidates: Int32s,
    gain: Int32s,
    cover: Cover,
    state: Int64s,
) -> None:
    offsets = graph.offsets
    for edge in order:
        if cover.times[edge]:
            continue
        end_if_stopped(cover.queue)
        v = later_end[edge]
        u = earlier_end(graph, edge, v)
        size = shared_slots(graph, u, v, cover.places)
        for i in range(size):
            from_u, from_v = offsets[u] + cover.places[0, i], offsets[v] + cover.places[1, i]
            candidates[i] = graph.neighbours[from_u]
            gain[i] = (cover.times[graph.edge[from_u]] == 0) + (
                cover.times[graph.edge[from_v]] == 0
            )
        start = cover.offsets[cover.size[0]]
        cover.members[start], cover.members[start + 1], stop = u, v, start + 2
        while size:
            best = _most_gain(gain, size, state)
            if gain[best] == 0:
                break
            z = cover.members[stop] = candidates[best]
            stop += 1
            size = _take(graph, z, candidates, gain, size, cover)
        if stop == start + 2:
            cover.times[edge] = 1
        else:
            sort_few(cover.members[start:stop], stop - start)
            add_to_times(graph, cover, start, stop, 1)
        close_clique(cover, stop)
