"""Set cover by swaps and weights, on the cliques that the bound's programme has found useful.

The search keeps one clique fewer than its best cover. It takes a random uncovered edge, and makes
the best swap that covers it: a clique through that edge comes in, and one that it overlaps or a
random one goes out. Then an uncovered edge gets heavier, so that no hole stays for long.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.groups import Groups, joined
from cliquebench.kernels.bits import choose
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.random import random_below, random_state
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s
from cliquebench.problems.ecc.best.prices import EdgeCoverBound
from cliquebench.problems.ecc.best.remainder import Remainder
from cliquebench.problems.team import Improver

_TIMES, _HOLDERS, _WEIGHT, _PLACE = range(4)
_LOSS, _SAVED, _MOVED, _SEAT = range(4)
_CHOSEN, _HOLES, _STEP, _BEST = range(4)
_AGE_BITS = 30
_SAMPLES = 24  # random cliques that may go in a swap, besides those that it overlaps
_TABU = 2  # the most steps for which a move is not undone


class Swaps(NamedTuple):
    sets: Groups  # each clique's edges
    through: Groups  # each edge's cliques
    edges: Int32s  # [edge]: its chosen cliques, the XOR of them, its weight, its place in `holes`
    cliques: Int64s  # [clique]: the weight that only it holds, scratch, its last move, its seat
    chosen: Int32s
    holes: Int32s  # the uncovered edges
    best: Int32s
    counters: Int64s
    random: Int64s

    def best_cover(self) -> Int32s:
        return self.best[: self.counters[_BEST]]


def new_swaps(sets: Groups, edges: int, started: int, seed: int, stream: int) -> Swaps:
    """Returns the state of a new search, which starts from the first `started` sets.

    Those must cover every edge that is in any of the sets.
    """
    state = Swaps(
        sets,
        sets.transposed(edges),
        np.zeros((edges, 4), np.int32),
        np.zeros((sets.size + 1, 4), np.int64),
        np.zeros(started + 1, np.int32),
        np.arange(edges, dtype=np.int32),
        np.arange(started, dtype=np.int32),
        np.zeros(16, np.int64),
        random_state(seed, stream),
    )
    needed = np.flatnonzero(np.diff(state.through.offsets))
    state.holes[: len(needed)], state.edges[needed, _PLACE] = needed, np.arange(len(needed))
    state.edges[:, _WEIGHT], state.cliques[-1, _MOVED] = 1, 2**62  # see `nobody`
    state.counters[[_HOLES, _BEST]] = len(needed), started
    return state


class SwapSearch:
    """Runs the search by swaps in steps. It starts anew when another search has found a better
    cover, or when the bound's programme has doubled its number of rounds."""

    def __init__(self, left: Remainder, bound: EdgeCoverBound, seed: int) -> None:
        self._left, self._bound, self._seed = left, bound, seed
        self._state: Swaps | None = None
        self._rounds = self._gained = self._starts = 0

    def as_improver(self) -> Improver:
        return Improver(
            self._step, lambda: self._gained, hope=8, ready=lambda: self._bound.cliques.size > 0
        )

    def _size(self, state: Swaps) -> int:
        return self._left.forced.size + len(state.best_cover())

    def _start(self) -> Swaps:
        left, self._rounds, self._starts = self._left, self._bound.rounds, self._starts + 1
        start = left.open_edges_of(left.restricted(self._bound.race.best))
        sets = joined(start, self._bound.cliques)
        return new_swaps(sets, left.graph.m, start.size, self._seed, self._starts)

    def _step(self, queue: Int64s) -> None:
        race, state = self._bound.race, self._state
        if not state or self._size(state) > race.best.size or self._bound.rounds > 2 * self._rounds:
            state = self._state = self._start()
        search_by_swaps(state, 2 * len(state.edges), queue)
        if (gained := race.lead_of(self._size(state))) > 0:
            chosen = np.zeros(state.sets.size, np.bool_)
            chosen[state.best_cover()] = True
            race.offer(self._left.cover_of(state.sets.select(chosen)))
            self._gained += gained


@inline
def _take(state: Swaps, clique: int) -> None:
    counters, cliques = state.counters, state.cliques
    state.chosen[counters[_CHOSEN]], cliques[clique, _SEAT] = clique, counters[_CHOSEN]
    counters[_CHOSEN] += 1
    cliques[clique, _MOVED] = counters[_STEP]
    for number in state.sets.members[state.sets.offsets[clique] : state.sets.offsets[clique + 1]]:
        edge = state.edges[number]
        if edge[_TIMES] == 0:
            counters[_HOLES] -= 1
            last = state.holes[edge[_PLACE]] = state.holes[counters[_HOLES]]
            state.edges[last, _PLACE] = edge[_PLACE]
            cliques[clique, _LOSS] += edge[_WEIGHT]
        elif edge[_TIMES] == 1:
            cliques[edge[_HOLDERS], _LOSS] -= edge[_WEIGHT]
        edge[_TIMES] += 1
        edge[_HOLDERS] ^= clique


@inline
def _drop(state: Swaps, clique: int) -> None:
    counters, cliques = state.counters, state.cliques
    counters[_CHOSEN] -= 1
    last = state.chosen[cliques[clique, _SEAT]] = state.chosen[counters[_CHOSEN]]
    cliques[last, _SEAT] = cliques[clique, _SEAT]
    cliques[clique, _MOVED], cliques[clique, _LOSS] = counters[_STEP], 0
    for number in state.sets.members[state.sets.offsets[clique] : state.sets.offsets[clique + 1]]:
        edge = state.edges[number]
        edge[_TIMES] -= 1
        edge[_HOLDERS] ^= clique
        if edge[_TIMES] == 0:
            state.holes[counters[_HOLES]], edge[_PLACE] = number, counters[_HOLES]
            counters[_HOLES] += 1
        elif edge[_TIMES] == 1:
            cliques[edge[_HOLDERS], _LOSS] += edge[_WEIGHT]


@inline
def _cheap_clique(state: Swaps, samples: int) -> int:
    """Samples some chosen cliques, and returns the one whose removal uncovers the least weight."""
    cheapest, least = -1, 2**62
    for _ in range(samples):
        clique = state.chosen[random_below(state.random, state.counters[_CHOSEN])]
        loss = state.cliques[np.uint32(clique), _LOSS]
        cheapest, least = choose(loss < least, clique, cheapest), min(loss, least)
    return cheapest


@inline
def _rank(loss: int, moved: int) -> int:
    """Returns a key that orders cliques by their loss, and then puts first the one that moved
    longest ago."""
    return (loss << _AGE_BITS) + (moved & (1 << _AGE_BITS) - 1)


@inline
def _best_partner(state: Swaps, clique: int, partner: int, barred: int) -> tuple[int, int]:
    """Returns the best clique to remove if `clique` is added, and the gain of that swap.

    It returns `partner` if no overlapping clique is better.
    """
    cliques, edges, members, gain = state.cliques, state.edges, state.sets.members, 0
    nobody = len(cliques) - 1  # takes the place of a missing holder, which spares the jumps
    start, stop = np.uint64(state.sets.offsets[clique]), np.uint64(state.sets.offsets[clique + 1])
    for place in range(start, stop):
        edge = np.uint32(members[place])
        gain += edges[edge, _WEIGHT] * (edges[edge, _TIMES] == 0)
        holder = choose(edges[edge, _TIMES] == 1, edges[edge, _HOLDERS], nobody)
        cliques[np.uint64(holder), _SAVED] += edges[edge, _WEIGHT]
    least = _rank(cliques[partner, _LOSS], cliques[partner, _MOVED])
    for place in range(start, stop):
        edge = np.uint32(members[place])
        holder = choose(edges[edge, _TIMES] == 1, edges[edge, _HOLDERS], nobody)
        row = np.uint64(holder)
        rank = _rank(cliques[row, _LOSS] - cliques[row, _SAVED], cliques[row, _MOVED])
        better = (rank < least) & (cliques[row, _MOVED] < barred)
        partner, least = choose(better, holder, partner), choose(better, rank, least)
        cliques[row, _SAVED] = 0
    return partner, gain - (least >> _AGE_BITS)


@inline
def _swap(state: Swaps) -> None:
    counters, cliques, through = state.counters, state.cliques, state.through
    hole = state.holes[random_below(state.random, counters[_HOLES])]
    counters[_STEP] += 1
    barred = counters[_STEP] - 1 - random_below(state.random, _TABU)
    remote, coming, going, most = _cheap_clique(state, _SAMPLES), -1, -1, 0
    for clique in through.members[through.offsets[hole] : through.offsets[hole + 1]]:
        if cliques[clique, _MOVED] < barred:
            partner, gain = _best_partner(state, clique, remote, barred)
            older = gain == most and cliques[clique, _MOVED] < cliques[coming, _MOVED]
            if coming < 0 or gain > most or older:
                coming, going, most = clique, partner, gain
    if coming >= 0:
        _take(state, coming)
        _drop(state, going)
    if counters[_HOLES]:
        edge = state.edges[state.holes[random_below(state.random, counters[_HOLES])]]
        edge[_WEIGHT] += edge[_WEIGHT] < 2**20


@kernel
def search_by_swaps(state: Swaps, steps: int, queue: Int64s) -> None:
    counters = state.counters
    for clique in range(counters[_BEST] if counters[_STEP] == 0 else 0):
        _take(state, clique)
    counters[_STEP] += 1
    for _ in range(steps):
        if stopped(queue):
            break
        if counters[_HOLES] == 0:
            counters[_BEST] = counters[_CHOSEN]
            for i in range(counters[_CHOSEN]):
                state.best[i] = state.chosen[i]
            if counters[_CHOSEN] <= 1:
                break
            _drop(state, _cheap_clique(state, 256))
        else:
            _swap(state)
