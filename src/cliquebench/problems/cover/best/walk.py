"""A local search that moves between covers of equal size, until a vertex can be dropped.

An *outsider* is a vertex outside the cover. Each vertex of the cover watches one clique that would
be uncovered without it. A vertex leaves in exchange for an outsider that lies in all such cliques
of its own. Only the vertices that watched a clique with that outsider must then look for another,
and one that finds none is not needed.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.cursor import Cursor, advance, begin, gave_up, new_cursor
from cliquebench.graph.groups import Groups
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.random import random_below, random_state
from cliquebench.kernels.sorted_lists import common_values
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Flags, Int32s, Int64s, Lists
from cliquebench.problems.team import Walk

_NONE = -1
_EFFORT = 20_000  # steps of one search, after which its vertex is taken to be needed
_NEEDLESS, _NEEDED, _UNKNOWN = range(3)


class _State(NamedTuple):
    k: int
    tau: int
    outside: Flags  # [vertex]: whether it is in the (k - 1)-core, but not in the cover
    cover: Int32s
    place: Int32s  # [vertex]: where it stands in `cover`, or _NONE
    size: Int64s  # of the cover, and of its part that is still to be reviewed
    watched: Int32s  # [vertex]: the k - τ outsiders of its clique; _NONE if that is unknown
    blamed: Int32s  # the outsiders that lie in all of a vertex's cliques seen so far
    outsiders: Cursor
    others: Cursor
    random: Int64s


def cover_walk(
    lists: Lists, core: Flags, cover: Int32s, k: int, tau: int, seed: int, stream: int
) -> Walk:
    n, degree = len(core), lists.stop - lists.start
    cover = cover[core[cover]]
    cover = cover[np.argsort(-degree[cover], kind="stable")]
    place = np.full(n, _NONE, np.int32)
    place[cover] = np.arange(len(cover))
    state = _State(
        k,
        tau,
        core & (place == _NONE),
        cover,
        place,
        np.full(16, len(cover), np.int64),
        np.zeros((n, k - tau), np.int32),
        np.zeros(k + 16, np.int32),
        new_cursor(k, n, _EFFORT),
        new_cursor(k, n, _EFFORT),
        random_state(seed, stream),
    )
    return Walk(
        lambda queue: _walk(lists, state, queue),
        lambda: int(state.size[0]),
        lambda: Groups.of_rows(np.sort(state.cover[: state.size[0]])),
    )


@inline
def _extends(lists: Lists, state: _State, v: int) -> bool:
    """Returns whether some τ - 1 vertices complete v and the outsiders just found to a k-clique."""
    others, size = state.others, lists.stop[v] - lists.start[v]
    for i, w in enumerate(list_of(lists, v)):
        others.candidates[i] = w
    for u in state.outsiders.clique[: state.k - state.tau]:
        kept = common_values(
            others.candidates,
            0,
            size,
            lists.neighbours,
            lists.start[u],
            lists.stop[u],
            others.candidates,
            size,
        )
        for i in range(kept - size):
            others.candidates[i] = others.candidates[size + i]
        size = kept - size
    begin(others, size, state.tau - 1)
    return advance(lists, others, False)


@helper
def _need_of(lists: Lists, state: _State, v: int) -> int:
    """Returns whether the cover needs v: _NEEDED, _NEEDLESS, or _UNKNOWN if the search gave up.

    If v is needed, `state.outsiders` holds the outsiders of a clique that needs it.
    """
    cursor, size = state.outsiders, 0
    for w in list_of(lists, v):
        cursor.candidates[np.uint64(size)] = w
        size += state.outside[np.uint32(w)]
    begin(cursor, size, state.k - state.tau)
    while advance(lists, cursor, False):
        if state.tau == 1 or _extends(lists, state, v):
            return _NEEDED
        if gave_up(state.others):
            return _UNKNOWN
    return _UNKNOWN if gave_up(cursor) else _NEEDLESS


@inline
def _review(lists: Lists, state: _State, v: int) -> None:
    need = _need_of(lists, state, v)
    if need != _NEEDLESS:
        for i in range(state.k - state.tau):
            state.watched[v, i] = state.outsiders.clique[i] if need == _NEEDED else _NONE
    else:
        last = state.cover[state.size[0] - 1]
        state.cover[state.place[v]], state.place[last] = last, state.place[v]
        state.place[v], state.outside[v] = _NONE, True
        state.size[0] -= 1


@inline
def _holds(vertices: Int32s, v: int) -> bool:
    found = False
    for w in vertices:
        found |= w == v
    return found


@inline
def _substitute(lists: Lists, state: _State, v: int) -> int:
    """Returns an outsider that can take v's place in the cover, or _NONE.

    The returned vertex is no longer marked as outside.
    """
    blamed, size = state.blamed, state.k - state.tau
    for i in range(size):
        blamed[i] = state.watched[v, i]
    while size and blamed[0] != _NONE:
        u = blamed[random_below(state.random, size)]
        state.outside[u] = False
        need = _need_of(lists, state, v)
        if need == _NEEDLESS:
            return u
        state.outside[u], kept = True, 0
        for w in blamed[: size if need == _NEEDED else 0]:
            blamed[kept] = w
            kept += _holds(state.outsiders.clique[: state.k - state.tau], w)
        size = kept
    return _NONE


@kernel
def _walk(lists: Lists, state: _State, queue: Int64s) -> None:
    while state.size[1] and not stopped(queue):  # low degrees first
        state.size[1] -= 1
        _review(lists, state, state.cover[state.size[1]])
    while state.size[0] and state.tau < state.k and not stopped(queue):
        v = state.cover[random_below(state.random, state.size[0])]
        u = _substitute(lists, state, v)
        if u == _NONE:
            continue
        state.cover[state.place[v]], state.place[u] = u, state.place[v]
        state.place[v], state.outside[v] = _NONE, True
        for i in range(state.k - state.tau):
            state.watched[u, i] = v if state.watched[v, i] == u else state.watched[v, i]
        for w in list_of(lists, u):
            if state.place[w] != _NONE and _holds(state.watched[w], u):
                _review(lists, state, w)
