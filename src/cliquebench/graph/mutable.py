"""A graph under edge insertions and deletions: sorted lists with room to grow, in one pool.

A full list moves to the pool's end with twice the room. Kernels cannot allocate, so `reserve`
grows the pool beforehand by what a batch of insertions can need.
"""

from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.labels import Label, canonical
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.sorted_lists import first_at_least
from cliquebench.kernels.types import PADDING, Csr, Int32s, Int64s, Lists

Pair = tuple[Label, Label]
_LEAST_ROOM = 4


class Pool(NamedTuple):
    lists: Lists
    limit: Int64s  # where each list's room ends
    used: Int64s  # one element: where the pool's free end starts


def grown(array: np.ndarray, size: int, fill: int = 0) -> np.ndarray:
    """Returns the array with at least `size` rows. New rows hold `fill`."""
    if size <= len(array):
        return array
    larger = np.full((max(size, 2 * len(array)), *array.shape[1:]), fill, array.dtype)
    larger[: len(array)] = array
    return larger


class MutableGraph:
    """A copy of a graph whose edges can change. Spare vertices have no edges until a new label
    takes them."""

    def __init__(self, graph: Graph) -> None:
        self.pool, self._labels = _pool_of(graph.csr), graph.labels
        self._added: list[Label] = []
        self._vertex_of_added: dict[object, int] = {}

    def __getstate__(self) -> dict[str, Any]:
        """Returns the state for pickling, without the gaps that updates have left in the pool."""
        return {**vars(self), "pool": self.snapshot()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if isinstance(self.pool, Csr):
            self.pool = _pool_of(self.pool)

    @property
    def capacity(self) -> int:
        return len(self.pool.limit)

    @property
    def m(self) -> int:
        return int((self.pool.lists.stop - self.pool.lists.start).sum()) // 2

    def label(self, v: int) -> Label:
        return self._labels[v] if v < len(self._labels) else self._added[v - len(self._labels)]

    def edges_of(self, pairs: list[Pair], inserting: bool) -> tuple[Int32s, list[Pair]]:
        """Returns the pairs that would change the graph as rows of vertices, and the others as
        they are. When inserting, an unknown label becomes a new vertex."""
        rows = [(self._vertex(u, inserting), self._vertex(v, inserting)) for u, v in pairs]
        edges = np.array(rows, np.int32).reshape(-1, 2)
        if not _blank_idle(self.pool.lists, edges, inserting):
            return edges, []
        is_idle = edges[:, 0] < 0
        return edges[~is_idle], list(compress(pairs, is_idle.tolist()))

    def edges_at(self, label: Label) -> Int32s:
        """Returns a vertex's edges. They are in falling order, which is the fastest to delete."""
        (start, stop, neighbours), v = self.pool.lists, self._vertex(label, False)
        others = neighbours[start[v] : stop[v]] if 0 <= v < self.capacity else neighbours[:0]
        return np.column_stack((np.full(len(others), v, np.int32), others[::-1]))

    def reserve(self, edges: Int32s) -> None:
        """Makes room for these edges to be inserted."""
        (start, stop, neighbours), limit, used = self.pool
        n = len(self._labels) + len(self._added)
        start, stop, limit = grown(start, n), grown(stop, n), grown(limit, n)
        if len(edges) == 1:  # the same bound without numpy's overhead
            needed = sum(stop.item(v) - start.item(v) + 1 + _LEAST_ROOM for v in edges[0].tolist())
        else:
            touched, arriving = np.unique(edges, return_counts=True)
            final = stop[touched] - start[touched] + arriving
            needed = (final[final > limit[touched] - start[touched]] + _LEAST_ROOM).sum()
        neighbours = grown(neighbours, int(used[0] + 4 * needed) + PADDING)
        self.pool = Pool(Lists(start, stop, neighbours), limit, used)

    def snapshot(self) -> Csr:
        start, stop, _ = self.pool.lists
        offsets = np.concatenate(([0], np.cumsum(stop - start))).astype(np.int64)
        csr = Csr(offsets, np.empty(offsets[-1], np.int32))
        _compact(self.pool.lists, csr)
        return csr

    def _vertex(self, label: Label, create: bool) -> int:
        v = self._labels.find(label)
        if v is not None or (v := self._labels.find_respelt(label)) is not None:
            return v
        key = self._labels.key_of(canonical(label) if isinstance(label, str) else label)
        if create and key not in self._vertex_of_added:
            self._vertex_of_added[key] = len(self._labels) + len(self._added)
            self._added.append(label)
        return self._vertex_of_added.get(key, -1)


def _pool_of(csr: Csr) -> Pool:
    offsets, neighbours = csr
    lists = Lists(offsets[:-1].copy(), offsets[1:].copy(), np.pad(neighbours, (0, PADDING)))
    return Pool(lists, offsets[1:].copy(), np.array([len(neighbours)], np.int64))


@inline
def _place_of(lists: Lists, u: int, v: int) -> int:
    """Returns the index at which v stands in u's list, or at which it would be inserted."""
    return first_at_least(lists.neighbours, lists.start[u], lists.stop[u], v)


@inline
def has_edge(lists: Lists, u: int, v: int) -> bool:
    place = _place_of(lists, u, v)
    return place < lists.stop[u] and lists.neighbours[place] == v


@inline
def _add_neighbour(pool: Pool, u: int, v: int) -> None:
    start, stop, neighbours = pool.lists
    if stop[u] == pool.limit[u]:
        size, target = stop[u] - start[u], pool.used[0]
        for i in range(size):
            neighbours[target + i] = neighbours[start[u] + i]
        start[u], stop[u] = target, target + size
        pool.limit[u] = pool.used[0] = target + max(2 * size, _LEAST_ROOM)
    tail = neighbours[_place_of(pool.lists, u, v) : stop[u] + 1]
    for i in range(len(tail) - 1, 0, -1):
        tail[np.uint64(i)] = tail[np.uint64(i - 1)]
    tail[0] = v
    stop[u] += 1


@inline
def _remove_neighbour(lists: Lists, u: int, v: int) -> None:
    tail = lists.neighbours[_place_of(lists, u, v) : lists.stop[u]]
    for i in range(len(tail) - 1):
        tail[np.uint64(i)] = tail[np.uint64(i + 1)]
    lists.stop[u] -= 1


@inline
def insert_edge(pool: Pool, u: int, v: int) -> bool:
    """Inserts an edge, and returns whether the graph changed. Loops and duplicates are ignored."""
    if u == v or has_edge(pool.lists, u, v):
        return False
    _add_neighbour(pool, u, v)
    _add_neighbour(pool, v, u)
    return True


@inline
def delete_edge(pool: Pool, u: int, v: int) -> bool:
    if not has_edge(pool.lists, u, v):
        return False
    _remove_neighbour(pool.lists, u, v)
    _remove_neighbour(pool.lists, v, u)
    return True


@kernel
def apply_edges(pool: Pool, edges: Int32s, inserting: bool) -> int:
    """Moves the edges that changed the graph to the front of `edges`, and returns their number."""
    changed = 0
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if insert_edge(pool, u, v) if inserting else delete_edge(pool, u, v):
            edges[changed, 0], edges[changed, 1] = u, v
            changed += 1
    return changed


@kernel
def _blank_idle(lists: Lists, edges: Int32s, inserting: bool) -> int:
    """Writes -1 over the first end of each edge that would change nothing, and counts those."""
    idle = 0
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        is_there = min(u, v) >= 0 and max(u, v) < len(lists.start) and has_edge(lists, u, v)
        if u == v or is_there == inserting:
            edges[i, 0] = -1
            idle += 1
    return idle


@kernel
def _compact(lists: Lists, csr: Csr) -> None:
    for v in range(len(lists.start)):
        for i in range(lists.stop[v] - lists.start[v]):
            csr.neighbours[csr.offsets[v] + i] = lists.neighbours[lists.start[v] + i]
