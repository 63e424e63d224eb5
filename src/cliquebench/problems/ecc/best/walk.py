"""A local search that moves between edge covers of equal size, until a clique can be dropped.

A clique's *duty* is the edges that it alone holds. A step shrinks one clique to the ends of its
duty, and grows it again, toward the edges that are other cliques' duty and most of all where that
is small or old. A clique whose duty is gone is dropped. The cover is whole after every step.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.edges import EdgeGraph, shared_slots
from cliquebench.graph.groups import Groups, joined
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.random import random_below, random_fraction, random_state
from cliquebench.kernels.sorted_lists import common_places
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import PADDING, Flags, Floats, Int32s, Int64s
from cliquebench.problems.team import Walk

_TIMES, _HOLDERS, _AGE = range(3)
_FORCED = 1 << 20  # as _TIMES: the edge is nobody's duty
_RETRY = 32  # a stuck clique is tried one time in so many, as its duty may be other edges by now
_NOISE = 1.0
_AGEING = 0.5
_PULL = np.maximum(np.arange(64.0), 1) ** -1.5  # [duty]: what it is worth to take one edge of it


class _State(NamedTuple):
    start: Int64s  # [clique]: where its room in `members` starts
    size: Int32s
    members: Int32s  # sorted
    duty: Int32s  # [clique]
    edges: Int32s  # [edge]: its cliques, the XOR of their numbers, and the steps it stayed a duty
    live: Int32s
    place: Int32s  # [clique]: its index in `live`
    living: Int64s  # how many are live, whose turn it is, and how many are yet to be counted
    stuck_at: Int32s  # [clique]: its duty when a step last had no choice
    emptied: Int32s  # cliques whose duty a step has ended
    essential: Flags  # [place in a clique]
    candidates: Int32s
    gain: Floats
    places: Int32s
    random: Int64s


def edge_cover_walk(
    graph: EdgeGraph, is_open: Flags, forced: Groups, rest: Groups, seed: int, stream: int
) -> Walk:
    """Returns a local search that starts from `rest`, a cover of the open edges.

    Each clique of `rest` must be sorted. The search's answers include the `forced` cliques.
    """
    sizes, places = np.diff(rest.offsets).astype(np.int32), graph.new_places()
    start = np.concatenate(([0], np.cumsum(2 * sizes + 6, dtype=np.int64)))
    members = np.zeros(start[-1] + PADDING, np.int32)
    members[np.arange(len(rest.members)) + np.repeat(start[:-1] - rest.offsets[:-1], sizes)] = (
        rest.members
    )
    edges, room = np.zeros((graph.m, 3), np.int32), places.shape[1] + PADDING
    edges[~is_open, _TIMES] = _FORCED
    state = _State(
        start=start,
        size=sizes,
        members=members,
        duty=np.zeros(rest.size, np.int32),
        edges=edges,
        live=np.arange(rest.size, dtype=np.int32),
        place=np.arange(rest.size, dtype=np.int32),
        living=np.array([rest.size, 0, rest.size] + [0] * 13),
        stuck_at=np.zeros(rest.size, np.int32),
        emptied=np.zeros(rest.size + 1, np.int32),
        essential=np.zeros(2 * room, np.bool_),
        candidates=np.zeros(room, np.int32),
        gain=np.zeros(room),
        places=places,
        random=random_state(seed, stream),
    )

    def solution() -> Groups:
        live = state.live[: state.living[0]]
        offsets = np.concatenate(([0], np.cumsum(sizes[live], dtype=np.int64)))
        cells = np.arange(offsets[-1]) + np.repeat(start[live] - offsets[:-1], sizes[live])
        return joined(forced, Groups(offsets, graph.vertices[members[cells]]))

    return Walk(
        lambda queue: _walk(graph, state, queue),
        lambda: forced.size + int(state.living[0]),
        solution,
    )


@helper
def _hold(graph: EdgeGraph, state: _State, clique: int, change: int) -> int:
    """Adds or removes a clique's edges. Removing marks the ends of its duty as essential, and
    adding lists the cliques whose duty ends, and returns their number."""
    first, size, emptied = state.start[clique], state.size[clique], 0
    state.essential[:size] = False
    for i in range(size - 1):
        slots = graph.split[state.members[first + i]], graph.offsets[state.members[first + i] + 1]
        shared = common_places(
            state.members,
            first + i + 1,
            first + size,
            graph.neighbours,
            slots[0],
            slots[1],
            state.places,
        )
        for j in range(shared):
            edge = state.edges[graph.edge[slots[0] + state.places[1, j]]]
            others = edge[_TIMES] - (change < 0)
            edge[_TIMES] += change
            edge[_HOLDERS] ^= clique
            if others == 0:
                state.duty[clique] += change
                state.essential[i] = state.essential[i + 1 + j] = True
                edge[_AGE] += change < 0
            elif others == 1:
                other = edge[_HOLDERS] ^ (clique if change > 0 else 0)
                edge[_AGE] *= change < 0
                state.duty[other] -= change
                if state.duty[other] == 0:
                    state.emptied[emptied] = other
                    emptied += 1
    return emptied


@inline
def _drop_if_idle(graph: EdgeGraph, state: _State, clique: int) -> None:
    if state.duty[clique] == 0 and state.size[clique]:
        _hold(graph, state, clique, -1)
        last = state.live[state.living[0] - 1]
        state.live[state.place[clique]], state.place[last] = last, state.place[clique]
        state.size[clique] = 0
        state.living[0] -= 1


@inline
def _pull(state: _State, edge: int) -> float:
    if state.edges[edge, _TIMES] != 1:
        return 0.0
    duty = min(state.duty[state.edges[edge, _HOLDERS]], len(_PULL) - 1)
    return _PULL[duty] * (1 + _AGEING * state.edges[edge, _AGE])


@inline
def _narrow(graph: EdgeGraph, state: _State, v: int, size: int) -> int:
    first, places = graph.offsets[v], state.places
    size = common_places(
        state.candidates, 0, size, graph.neighbours, first, graph.offsets[v + 1], places
    )
    for i in range(size):
        state.candidates[i] = state.candidates[places[0, i]]
        state.gain[i] = state.gain[places[0, i]] + _pull(state, graph.edge[first + places[1, i]])
    return size


@inline
def _regrow(graph: EdgeGraph, state: _State, clique: int) -> bool:
    """Shrinks a clique to the ends of its duty, and grows it again greedily. Returns whether it had
    a choice between candidates."""
    members, size = state.members[state.start[clique] : state.start[clique + 1]], 0
    for i in range(state.size[clique]):
        members[size] = members[i]
        size += state.essential[i]
    u, v = members[0], members[1]
    left = shared_slots(graph, u, v, state.places)
    for i in range(left):
        from_u, from_v = (
            graph.offsets[u] + state.places[0, i],
            graph.offsets[v] + state.places[1, i],
        )
        state.candidates[i] = graph.neighbours[from_u]
        state.gain[i] = _pull(state, graph.edge[from_u]) + _pull(state, graph.edge[from_v])
    for w in members[2:size]:
        left = _narrow(graph, state, w, left)
    largest = size + left
    while left and size < len(members):
        chosen, most = 0, -1.0
        for i in range(left):
            worth = state.gain[i] + _NOISE * random_fraction(state.random)
            if worth > most:
                chosen, most = i, worth
        members[size] = state.candidates[chosen]
        left = _narrow(graph, state, members[size], left)
        size += 1
    sort_few(members, size)
    state.size[clique] = size
    return size < largest


@kernel
def _walk(graph: EdgeGraph, state: _State, queue: Int64s) -> None:
    living = state.living
    for clique in range(living[2]):
        _hold(graph, state, clique, 1)
    for clique in range(living[2]):
        _drop_if_idle(graph, state, clique)
    living[2] = 0
    while living[0] and not stopped(queue):
        living[1] = living[1] + 1 if living[1] + 1 < living[0] else 0
        clique = state.live[living[1]]
        duty = state.duty[clique]
        if duty == state.stuck_at[clique] and random_below(state.random, _RETRY):
            continue
        _hold(graph, state, clique, -1)
        state.stuck_at[clique] = 0 if _regrow(graph, state, clique) else duty
        for i in range(_hold(graph, state, clique, 1) - 1, -1, -1):
            _drop_if_idle(graph, state, state.emptied[i])
