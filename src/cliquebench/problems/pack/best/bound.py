"""An upper bound on packings: the vertices' weight, if every k-clique weighs at least 1.

The programme's values are such weights only roughly. To make them valid, each vertex is raised by
what the lightest clique that starts at it lacks. Those cliques are also the ones for the pool.
"""

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.graph.order import Dag
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.threads import is_stopped, stopped
from cliquebench.kernels.types import Floats, Int32s, Int64s
from cliquebench.problems.anytime import Race
from cliquebench.problems.pack.best.lightest import Lightest, find_lightest, new_lightest
from cliquebench.problems.relaxation import (
    SCALE,
    Pool,
    Relaxation,
    add_clique,
    clipped,
    new_pool,
)
from cliquebench.registry import Certificate

_STEP = 0.06
_SETTLING = 12  # rounds
_PRICING_EFFORT, _PROVING_EFFORT = 200, 20_000  # branches for each vertex
_GUIDANCE = 3  # how strongly walks lean toward light cliques


def packing_certificate(vertices: Int32s, weights: Int64s, scale: int) -> Certificate:
    """Returns the certificate that these weights on the vertices make.

    It also names the vertices of no weight, because the checker takes their order as a hint.
    """
    return Certificate(Groups.of_rows(vertices), weights, scale, int(weights.sum()) // scale)


def whole_weights(pool: Pool) -> Int64s:
    return np.ceil(np.clip(pool.value, 0, 1) * SCALE).astype(np.int64)


class PackingBound(Relaxation):
    def __init__(self, dag: Dag, k: int, race: Race, guide: Floats) -> None:
        """Sets up the programme. Once its values have settled, it writes them over `guide`, the
        weights that steer the local searches."""
        pool = new_pool(np.zeros(len(dag.vertices)), len(dag.neighbours), 1, -_STEP)
        super().__init__(pool, race)
        self.dag, self.k, self._work, self._guide = dag, k, new_lightest(dag, k), guide
        self.settled: Pool | None = None  # a recent copy of the pool, for other threads

    def price(self, queue: Int64s) -> None:
        add_violated(self.dag, self.pool, whole_weights(self.pool), self._work, queue)

    def certify(self, queue: Int64s) -> None:
        weights = whole_weights(self.pool)
        _raise_until_valid(self.dag, weights, self._work, queue)
        if not is_stopped(queue):
            self.race.certify(packing_certificate(self.dag.vertices, weights, SCALE))

    def step(self, queue: Int64s) -> None:
        super().step(queue)
        if self.rounds >= _SETTLING and self.rounds % 4 == 0:
            self.settled = self.pool.copy()
            self._guide[self.dag.vertices] = _GUIDANCE * self.k * self.pool.centre


@kernel
def add_violated(dag: Dag, pool: Pool, weights: Int64s, work: Lightest, queue: Int64s) -> None:
    """Adds to the pool, for each root, the lightest clique found, if that weighs less than 1.

    A caller can leave a vertex out by giving it a weight of 1 or more, which is SCALE in `weights`.
    """
    limit = SCALE - SCALE // 2000
    for root in range(len(dag.vertices) - 1, -1, -1):
        if stopped(queue):
            break
        if find_lightest(dag, weights, root, limit, _PRICING_EFFORT, work, queue)[0] < limit:
            add_clique(pool, work.clique)
            for v in work.clique:
                weights[v] = int(clipped(pool, v) * SCALE)


@kernel
def _raise_until_valid(dag: Dag, weights: Int64s, work: Lightest, queue: Int64s) -> None:
    for root in range(len(dag.vertices) - 1, -1, -1):
        if stopped(queue):
            break
        weights[root] += (
            SCALE - find_lightest(dag, weights, root, SCALE, _PROVING_EFFORT, work, queue)[1]
        )
