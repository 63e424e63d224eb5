"""A lower bound on covers. A clique of any size from k up leaves at most k - τ vertices out.

So for any weights y on such cliques, with load(v) the weight of those through v,

    cover >= Σ_v min(1, load(v)) - (k - τ) Σ y.

A vertex's value is how far it is left out. Large cliques are what make the bound tight, so from
each vertex a maximal one is grown greedily, toward the vertices that are left out.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.graph.order import Dag, list_of, max_out_degree
from cliquebench.graph.subgraphs.bitsets import degree_within, fill, narrow, set_stack
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import lowest_bit, without_lowest, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.random import random_fraction, random_state
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Floats, Int32s, Int64s, Words
from cliquebench.problems.anytime import Race
from cliquebench.problems.relaxation import (
    SCALE,
    Pool,
    Relaxation,
    add_clique,
    clipped,
    new_pool,
)
from cliquebench.registry import Certificate, Request

_STEP = 0.5
_TRIES = 3  # cliques grown from a vertex in a round
_NOISE = 0.5
_BASE = 0.05  # the appeal of a vertex of the cover, which still helps a clique to reach size k


class _Grower(NamedTuple):
    k: int
    sub: Subgraph
    sets: Words
    appeal: Floats  # [vertex of the subgraph]
    clique: Int32s
    random: Int64s


def cover_certificate(cliques: Groups, weights: Int64s, request: Request) -> Certificate:
    load = np.bincount(cliques.members, np.repeat(weights, np.diff(cliques.offsets)))
    proven = int(np.minimum(load, SCALE).astype(np.int64).sum())
    proven -= (request.k - request.tau) * int(weights.sum())
    return Certificate(cliques, weights, SCALE, max(-(-proven // SCALE), 0))


class CoverBound(Relaxation):
    def __init__(self, dag: Dag, request: Request, race: Race) -> None:
        n, capacity, spare = len(dag.vertices), max_out_degree(dag), request.k - request.tau
        super().__init__(new_pool(np.ones(n), len(dag.neighbours), spare, _STEP), race)
        self._dag, self._request = dag, request
        self._grower = _Grower(
            request.k,
            new_subgraph(dag, capacity),
            set_stack(1, capacity),
            np.zeros(capacity),
            np.zeros(capacity + 1, np.int32),
            random_state(request.seed),
        )

    def price(self, queue: Int64s) -> None:
        _add_violated(self._dag, self.pool, self._grower, queue)

    def certify(self, queue: Int64s) -> None:
        cliques, weights = self.pool.cliques()
        whole = np.rint(np.minimum(weights, 1) * SCALE).astype(np.int64)
        cliques = cliques.select(whole > 0)
        cliques = cliques._replace(members=self._dag.vertices[cliques.members])
        self.race.certify(cover_certificate(cliques, whole[whole > 0], self._request))


@inline
def _most_appealing(grower: _Grower, words: int) -> int:
    chosen, most = -1, -1.0
    for word in range(words):
        members = grower.sets[0, word]
        while members:
            v = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            degree = degree_within(grower.sub.rows, v, grower.sets, 0, words)
            appeal = grower.appeal[np.uint64(v)] * (degree + 1)
            chosen, most = (v, appeal) if appeal > most else (chosen, most)
    return chosen


@inline
def _grow(pool: Pool, root: int, size: int, grower: _Grower, words: int) -> None:
    sub, clique = grower.sub, grower.clique
    for v in range(size):
        noise = 1 + _NOISE * random_fraction(grower.random)
        grower.appeal[v] = (clipped(pool, sub.vertices[v]) + _BASE) * noise
    fill(grower.sets, 0, size, words)
    clique[0], held, left_out = root, 1, clipped(pool, root)
    while size:
        v = _most_appealing(grower, words)
        clique[held], held = sub.vertices[v], held + 1
        left_out += clipped(pool, sub.vertices[v])
        size = narrow(grower.sets, 0, 0, sub.rows, v, words)
    if held >= grower.k and left_out > pool.demand + 1e-4:
        add_clique(pool, clique[:held])


@kernel
def _add_violated(dag: Dag, pool: Pool, grower: _Grower, queue: Int64s) -> None:
    for root in range(len(dag.vertices) - 1, -1, -1):
        if stopped(queue):
            break
        most = clipped(pool, root)
        for v in list_of(dag, root):
            most += clipped(pool, v)
        size = take_later_neighbours(dag, root, grower.sub)
        if size < grower.k - 1 or most <= pool.demand:
            continue
        induce(dag, grower.sub, size, grower.clique, ANY_RANK)
        for _ in range(_TRIES):
            if size <= 64:
                _grow(pool, root, size, grower, 1)
            else:
                _grow(pool, root, size, grower, words_for(size))
