"""A local search that moves between packings of equal size, until another clique fits.

A free vertex takes a clique from its free neighbours and one packed clique, which is given up. If
the vertices that this sets free complete another clique, the packing has grown. Moves lean toward
light vertices, as those set free are then the more useful ones. At first a vertex is light if it
lies in few cliques, and later if it weighs little in the bound.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.cursor import Cursor, advance, begin, new_cursor
from cliquebench.graph.groups import Groups
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.random import random_below, random_fraction, random_state
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Flags, Floats, Int32s, Int64s, Lists
from cliquebench.problems.team import Walk

_FREE, _USELESS = -1, -2
_PACKED, _FREE_COUNT = range(2)
_TEMPERATURE = 0.7
_EFFORT = 5000  # steps of one search
_TRIES = 3  # packed cliques that a free vertex tries to replace
_CHOICES = 8  # new cliques among which it chooses


class _State(NamedTuple):
    k: int
    weight: Floats  # [vertex]
    owner: Int32s  # [vertex]: its row of `cliques`, or _FREE, or _USELESS if it is in no clique
    cliques: Int32s
    free: Int32s  # the free vertices, in any order
    place: Int32s  # [vertex]: where it stands among those
    old: Int32s
    counters: Int64s
    cursor: Cursor
    random: Int64s


def packing_walk(
    lists: Lists, useful: Flags, weight: Floats, packing: Int32s, seed: int, stream: int
) -> Walk:
    """Returns a local search that starts from `packing`. Other threads may change `weight` while it
    runs."""
    n, k = len(useful), packing.shape[1]
    owner = np.where(useful, _FREE, _USELESS).astype(np.int32)
    owner[packing] = np.arange(len(packing))[:, None]
    free = np.flatnonzero(owner == _FREE)
    state = _State(
        k,
        weight,
        owner,
        np.resize(packing, (n // k + 1, k)),
        np.resize(free, n).astype(np.int32),
        np.zeros(n, np.int32),
        np.zeros(k + 16, np.int32),
        np.array([len(packing), len(free)] + [0] * 14, np.int64),
        new_cursor(k, n, _EFFORT),
        random_state(seed, stream),
    )
    state.place[free] = np.arange(len(free))
    return Walk(
        lambda queue: _walk(lists, state, queue),
        lambda: int(state.counters[_PACKED]),
        lambda: Groups.of_rows(state.cliques[: state.counters[_PACKED]].copy()),
    )


@helper
def _find_clique(lists: Lists, state: _State, v: int, given_up: int) -> bool:
    """Looks for a k-clique through v among the free vertices and those of the packed clique
    `given_up`. Returns whether it found one, which is then in the cursor."""
    cursor, size = state.cursor, 0
    for w in list_of(lists, v):
        owner = state.owner[np.uint32(w)]
        cursor.candidates[np.uint64(size)] = w
        size += (owner == _FREE) | (owner == given_up)
    begin(cursor, size, state.k - 1)
    cursor.clique[state.k - 1] = v
    return size >= state.k - 1 and advance(lists, cursor, False)


@inline
def _occupy(state: _State, row: int) -> None:
    for i in range(state.k):
        v = state.cliques[row, i] = state.cursor.clique[i]
        last = state.counters[_FREE_COUNT] = state.counters[_FREE_COUNT] - 1
        state.free[state.place[v]] = state.free[last]
        state.place[state.free[last]] = state.place[v]
        state.owner[v] = row


@inline
def _noise(state: _State) -> float:
    return -_TEMPERATURE * np.log(1 - random_fraction(state.random))


@inline
def _weight_of(state: _State, clique: Int32s) -> float:
    weight = 0.0
    for i in range(state.k):
        weight += state.weight[clique[i]]
    return weight


@inline
def _choose_light_clique(lists: Lists, state: _State, row: int) -> bool:
    """Leaves in the cursor the lightest of its first few cliques, by weights with random noise.

    Returns False if the packed clique in `row` is lighter, and so should stay.
    """
    clique, lightest = state.cursor.clique, np.inf
    for _ in range(_CHOICES):
        weight = _weight_of(state, clique) - _noise(state)
        if weight < lightest:
            lightest = weight
            for i in range(state.k):
                state.old[i] = clique[i]
        if not advance(lists, state.cursor, False):
            break
    for i in range(state.k):
        clique[i] = state.old[i]
    return lightest <= _weight_of(state, state.cliques[row])


@inline
def _swap(lists: Lists, state: _State, row: int) -> None:
    for i in range(state.k):
        v = state.old[i] = state.cliques[row, i]
        state.owner[v], state.place[v] = _FREE, state.counters[_FREE_COUNT]
        state.free[state.place[v]] = v
        state.counters[_FREE_COUNT] += 1
    _occupy(state, row)
    for v in state.old[: state.k]:
        if state.owner[v] == _FREE and _find_clique(lists, state, v, _FREE):
            _occupy(state, state.counters[_PACKED])
            state.counters[_PACKED] += 1


@kernel
def _walk(lists: Lists, state: _State, queue: Int64s) -> None:
    moved = False
    while state.counters[_FREE_COUNT] and not stopped(queue):
        free = state.counters[_FREE_COUNT]
        follow = moved and random_below(state.random, 2)  # a vertex just set free can surely move
        v = state.free[free - 1 if follow else random_below(state.random, free)]
        moved = False
        around = list_of(lists, v)
        for _ in range(_TRIES):
            row = state.owner[around[random_below(state.random, len(around))]]
            if row >= 0 and _find_clique(lists, state, v, row):
                if _choose_light_clique(lists, state, row):
                    _swap(lists, state, row)
                    moved = True
                break
