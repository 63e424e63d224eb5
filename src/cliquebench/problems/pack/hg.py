"""HG (Algorithm 1): each vertex in turn takes the first k-clique among its earlier free neighbours.

No clique is stored or scored, so the memory is O(n + m) and the time hardly depends on k.

The paper leaves open the order of equal degrees and of neighbours. `ties=random` numbers the
vertices at random first, which shows how much the size depends on those orders.

Route: `graph/cursor.py` finds a vertex's first clique.
"""

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.graph.cursor import Cursor, advance, begin, gave_up, new_cursor
from cliquebench.graph.order import degree_order, list_of, neighbours_of, positions
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.random import permutation, random_state
from cliquebench.kernels.types import PADDING, Csr, Flags, Int32s, Lists
from cliquebench.problems.pack.shared.clock import CLOCK, on_the_clock
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {
    "order": Option("degree", choices=("degree", "id")),
    "neighbours": Option("rising", choices=("rising", "falling")),
    "ties": Option("id", choices=("id", "random")),
    **CLOCK,
}


@algorithm("pack", "hg", _OPTIONS)
def hg(graph: Graph, request: Request) -> Answer:
    """Goes through the vertices by rising degree, and packs the first free k-clique that it finds
    at each."""
    return on_the_clock(graph, request, lambda built: Answer.of_rows(_greedy(built, request)))


def _greedy(graph: Graph, request: Request) -> Int32s:
    by_id, falling = request.options["order"] == "id", request.options["neighbours"] == "falling"
    if request.options.get("ties") != "random":
        return first_cliques(graph, request.k, by_id=by_id, falling=falling)[0]
    number = permutation(graph.n, random_state(request.seed)).astype(np.int32)
    shuffled = from_edges(number[graph.edges()])
    packing = first_cliques(shuffled, request.k, by_id=by_id, falling=falling)[0]
    return positions(number, graph.n)[packing]


def first_cliques(
    graph: Graph, k: int, *, by_id: bool = False, falling: bool = False, effort: int = 2**62
) -> tuple[Int32s, bool]:
    """Returns HG's packing, and whether it is surely maximal.

    It may not be, because the search at a vertex gives up after `effort` steps.
    """
    n, k, csr = graph.n, min(k, graph.n + 1), graph.csr
    order = np.arange(n, dtype=np.int32) if by_id else degree_order(csr)
    if falling:  # the same search, on the graph numbered backwards
        csr = Csr(csr.offsets[-1] - csr.offsets[::-1], np.int32(n - 1) - csr.neighbours[::-1])
        order = np.int32(n - 1) - order
    start, stop = np.empty((2, n), np.int64)
    earlier = Lists(start, stop, np.empty(graph.m + PADDING, np.int32))
    packing = np.empty((n // k, k), np.int32)
    cursor = new_cursor(k, int(graph.degrees().max(initial=0)), effort)
    free = np.ones(n, np.bool_)
    size, maximal = _pack(csr, order, positions(order, n), earlier, free, cursor, packing)
    return n - 1 - packing[:size] if falling else packing[:size], maximal


@kernel
def _pack(
    csr: Csr,
    order: Int32s,
    position: Int32s,
    earlier: Lists,
    free: Flags,
    cursor: Cursor,
    packing: Int32s,
) -> tuple[int, bool]:
    """Fills `packing`, and returns its size and whether it is surely maximal.

    A vertex's list of earlier neighbours is made at its turn, so it leaves out the packed vertices.
    """
    k, size, end, maximal = packing.shape[1], 0, 0, True
    for place, u in enumerate(order):
        prefetch_lists(csr.offsets, csr.neighbours, order, place, len(order))
        earlier.start[u] = end
        for w in neighbours_of(csr, u):
            earlier.neighbours[end] = w
            end += free[w] & (position[w] < position[u])
        earlier.stop[u] = end
        if end - earlier.start[u] < k - 1:
            continue
        for i, w in enumerate(list_of(earlier, u)):
            cursor.candidates[i] = w
        begin(cursor, end - earlier.start[u], k - 1)
        if advance(earlier, cursor, True):
            cursor.clique[k - 1] = u
            for i in range(k):
                packing[size, i] = cursor.clique[i]
                free[cursor.clique[i]] = False
            size += 1
        maximal &= not gave_up(cursor)
    return size, maximal
