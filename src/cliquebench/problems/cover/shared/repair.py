"""Keeps any given cover valid under edge insertions and deletions. This method is our own.

The paper's hierarchy can only maintain a cover that it has built itself. Here, an insertion looks
for a clique through the new edge that has too few vertices in the cover, and adds one of that
clique's vertices until there is no such clique. After each change, the nearby vertices of the cover
that no clique needs any more are dropped. That keeps the cover close to its first size.
"""

from typing import Any, NamedTuple

import numpy as np

from cliquebench.graph.journal import Journal, joined_and_left, note
from cliquebench.graph.mutable import MutableGraph, Pool, delete_edge, grown, insert_edge
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.sorted_lists import common_values
from cliquebench.kernels.types import PADDING, Flags, Int32s, Int64s, Lists

_NO, _YES, _UNKNOWN = range(3)
_EFFORT_TO_DROP = 20_000  # steps; a vertex stays if that is not enough to show that it can go
_NO_LIMIT = 2**62


class _State(NamedTuple):
    k: int
    tau: int
    chosen: Flags
    clique: Int32s
    candidates: Int32s  # the sorted lists of all depths, one after another
    place: Int64s  # [depth]: the next candidate to try
    stop: Int64s  # [depth + 1]: where the list ends; so [depth] is where it starts
    spare: Int64s  # [depth]: how many more chosen vertices the clique may take
    common: Int32s
    notes: Int32s


class RepairedCover:
    def __init__(self, graph: MutableGraph, k: int, tau: int, cover: Int32s) -> None:
        self.graph, chosen = graph, np.zeros(graph.capacity, np.bool_)
        chosen[cover] = True
        self._journal = Journal(chosen, False)
        self._state = _new_state(k, tau, chosen, self._journal)

    def __reduce__(self) -> tuple[Any, ...]:
        return RepairedCover, (self.graph, self._state.k, self._state.tau, self.cover())

    def cover(self) -> Int32s:
        return np.flatnonzero(self._state.chosen).astype(np.int32)

    def update(self, edges: Int32s, inserting: bool) -> None:
        if inserting:
            self.graph.reserve(edges)
        k, tau, chosen = self._state[:3]
        if (n := self.graph.capacity) > len(chosen):
            self._journal.grow(n)
            self._state = _new_state(k, tau, grown(chosen, n)[:n], self._journal)
        _apply(self.graph.pool, edges, inserting, self._state)

    def changes(self) -> tuple[list[int], list[int]]:
        """Returns the vertices that have joined and those that have left since the last call."""
        return joined_and_left(self._journal.take(self._state.chosen.take))


def _new_state(k: int, tau: int, chosen: Flags, journal: Journal) -> _State:
    n, depths = len(chosen), min(k, len(chosen)) + 2
    candidates, common = reserved(depths * n + PADDING, np.int32), np.zeros(n + PADDING, np.int32)
    clique, (place, stop, spare) = np.zeros(depths, np.int32), np.zeros((3, depths), np.int64)
    return _State(k, tau, chosen, clique, candidates, place, stop, spare, common, journal.notes)


@inline
def _open(state: _State, depth: int, end: int, wanted: int) -> None:
    """Makes the candidates up to `end` the list of a depth. It leaves out the chosen ones if the
    clique may take no more of them."""
    first, spare = state.stop[depth], state.spare[depth]
    kept, unchosen = first, 0
    for v in state.candidates[first:end]:
        state.candidates[kept] = v
        kept += (spare > 0) | (not state.chosen[v])
        unchosen += not state.chosen[v]
    state.stop[depth + 1] = kept
    state.place[depth] = first if unchosen + spare >= wanted else kept


@helper
def _find(lists: Lists, state: _State, among: Int32s, wanted: int, spare: int, effort: int) -> int:
    """Looks for a clique of `wanted` vertices, of which at most `spare` are chosen."""
    if spare < 0 or wanted == 0:
        return _YES if spare >= 0 else _NO
    candidates, place, stop, depth = state.candidates, state.place, state.stop, 0
    for i, v in enumerate(among):
        candidates[i] = v
    state.spare[0] = spare
    _open(state, 0, len(among), wanted)
    while depth >= 0 and effort > 0:
        end = stop[depth + 1]
        if end - place[depth] < wanted - depth:
            depth -= 1
            continue
        v = state.clique[depth] = candidates[place[depth]]
        place[depth] += 1
        if depth + 1 == wanted:
            return _YES
        start, last = lists.start[v], lists.stop[v]
        end = common_values(
            candidates, place[depth], end, lists.neighbours, start, last, candidates, end
        )
        depth, effort = depth + 1, effort - 1
        state.spare[depth] = state.spare[depth - 1] - state.chosen[v]
        _open(state, depth, end, wanted - depth)
    return _NO if depth < 0 else _UNKNOWN


@helper
def _drop_if_needless(lists: Lists, state: _State, v: int) -> None:
    if not state.chosen[v]:
        return
    if _find(lists, state, list_of(lists, v), state.k - 1, state.tau - 1, _EFFORT_TO_DROP) == _NO:
        state.chosen[v] = False
        note(state.notes, v)


@inline
def _best_to_add(lists: Lists, state: _State, u: int, v: int) -> int:
    """Returns the vertex of the uncovered clique that should join the cover.

    It prefers an end of the new edge, as that lies in all new cliques, and then a high degree.
    """
    if not (state.chosen[u] and state.chosen[v]):
        is_u_larger = len(list_of(lists, u)) >= len(list_of(lists, v))
        return u if state.chosen[v] or (is_u_larger and not state.chosen[u]) else v
    best, most = -1, -1
    for w in state.clique[: state.k - 2]:
        if not state.chosen[w] and len(list_of(lists, w)) > most:
            best, most = w, len(list_of(lists, w))
    return best


@inline
def _after_insertion(lists: Lists, state: _State, u: int, v: int, common: Int32s) -> None:
    while True:
        spare = state.tau - 1 - state.chosen[u] - state.chosen[v]
        if _find(lists, state, common, state.k - 2, spare, _NO_LIMIT) == _NO:
            return
        added = _best_to_add(lists, state, u, v)
        state.chosen[added] = True
        note(state.notes, added)
        for w in list_of(lists, added):
            _drop_if_needless(lists, state, w)


@inline
def _after_deletion(lists: Lists, state: _State, u: int, v: int, common: Int32s) -> None:
    """Drops the vertices that the cover no longer needs after the edge (u, v) is deleted.

    Only a clique with exactly τ chosen vertices was a reason for those to stay.
    """
    spare = state.tau - state.chosen[u] - state.chosen[v]
    _drop_if_needless(lists, state, u)
    _drop_if_needless(lists, state, v)
    for w in common[: len(common) if spare > 0 else 0]:
        _drop_if_needless(lists, state, w)


@kernel
def _apply(pool: Pool, edges: Int32s, inserting: bool, state: _State) -> None:
    start, stop, neighbours = pool.lists
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if insert_edge(pool, u, v) if inserting else delete_edge(pool, u, v):
            shared = common_values(
                neighbours, start[u], stop[u], neighbours, start[v], stop[v], state.common, 0
            )
            if inserting:
                _after_insertion(pool.lists, state, u, v, state.common[:shared])
            else:
                _after_deletion(pool.lists, state, u, v, state.common[:shared])
