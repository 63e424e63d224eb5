"""A linear programme over all cliques that is never written down, for the bounds of `best`.

Elements, which are vertices or edges, have values from 0 to 1. Each clique asks that its values add
up to at most a demand, or to at least one. A small pool of cliques stands for all. Its programme is
solved roughly, by proximal coordinate ascent on the cliques' weights; then cliques that the values
violate are added, and those that have long had no weight are dropped. No bound rests on how well
that went: each is what a certificate proves.
"""

import copy
from abc import ABC, abstractmethod
from time import perf_counter
from typing import NamedTuple

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.kernels.bits import scramble, wrapping_add
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Floats, Int32s, Int64s
from cliquebench.problems.anytime import Race
from cliquebench.problems.team import Improver

SCALE = 10**6  # a certificate's weights are whole millionths
CENTRES, _MOST_CENTRES = 3, 24  # in a round: at first, and once new cliques have become rare
_PASSES = 4  # over the pool, for each centre


class Pool(NamedTuple):
    demand: float
    step: float  # how far a value moves for a unit of load; negative if the demand is a minimum
    patience: int  # rounds that a clique may stay without weight
    centre: Floats  # [element]
    value: Floats  # [element]: centre + step * (1 - the weight of its cliques), not yet clipped
    offsets: Int64s
    members: Int32s
    weight: Floats  # [clique]
    idle: Int32s  # [clique]: rounds without weight
    key: Int64s  # [clique]: a hash of its members
    known: Int64s  # a hash set of the keys
    size: Int64s  # one element

    def cliques(self) -> tuple[Groups, Floats]:
        size = self.size[0]
        return Groups(self.offsets[: size + 1], self.members[: self.offsets[size]]), self.weight[
            :size
        ]

    def copy(self) -> "Pool":
        """Returns a copy of the pool. It touches only the part of `members` that is in use."""
        members, used = np.zeros(len(self.members), np.int32), self.offsets[self.size[0]]
        members[:used] = self.members[:used]
        return copy.deepcopy(self, {id(self.members): members})


def new_pool(start: Floats, edges: int, demand: float, step: float, patience: int = 2) -> Pool:
    """Returns an empty pool, whose capacity depends on the size of the graph.

    Once it is full, it takes no new cliques until others are dropped.
    """
    most = min(32 * len(start) + 64, max(2 * len(start), 500_000))
    return Pool(
        float(demand),
        step,
        patience,
        start,
        start + step,
        np.zeros(most + 1, np.int64),
        np.zeros(min(512 * edges + 64, max(2 * edges, 8_000_000)), np.int32),
        np.zeros(most),
        np.zeros(most, np.int32),
        np.zeros(most, np.int64),
        np.zeros(1 << (3 * most // 2).bit_length(), np.int64),
        np.zeros(16, np.int64),
    )


class Relaxation(ABC):
    """One problem's programme, as an improver that improves a race's bound round by round."""

    first_proof = 1  # the round before which the values are not worth making valid

    def __init__(self, pool: Pool, race: Race) -> None:
        self.pool, self.race, self.rounds = pool, race, 0
        self.round_seconds = self._proof_seconds = self._since_proof = 0.0
        self._had_last_proof = False

    @abstractmethod
    def price(self, queue: Int64s) -> None:
        """Adds violated cliques to the pool."""

    @abstractmethod
    def certify(self, queue: Int64s) -> None:
        """Gives the race a certificate, unless it is stopped first."""

    def as_improver(self) -> Improver:
        return Improver(self.step, lambda: self.race.bound or 0, hope=0.5, longest=0.25)

    def step(self, queue: Int64s) -> None:
        started = perf_counter()
        self.price(queue)
        solve_roughly(self.pool, min(max(CENTRES, self.rounds // 3), _MOST_CENTRES), queue)
        self.rounds, self.round_seconds = self.rounds + 1, perf_counter() - started
        self._since_proof += self.round_seconds
        if self._proof_is_due():
            started = perf_counter()
            self.certify(queue)
            self._proof_seconds, self._since_proof = perf_counter() - started, 0

    def _proof_is_due(self) -> bool:
        """Returns whether it is time to make a certificate.

        Proofs get a quarter of the time, and there is one near the end. After a stop, a proof costs
        nothing, and loads its kernels for the sake of a warm-up.
        """
        if self.rounds < self.first_proof:
            return self.race.is_over
        if (
            not self._had_last_proof
            and self.race.left < 4 * self._proof_seconds + self.round_seconds
        ):
            self._had_last_proof = True
            return True
        return self._since_proof >= 3 * self._proof_seconds


@inline
def clipped(pool: Pool, element: int) -> float:
    return min(max(pool.value[np.uint32(element)], 0.0), 1.0)


@inline
def _is_new(pool: Pool, key: int) -> bool:
    slot = key & (len(pool.known) - 1)
    while pool.known[slot] and pool.known[slot] != key:
        slot = (slot + 1) & (len(pool.known) - 1)
    fresh = pool.known[slot] == 0
    pool.known[slot] = key
    return fresh


@inline
def _ascend(pool: Pool, clique: int) -> None:
    start, stop, summed = np.uint64(pool.offsets[clique]), np.uint64(pool.offsets[clique + 1]), 0.0
    for place in range(start, stop):
        summed += clipped(pool, pool.members[place])
    change = max((summed - pool.demand) / (pool.step * (stop - start)), -pool.weight[clique])
    if change:
        pool.weight[clique] += change
        for place in range(start, stop):
            pool.value[np.uint32(pool.members[place])] -= pool.step * change


@helper
def add_clique(pool: Pool, elements: Int32s) -> None:
    """Adds a clique to the pool, unless the pool is full or has it already.

    The clique gets its weight at once, so that the search for the next ones sees the new values.
    """
    size, key = pool.size[0], 0
    start = pool.offsets[size]
    if size == len(pool.weight) or start + len(elements) > len(pool.members):
        return
    for i, element in enumerate(elements):
        pool.members[start + i] = element
        key = wrapping_add(key, scramble(element + 1))
    if key and _is_new(pool, key):
        pool.offsets[size + 1], pool.key[size] = start + len(elements), key
        pool.weight[size] = pool.idle[size] = 0
        pool.size[0] += 1
        _ascend(pool, size)


@inline
def retire(pool: Pool, clique: int) -> None:
    """Takes away a clique's weight, and marks it so that the next `drop_idle` removes it."""
    for element in pool.members[pool.offsets[clique] : pool.offsets[clique + 1]]:
        pool.value[element] += pool.step * pool.weight[clique]
    pool.weight[clique], pool.idle[clique] = 0, pool.patience


@helper
def drop_idle(pool: Pool) -> None:
    kept = end = start = 0
    pool.known[:] = 0
    for clique in range(pool.size[0]):
        stop, idle = pool.offsets[clique + 1], (pool.idle[clique] + 1) * (pool.weight[clique] == 0)
        if idle <= pool.patience:
            for place in range(start, stop):
                pool.members[end] = pool.members[place]
                end += 1
            pool.weight[kept], pool.key[kept] = pool.weight[clique], pool.key[clique]
            pool.idle[kept], pool.offsets[kept + 1] = idle, end
            _is_new(pool, pool.key[kept])
            kept += 1
        start = stop
    pool.size[0] = kept


@kernel
def solve_roughly(pool: Pool, centres: int, queue: Int64s) -> None:
    for _ in range(centres):
        for element in range(len(pool.value)):
            moved = clipped(pool, element) - pool.centre[element]
            pool.centre[element] += moved
            pool.value[element] += moved
        for _ in range(_PASSES):
            for clique in range(0 if stopped(queue) else pool.size[0]):
                _ascend(pool, clique)
    drop_idle(pool)
