"""Packings from the bound's programme: fix its heaviest cliques, solve the rest, and repeat."""

from itertools import count

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.threads import is_stopped
from cliquebench.kernels.types import Flags, Int32s, Int64s
from cliquebench.problems.pack.best.bound import PackingBound, add_violated, whole_weights
from cliquebench.problems.pack.best.greedy import with_free_cliques
from cliquebench.problems.pack.best.lightest import new_lightest
from cliquebench.problems.relaxation import (
    CENTRES,
    SCALE,
    Pool,
    drop_idle,
    new_pool,
    retire,
    solve_roughly,
)
from cliquebench.problems.team import Improver

_SURE = 0.95  # a weight at which a clique is fixed at once
_SHARE = 0.02  # of the cliques still to come, fixed in a round besides; more if time is short
_PRICED = 2  # one round in so many looks for new cliques


class Dive:
    def __init__(self, bound: PackingBound) -> None:
        self._bound, self._work = bound, new_lightest(bound.dag, bound.k)
        self._gained = 0

    def as_improver(self) -> Improver:
        return Improver(
            self._dive, lambda: self._gained, hope=2, ready=lambda: self._bound.settled is not None
        )

    def _dive(self, queue: Int64s) -> None:
        dag, k, race = self._bound.dag, self._bound.k, self._bound.race
        if self._bound.settled is None:  # only load the kernel, for the sake of a warm-up
            _fix(
                new_pool(np.zeros(0), 0, 1, 1.0),
                np.zeros(0, np.int64),
                0,
                np.zeros(0, np.bool_),
                np.zeros((0, k), np.int32),
                0,
            )
            return
        pool, taken = self._bound.settled.copy(), np.zeros(len(dag.vertices), np.bool_)
        rows, size = np.empty((len(taken) // k + 1, k), np.int32), 0
        share = max(_SHARE, self._bound.round_seconds / (race.left + 1e-9))
        for turn in count():
            weights = pool.cliques()[1]
            more = 1 + int(min(share, 1) * weights.sum())
            size = _fix(pool, np.argsort(-weights), more, taken, rows, size)
            if turn % _PRICED == 0 or pool.size[0] == 0:
                add_violated(dag, pool, whole_weights(pool) + SCALE * taken, self._work, queue)
            if pool.size[0] == 0 or is_stopped(queue):
                break
            solve_roughly(pool, CENTRES, queue)
        packing = with_free_cliques(dag, k, Groups.of_rows(dag.vertices[rows[:size]]), queue)
        self._gained += race.lead_of(packing.size)
        race.offer(packing)


@kernel
def _fix(pool: Pool, heaviest: Int64s, more: int, taken: Flags, rows: Int32s, size: int) -> int:
    """Fixes the heaviest free cliques of the pool, and returns the new number of fixed cliques.

    It appends to `rows` those of weight at least _SURE, and `more` others. Cliques that share a
    vertex with a fixed one leave the pool.
    """
    k = rows.shape[1]
    for clique in heaviest:
        members, free = pool.members[k * clique : k * clique + k], True
        for v in members:
            free &= not taken[v]
        if free and (more or pool.weight[clique] >= _SURE):
            more -= pool.weight[clique] < _SURE
            for i, v in enumerate(members):
                rows[size, i], taken[v] = v, True
            size += 1
        elif free:
            continue
        retire(pool, clique)
    drop_idle(pool)
    return size
