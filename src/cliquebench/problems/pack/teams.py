"""Gives every vertex a team, by grouping those that a packing leaves over.

The paper leaves this method open, so this one is our own. All looser teams but the last have
exactly k members. They are first grown greedily from the vertices with the fewest neighbours left.
Then members of two teams trade places, in simulated annealing on the number of edges inside teams.
The number of trades that are tried grows with the graph's edges, and does not depend on the clock.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cliquebench.base.interrupts import interruptible
from cliquebench.graph.csr import Graph, degrees_of
from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.mutable import has_edge
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.random import random_below, random_fraction, random_state
from cliquebench.kernels.threads import end_if_stopped, interrupt_queue
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s, Lists
from cliquebench.problems.pack.verify import edges_within, verify_seats
from cliquebench.registry import Answer, Request

_LOOKUPS_PER_EDGE = 8  # the annealing's budget, in tests of whether two vertices are adjacent
_LEAST_LOOKUPS = 100_000
_FIRST_ODDS = 0.01  # of accepting the loss of one edge; they fall to zero on the way


class Teams(NamedTuple):
    graph: Graph  # it includes the vertices that have no edge
    groups: Groups  # the cliques come first
    edges: list[int]  # [team]: the number of edges inside it


class _Seating(NamedTuple):
    """Team t has the seats from t * k up to (t + 1) * k."""

    k: int
    seated: Int32s  # [seat]: its vertex
    seat: Int32s  # [vertex]: its seat, or -1
    ties: Int32s  # [vertex]: its neighbours in its own team, or in the team that is being grown


@interruptible
def teams_for_everyone(graph: Graph, request: Request, answer: Answer) -> Teams:
    """Returns the cliques of a packing, followed by looser teams. The result is verified."""
    packing, k = answer.solution, request.k
    assert packing is not None
    whole = replace(graph, csr=(answer.graph or graph).csr).with_lone()
    is_left = np.ones(whole.n, np.bool_)
    is_left[packing.members] = False
    left = np.flatnonzero(is_left).astype(np.int32)
    lookups = max(_LOOKUPS_PER_EDGE * graph.m, _LEAST_LOOKUPS)
    seated = _seat(_induced(whole.csr, is_left), min(k, len(left) + 1), lookups, request.seed)
    offsets = np.append(np.arange(0, len(left), k), len(left))
    groups = joined(packing, Groups(offsets, left[seated]))
    if witness := verify_seats(whole, k, groups):
        raise RuntimeError(f"the teams for everyone are wrong: {witness}")
    return Teams(whole, groups, edges_within(whole, groups).tolist())


def _induced(csr: Csr, is_kept: Flags) -> Csr:
    kept = np.repeat(is_kept, degrees_of(csr)) & is_kept[csr.neighbours]
    before = np.searchsorted(np.flatnonzero(kept), csr.offsets[np.append(is_kept, True)])
    return Csr(before, (np.cumsum(is_kept, dtype=np.int32) - 1)[csr.neighbours[kept]])


def _seat(csr: Csr, k: int, lookups: int, seed: int) -> Int32s:
    degree = degrees_of(csr)
    n, connected = len(degree), int(np.count_nonzero(degree))
    order = np.roll(np.argsort(degree, kind="stable"), connected).astype(np.int32)  # 0 goes last
    seating = _Seating(k, np.zeros(n, np.int32), np.full(n, -1, np.int32), np.zeros(n, np.int32))
    lists, queue = csr.as_lists(), interrupt_queue()
    _grow_teams(lists, order, connected, seating, np.zeros(n + 1, np.int32), queue)
    if connected:
        _trade(
            lists,
            np.sort(order[:connected]),
            lookups // (2 * k),
            seating,
            random_state(seed),
            queue,
        )
    return seating.seated


@inline
def _closest(lists: Lists, reached: Int32s, seating: _Seating) -> int:
    """Returns the unseated vertex with most neighbours in the team and fewest elsewhere, or -1."""
    best, most = -1, 0
    for v in reached:
        worth = seating.ties[v] * 2**32 - len(list_of(lists, v))
        if seating.seat[v] < 0 and worth > most:
            best, most = v, worth
    return best


@kernel
def _grow_teams(
    lists: Lists, order: Int32s, connected: int, seating: _Seating, reached: Int32s, queue: Int64s
) -> None:
    """Fills the teams greedily, one after another. A team that has no unseated neighbour left is
    filled up with vertices that have no neighbours at all."""
    n, next_seed, next_filler = len(order), 0, connected
    for first in range(0, n, seating.k):
        size = 0
        for seat in range(first, min(first + seating.k, n)):
            end_if_stopped(queue)
            v = _closest(lists, reached[:size], seating)
            if v < 0 and seat > first and next_filler < n:
                v, next_filler = order[next_filler], next_filler + 1
            while v < 0 or seating.seat[v] >= 0:
                v, next_seed = order[next_seed], next_seed + 1
            seating.seated[seat], seating.seat[v] = v, seat
            for w in list_of(lists, v):
                reached[size] = w
                size += seating.ties[w] == 0
                seating.ties[w] += 1
        for w in reached[:size]:
            seating.ties[w] = 0


@inline
def _first_seat(seating: _Seating, v: int) -> int:
    return seating.seat[v] // seating.k * seating.k


@inline
def _ties(lists: Lists, v: int, seating: _Seating, first: int, without: int) -> int:
    """Counts the neighbours of v in the team that starts at seat `first`, leaving one out."""
    ties = 0
    for w in seating.seated[first : first + seating.k]:
        if w != without:
            ties += has_edge(lists, v, w)
    return ties


@inline
def _recount(lists: Lists, seating: _Seating, first: int, left: int, came: int) -> None:
    """Corrects the ties of a team's members after one vertex has taken another's seat."""
    seating.ties[came] = 0
    for w in seating.seated[first : first + seating.k]:
        if w != came:
            is_tied = has_edge(lists, w, came)
            seating.ties[w] += int(is_tied) - int(has_edge(lists, w, left))
            seating.ties[came] += is_tied


@kernel
def _trade(
    lists: Lists, movers: Int32s, tries: int, seating: _Seating, state: Int64s, queue: Int64s
) -> None:
    """Improves the teams by trading members, in simulated annealing.

    Each vertex v in turn tries to join a neighbour's team, whose member u takes v's old seat.
    """
    seated, seat, ties = seating.seated, seating.seat, seating.ties
    for v in movers:
        for w in list_of(lists, v):
            ties[v] += _first_seat(seating, v) == _first_seat(seating, w)
    for step in range(tries):
        end_if_stopped(queue)
        v = movers[step % len(movers)]
        around = list_of(lists, v)
        own = _first_seat(seating, v)
        other = _first_seat(seating, around[random_below(state, len(around))])
        if own == other:
            continue
        u = seated[other + random_below(state, min(seating.k, len(seated) - other))]
        gain = (
            _ties(lists, v, seating, other, u)
            + _ties(lists, u, seating, own, v)
            - ties[u]
            - ties[v]
        )
        odds = _FIRST_ODDS * max(1 - 1.25 * step / tries, 0)
        if gain >= 0 or (gain == -1 and random_fraction(state) < odds):
            seat[u], seat[v] = seat[v], seat[u]
            seated[seat[u]], seated[seat[v]] = u, v
            _recount(lists, seating, own, v, u)
            _recount(lists, seating, other, u, v)
