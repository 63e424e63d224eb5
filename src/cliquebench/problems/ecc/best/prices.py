"""A lower bound on edge covers: if no clique weighs more than 1, the sum of the edges' weights.

The programme's values are such weights only roughly. They are made valid from the last vertex of
the order to the first: while a clique that starts at a vertex is too heavy, that vertex's edges in
it give up the excess. They can, as the rest of the clique starts later and is light enough by then.
"""

import copy

import numpy as np

from cliquebench.graph.edges import EdgeGraph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.threads import is_stopped, stopped
from cliquebench.kernels.types import Flags, Int32s, Int64s
from cliquebench.problems.anytime import Race
from cliquebench.problems.ecc.best.heaviest import (
    Around,
    find_heaviest,
    grow,
    look_around,
    new_around,
)
from cliquebench.problems.ecc.best.remainder import Remainder
from cliquebench.problems.relaxation import (
    SCALE,
    Pool,
    Relaxation,
    add_clique,
    clipped,
    new_pool,
)

_STEP = 0.5
_NOISE = SCALE // 10
_EFFORT = 2000  # branches of one search
_SEARCHES = 3  # at a root, for each of its edges
_NEARLY = SCALE * 95 // 100  # the search by swaps also wants the cliques that are nearly too heavy,
_PATIENCE = 8  # and wants them kept for some rounds


class EdgeCoverBound(Relaxation):
    first_proof = 6

    def __init__(self, left: Remainder, seed: int, race: Race) -> None:
        graph = left.graph
        super().__init__(new_pool(np.zeros(graph.m), graph.m, 1, _STEP, _PATIENCE), race)
        self._graph, self._is_open, self._certificate = graph, left.is_open, left.certificate
        self._work = new_around(graph, seed)
        self._edges = np.zeros(min(len(self._work.promise) ** 2, graph.m), np.int32)
        self.cliques = Groups.of_lists([])  # a copy of the pool's cliques, for other threads

    def _weights(self) -> Int64s:
        return (np.clip(self.pool.value, 0, 1) * self._is_open * SCALE).astype(np.int64)

    def price(self, queue: Int64s) -> None:
        given = self._graph, self._is_open, self._weights(), self.pool, self._work, self._edges
        _add_violated(*given, queue)

    def certify(self, queue: Int64s) -> None:
        weights = self._weights()
        _lower_until_valid(
            self._graph, self._is_open, weights, self.pool, self._work, self._edges, queue
        )
        if not is_stopped(queue):
            self.race.certify(self._certificate(weights))

    def step(self, queue: Int64s) -> None:
        super().step(queue)
        if self.rounds % 4 == 0:
            self.cliques = copy.deepcopy(self.pool.cliques()[0])


@helper
def _add(pool: Pool, is_open: Flags, work: Around, held: int, edges: Int32s) -> None:
    size = 0
    for i, u in enumerate(work.clique[:held]):
        for v in work.clique[:i]:
            if is_open[work.edge[u, v]]:
                edges[size], size = work.edge[u, v], size + 1
    add_clique(pool, edges[:size])


@kernel
def _add_violated(
    graph: EdgeGraph,
    is_open: Flags,
    weights: Int64s,
    pool: Pool,
    work: Around,
    edges: Int32s,
    queue: Int64s,
) -> None:
    """Grows a clique from each edge that has weight, and adds it to the pool if it is too heavy, or
    nearly so."""
    for root in range(len(graph.split) - 1, -1, -1):
        size = 0 if stopped(queue) else look_around(graph, weights, root, work)
        for first in range(size):
            if work.weight[size, first] == 0:
                continue
            work.clique[0] = first
            held, total = grow(work, size, 1, _NOISE)
            if total > _NEARLY:
                _add(pool, is_open, work, held, edges)
                for i, u in enumerate(work.clique[:held]):
                    for v in work.clique[:i]:
                        edge = work.edge[u, v]
                        weights[edge] = int(clipped(pool, edge) * SCALE) * is_open[edge]
                        work.weight[u, v] = work.weight[v, u] = weights[edge]


@inline
def _give_up(work: Around, size: int, held: int, excess: int, weights: Int64s) -> None:
    """Takes the excess weight from the root's edges in the clique, in proportion to their
    weights."""
    own = 0
    for v in work.clique[: held - 1]:
        own += work.weight[size, v]
    for v in work.clique[: held - 1]:
        weights[work.edge[size, v]] = work.weight[size, v] * (own - excess) // own
        work.weight[size, v] = weights[work.edge[size, v]]


@kernel
def _lower_until_valid(
    graph: EdgeGraph,
    is_open: Flags,
    weights: Int64s,
    pool: Pool,
    work: Around,
    edges: Int32s,
    queue: Int64s,
) -> None:
    """Lowers the edges' weights until no clique weighs more than SCALE.

    If the search at a root gives up, the edges to its later neighbours lose all their weight.
    """
    for root in range(len(graph.split) - 1, -1, -1):
        size = 0 if stopped(queue) else look_around(graph, weights, root, work)
        for left in range(_SEARCHES * size, -1, -1):
            held = find_heaviest(work, size, SCALE, _EFFORT) if left and not stopped(queue) else -1
            if held <= 0:
                for v in range(size if held else 0):
                    weights[work.edge[size, v]] = 0
                break
            held, total = grow(work, size, held, _NOISE)
            _add(pool, is_open, work, held, edges)
            _give_up(work, size, held, total - SCALE, weights)
