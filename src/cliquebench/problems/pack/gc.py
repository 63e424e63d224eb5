"""GC (Algorithm 2): stores every k-clique, and takes them by rising score if they still fit.

A clique's score is the sum of its vertices' scores, which bounds the number of cliques that it
excludes (Theorem 2). Equal scores are ordered as in `lightweight.py`, so all three agree.
The authors leave them to chance, as `ties=random` does.

Route: `listing/best/stored.py` lists and stores the cliques.
"""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import positions
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.random import permutation, random_state
from cliquebench.kernels.types import Flags, Int32s, Int64s
from cliquebench.problems.listing.best.stored import all_cliques
from cliquebench.problems.pack.shared.clock import CLOCK, on_the_clock
from cliquebench.problems.pack.shared.ties import TIES
from cliquebench.registry import Answer, Request, algorithm

_AT_ONCE = 1 << 14


@algorithm("pack", "gc", {**TIES, **CLOCK}, parallel=True)
def gc(graph: Graph, request: Request) -> Answer:
    """Stores all k-cliques, and packs them greedily. It first takes the cliques whose vertices lie
    in the fewest k-cliques."""
    return on_the_clock(graph, request, lambda built: _pack_stored(built, request))


def _pack_stored(graph: Graph, request: Request) -> Answer:
    cliques = all_cliques(graph, request.k, request.threads)
    node_score, score = np.zeros(graph.n, np.int64), np.empty(len(cliques), np.int64)
    _score(cliques, node_score, score)
    if request.options["ties"] == "random":
        rank = permutation(graph.n, random_state(request.seed)).astype(np.int32)
    else:
        rank = positions(np.argsort(node_score, kind="stable").astype(np.int32), graph.n)
    order = np.argsort(score)
    free, taken, start = np.ones(graph.n, np.bool_), [cliques[:0]], 0
    while start < len(order):
        # Ties are broken only among the few cliques of a stretch that are still free.
        last = score[order[min(start + _AT_ONCE, len(order)) - 1]]
        stop = int(np.searchsorted(score, last, "right", sorter=order))
        stretch = order[start:stop]
        stretch = stretch[: _keep_free(cliques, stretch, free, False)]
        ranks = np.sort(rank[cliques[stretch]], axis=1)
        stretch = stretch[np.lexsort((*ranks.T, score[stretch]))]
        taken.append(cliques[stretch[: _keep_free(cliques, stretch, free, True)]])
        start = stop
    return Answer.of_rows(np.concatenate(taken), cliques=len(cliques))


@kernel
def _score(cliques: Int32s, node_score: Int64s, score: Int64s) -> None:
    for v in cliques.flat:
        node_score[v] += 1
    for row in range(len(cliques)):
        score[row] = 0
        for v in cliques[row]:
            score[row] += node_score[v]


@kernel
def _keep_free(cliques: Int32s, rows: Int64s, free: Flags, take: bool) -> int:
    """Moves the rows whose vertices are all free to the front, and returns their number.

    With `take`, each such row uses up its vertices, so that the rows kept are disjoint.
    """
    kept = 0
    for row in rows:
        fits = True
        for v in cliques[row]:
            fits &= free[v]
        if fits:
            rows[kept] = row
            kept += 1
            for v in cliques[row]:
                free[v] = not take
    return kept
