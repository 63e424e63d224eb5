"""The naive method of section 4: store every k-clique, then cover them one by one.

Route: `listing/kclist.py` lists the cliques.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import degree_order, positions
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import Flags, Int32s
from cliquebench.problems.listing.kclist import kclist
from cliquebench.registry import Answer, Request, algorithm


@algorithm("cover", "naive")
def naive(graph: Graph, request: Request) -> Answer:
    """Stores all k-cliques. From each one that is not covered yet, it adds the vertices of highest
    degree to the cover."""
    blocks: list[Int32s] = []
    listed = kclist(graph, Request(request.k, consumer=lambda rows: blocks.append(rows.copy())))
    rank = positions(degree_order(graph.csr), graph.n)
    chosen = np.zeros(graph.n, np.bool_)
    for cliques in blocks:
        _cover(cliques, request.tau, rank, chosen)
    return Answer.of_rows(np.flatnonzero(chosen).astype(np.int32), cliques=listed.value)


@inline
def _highest_unchosen(clique: Int32s, rank: Int32s, chosen: Flags) -> int:
    best = -1
    for v in clique:
        if not chosen[v] and (best < 0 or rank[v] > rank[best]):
            best = v
    return best


@kernel
def _cover(cliques: Int32s, tau: int, rank: Int32s, chosen: Flags) -> None:
    for row in range(len(cliques)):
        covered = 0
        for v in cliques[row]:
            covered += chosen[v]
        for _ in range(tau - covered):
            chosen[_highest_unchosen(cliques[row], rank, chosen)] = True
