"""KCC (Algorithm 4): the hierarchy on the (k - 1)-core, then colour pruning (Algorithm 3).

The vertices outside the cover are coloured. A cover vertex that sees fewer than k - 1 colours
among them closes no k-clique with them, so it leaves the cover and takes a colour itself.

Route: `shared/hierarchy.py` stacks the covers of `shared/vertex_cover.py`, and the pruning is here.
"""

import numpy as np

from cliquebench.graph.colouring import greedy_colours, least_unmarked_colour
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import core_members, neighbours_of, sorted_by_key
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.types import Csr, Int32s
from cliquebench.problems.cover.shared.hierarchy import VC, hierarchy_levels
from cliquebench.registry import Answer, Request, algorithm


def _only_tau_one(request: Request) -> str | None:
    return None if request.tau == 1 else "covers each clique once. For a larger tau, use ktcc."


@algorithm("cover", "kcc", VC, refuses=_only_tau_one)
def kcc(graph: Graph, request: Request) -> Answer:
    """Builds a cover for τ = 1 from k - 1 nested vertex covers, and lists no clique. It uses the (k
    - 1)-core and a colouring to leave out vertices that are not needed."""
    csr, height = graph.csr, request.k - 1
    core = core_members(csr, height)
    level = hierarchy_levels(csr.as_lists(), core, height, request.options["vc"])
    by_degree = sorted_by_key(np.flatnonzero(core).astype(np.int32), graph.degrees())
    covering = level[by_degree] == height
    colour = greedy_colours(csr, by_degree[~covering][::-1].copy())
    cover = by_degree[covering]
    _prune(csr, cover, request.k, colour, np.full(graph.n + 2, -1, np.int32))
    return Answer.of_rows(np.sort(cover[colour[cover] == 0]), before_pruning=len(cover))


@kernel
def _prune(csr: Csr, cover: Int32s, k: int, colour: Int32s, seen_by: Int32s) -> None:
    for i, v in enumerate(cover):
        prefetch_lists(csr.offsets, csr.neighbours, cover, i, len(cover))
        seen_by[0], colours = v, 0
        for w in neighbours_of(csr, v):
            colours += seen_by[colour[w]] != v
            seen_by[colour[w]] = v
            if colours == k - 1:
                break
        if colours < k - 1:
            colour[v] = least_unmarked_colour(v, seen_by)
