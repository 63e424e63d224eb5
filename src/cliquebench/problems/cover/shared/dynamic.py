"""The hierarchy under edge insertions and deletions (Appendix A).

The hierarchy is valid while no edge joins two vertices of one level below the top. After a batch,
each layer in turn covers its new edges by raising an end, and drops the vertices that it no longer
needs; what moved is then an update for the layers above. A table of each vertex's neighbours on
each level, O(k n) as in the paper, answers both questions at once.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.journal import Journal, joined_and_left, note
from cliquebench.graph.mutable import MutableGraph, apply_edges, grown
from cliquebench.graph.order import list_of
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import Flags, Int32s, Lists
from cliquebench.problems.cover.shared.hierarchy import hierarchy_levels


class _State(NamedTuple):
    height: int
    level: Int32s
    around: Int32s  # [level below the top, vertex]: the vertex's neighbours on that level
    touched: Int32s  # the vertices that a batch has reached
    is_touched: Flags
    waiting: Int32s  # a stack of those still to be looked at in this layer
    is_waiting: Flags


class DynamicHierarchy:
    """Keeps the hierarchy of vertex covers valid while edges are inserted and deleted.

    Core and colour pruning are left out, as one edge can undo either of them far away.
    """

    def __init__(self, graph: MutableGraph, height: int, heuristic: str) -> None:
        self.graph = graph
        lists = graph.pool.lists
        level = hierarchy_levels(lists, np.ones(graph.capacity, np.bool_), height, heuristic)
        self._state = _new_state(height, level, np.zeros((height, len(level)), np.int32))
        _count_levels(lists, self._state)
        self._journal = Journal(self._are_in_cover(slice(None)), False)

    def cover(self) -> Int32s:
        return np.flatnonzero(self._are_in_cover(slice(None))).astype(np.int32)

    def changes(self) -> tuple[list[int], list[int]]:
        """Returns the vertices that have joined and those that have left since the last call."""
        return joined_and_left(self._journal.take(self._are_in_cover))

    def _are_in_cover(self, vertices: Int32s | slice) -> Flags:
        start, stop, _ = self.graph.pool.lists
        is_on_top = self._state.level[vertices] == self._state.height
        return is_on_top & (stop[vertices] > start[vertices])

    def update(self, edges: Int32s, inserting: bool) -> None:
        self.repair(edit(self.graph, edges, inserting), inserting)

    def repair(self, edges: Int32s, inserted: bool) -> None:
        """Updates the hierarchy for edges that the graph has just gained or lost."""
        height, level, around = self._state[:3]
        if extra := self.graph.capacity - len(level):
            level = grown(level, self.graph.capacity)[: self.graph.capacity]
            self._state = _new_state(height, level, np.pad(around, ((0, 0), (0, extra))))
            self._journal.grow(self.graph.capacity)
        change, notes = 1 if inserted else -1, self._journal.notes
        _repair(self.graph.pool.lists, edges, change, self._state, notes)


def edit(graph: MutableGraph, edges: Int32s, inserting: bool) -> Int32s:
    """Changes the graph alone, and returns the edges that made a difference."""
    if inserting:
        graph.reserve(edges)
    edges = edges.copy()
    return edges[: apply_edges(graph.pool, edges, inserting)]


def _new_state(height: int, level: Int32s, around: Int32s) -> _State:
    stacks = np.empty((2, len(level)), np.int32)
    flags = np.zeros((2, len(level)), np.bool_)
    return _State(height, level, around, stacks[0], flags[0], stacks[1], flags[1])


@kernel
def _count_levels(lists: Lists, state: _State) -> None:
    for v in range(len(state.level)):
        if state.level[v] < state.height:
            for w in list_of(lists, v):
                state.around[state.level[v], w] += 1


@inline
def _push(stack: Int32s, on_stack: Flags, size: int, v: int) -> int:
    if not on_stack[v]:
        on_stack[v], stack[size] = True, v
        size += 1
    return size


@inline
def _wants_to_move(state: _State, v: int, layer: int) -> bool:
    """Returns whether v must change its level. It moves up if it has an uncovered edge in the
    layer, and down if the layer's cover does not need it."""
    if state.around[layer, v]:
        return state.level[v] == layer
    return state.level[v] > layer


@inline
def _move(
    lists: Lists, v: int, layer: int, state: _State, touched: int, waiting: int
) -> tuple[int, int]:
    old = state.level[v]
    new = state.level[v] = layer + 1 if old == layer else layer
    if new < state.height:
        gained = state.around[new]
        for w in list_of(lists, v):
            gained[np.uint32(w)] += 1
    if old < state.height:
        lost = state.around[old]
        for w in list_of(lists, v):
            lost[np.uint32(w)] -= 1
            if lost[np.uint32(w)] == 0 and state.level[w] > old:
                touched = _push(state.touched, state.is_touched, touched, w)
                if old == layer:
                    waiting = _push(state.waiting, state.is_waiting, waiting, w)
    return touched, waiting


@kernel
def _repair(lists: Lists, edges: Int32s, change: int, state: _State, notes: Int32s) -> None:
    touched = 0
    for i in range(len(edges)):
        for end in range(2):
            v, other_level = edges[i, end], state.level[edges[i, 1 - end]]
            if state.height == 0:  # then the cover is all vertices that have an edge
                note(notes, v)
            elif other_level < state.height:
                state.around[other_level, v] += change
                if _wants_to_move(state, v, other_level):
                    touched = _push(state.touched, state.is_touched, touched, v)
    for layer in range(state.height):
        waiting = 0
        for v in state.touched[:touched]:
            if _wants_to_move(state, v, layer):
                waiting = _push(state.waiting, state.is_waiting, waiting, v)
        while waiting:
            waiting -= 1
            v = state.waiting[waiting]
            state.is_waiting[v] = False
            if _wants_to_move(state, v, layer):
                if state.level[v] == state.height or layer + 1 == state.height:
                    note(notes, v)
                touched, waiting = _move(lists, v, layer, state, touched, waiting)
    for v in state.touched[:touched]:
        state.is_touched[v] = False
