"""Vertex orders, cores, and the acyclic orientation that an order gives."""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import degrees_of
from cliquebench.kernels.bits import highest_bit
from cliquebench.kernels.jit import inline, kernel, view
from cliquebench.kernels.prefetch import prefetch_lists
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, task_queue
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s, Lists

_LIGHT = 32  # neighbours
_HUBS = 2048
_BLOCK = 256  # vertices


class Peeling(NamedTuple):
    order: Int32s  # the vertices of the wanted core, in degeneracy order
    degeneracy: int


class Dag(NamedTuple):
    """Vertices renumbered by an order, each with its later neighbours, which are not sorted."""

    start: Int64s
    stop: Int64s
    neighbours: Int32s
    vertices: Int32s  # the graph's vertex at each position


def degeneracy_order(csr: Csr, core: int = 0) -> Peeling:
    """Returns a degeneracy order of the `core`-core, and the degeneracy δ.

    No vertex has more than δ later neighbours in that order.
    """
    n = len(csr.offsets) - 1
    degree, order, waiting = (
        degrees_of(csr),
        np.empty(n + 1, np.int32),
        np.arange(n, dtype=np.int32),
    )
    outside, degeneracy = _peel(csr, degree, order, waiting, core - 1, max(n, core))
    return Peeling(order[outside:n], degeneracy)


def rough_order(csr: Csr, least_degree: int) -> Int32s:
    """Returns an order in which no vertex has more than max(δ, _LIGHT) later neighbours. It leaves
    out some of the vertices that are not in the `least_degree`-core.

    Most vertices of a sparse graph are light: they have at most _LIGHT neighbours. They come first
    and stay in their own order, which spares peeling them and keeps the graph's locality.
    """
    is_dense = len(csr.neighbours) > _LIGHT * len(csr.offsets)
    if 2 * least_degree > _LIGHT or is_dense:
        return degeneracy_order(csr, least_degree).order
    degree = degrees_of(csr)
    order, heavy = np.empty(len(degree) + 1, np.int32), reserved(len(degree) + 1, np.int32)
    lights, heavies = _set_light_aside(csr, degree, least_degree, order, heavy)
    _peel(csr, degree, order[lights:], heavy[:heavies], 0, len(degree))
    return order[: lights + heavies]


def order_by_degree_class(csr: Csr, least_degree: int) -> Int32s:
    """Returns the vertices of at least this degree, by rising degree to within a factor of √2.

    It needs no peeling, and vertices whose numbers are close stay close. The hubs at the end, among
    which most of a search is done, are in the exact order of their degrees.
    """
    order = np.empty(len(csr.offsets) - 1, np.int32)
    order = order[_sort_by_class(csr.offsets, least_degree, np.zeros(66, np.int64), order) :]
    hubs = order[-_HUBS:]
    hubs[:] = hubs[np.argsort(csr.offsets[hubs + 1] - csr.offsets[hubs], kind="stable")]
    return order


def core_members(csr: Csr, core: int) -> Flags:
    """Returns whether each vertex is in the `core`-core. It reads only the other vertices'
    lists."""
    n = len(csr.offsets) - 1
    degree, order, waiting = (
        degrees_of(csr),
        np.empty(n + 1, np.int32),
        np.arange(n, dtype=np.int32),
    )
    _peel(csr, degree, order, waiting, core - 1, core - 1)
    return degree >= core


def sorted_by_key(vertices: Int32s, key: Int32s) -> Int32s:
    """Returns the vertices sorted by a small key, such as the degree, by a stable counting sort."""
    result = np.empty_like(vertices)
    _counting_sort(vertices, key, np.zeros(key.max(initial=0) + 2, np.int64), result)
    return result


def degree_order(csr: Csr) -> Int32s:
    """Returns the vertices by rising degree. Ties go to the lower number."""
    degree = degrees_of(csr)
    return sorted_by_key(np.arange(len(degree), dtype=np.int32), degree)


def positions(order: Int32s, n: int) -> Int32s:
    """Returns each vertex's position in the order, or -1 for a vertex that is not in it."""
    position = np.full(n, -1, np.int32)
    _invert(order, position)
    return position


def orient(csr: Csr, order: Int32s) -> Dag:
    """Returns the subgraph on the vertices of `order`, with each edge pointing to its later end."""
    offsets = np.empty(len(order) + 1, np.int64)
    neighbours = np.empty(len(csr.neighbours) // 2 + 1, np.int32)
    _keep_later(csr, order, positions(order, len(csr.offsets) - 1), offsets, neighbours)
    return Dag(offsets[:-1], offsets[1:], neighbours[: offsets[-1]], order)


def orient_on_threads(csr: Csr, order: Int32s, threads: int) -> Dag:
    """Does what `orient` does, on several threads. The lists are stored in no fixed order."""
    if threads == 1:
        return orient(csr, order)
    position, edges = positions(order, len(csr.offsets) - 1), len(csr.neighbours) // 2
    start, stop = np.zeros((2, len(order)), np.int64)  # empty lists, if the threads are stopped
    dag, used = Dag(start, stop, np.empty(edges, np.int32), order), np.zeros(1, np.int64)
    queue = task_queue(-(-len(order) // _BLOCK), threads)

    def work() -> None:
        _orient_blocks(csr, position, reserved(edges + 1, np.int32), dag, used, queue)

    run_threads(work, queue, threads)
    return dag._replace(neighbours=dag.neighbours[: used[0]])


def orient_to_earlier(csr: Csr, order: Int32s) -> Dag:
    """Returns the subgraph on the vertices of `order`, with each edge pointing to its earlier end.
    Its lists are sorted."""
    later = orient(csr, order)
    offsets = np.zeros(len(order) + 1, np.int64)
    earlier = Dag(
        offsets[:-1], np.empty(len(order), np.int64), np.empty_like(later.neighbours), order
    )
    _reverse(later, offsets, earlier)
    return earlier


def max_out_degree(dag: Dag) -> int:
    return _longest(dag.start, dag.stop)


@view
def neighbours_of(csr: Csr, v: int) -> Int32s:
    return csr.neighbours[csr.offsets[v] : csr.offsets[v + 1]]


@view
def list_of(lists: Lists | Dag, v: int) -> Int32s:
    return lists.neighbours[lists.start[v] : lists.stop[v]]


@kernel
def _peel(
    csr: Csr, degree: Int32s, order: Int32s, waiting: Int32s, first_level: int, last_level: int
) -> tuple[int, int]:
    """Removes, level by level, all waiting vertices of degree at most the level.

    A vertex joins the queue at the one decrement that brings it down to the level, so the inner
    loop needs no bucket and no branch. Returns how many the first level took, and the last level.
    """
    left = len(waiting)
    head = tail = outside = highest = 0
    for level in range(first_level, last_level + 1):
        kept = 0
        for v in waiting[:left]:
            order[tail] = waiting[kept] = v
            tail += (degree[v] == level) | ((level == first_level) & (degree[v] < level))
            kept += degree[v] > level
        left = kept
        if head < tail:
            highest = level
        while head < tail:
            prefetch_lists(csr.offsets, csr.neighbours, order, head, tail)
            for w in neighbours_of(csr, order[head]):
                remaining = degree[np.uint32(w)] - 1
                degree[np.uint32(w)] = remaining
                order[np.uint64(tail)] = w
                tail += remaining == level
            head += 1
        if level == first_level:
            outside = tail
        if tail == len(waiting):
            break
    return outside, highest


@kernel
def _invert(order: Int32s, position: Int32s) -> None:
    for place, v in enumerate(order):
        position[v] = place


@kernel
def _longest(start: Int64s, stop: Int64s) -> int:
    longest = 0
    for v in range(len(start)):
        longest = max(longest, stop[v] - start[v])
    return longest


@kernel
def _set_light_aside(
    csr: Csr, degree: Int32s, least: int, light: Int32s, heavy: Int32s
) -> tuple[int, int]:
    """Lists the light and the heavy vertices, and returns how many there are of each.

    The `degree` of a heavy vertex becomes its number of heavy neighbours, and any other becomes -1.
    """
    lights = heavies = 0
    for v in range(len(degree)):
        light[lights] = heavy[heavies] = v
        lights += (least <= degree[v]) & (degree[v] <= _LIGHT)
        heavies += degree[v] > _LIGHT
        degree[v] = (degree[v] > _LIGHT) - 1
    for v in heavy[:heavies]:
        inner = 0
        for w in neighbours_of(csr, v):
            inner += degree[np.uint32(w)] >= 0
        degree[v] = inner
    return lights, heavies


@inline
def _class_of(offsets: Int64s, v: int, least: int) -> np.uint64:
    degree = offsets[v + 1] - offsets[v]
    return np.uint64((highest_bit(degree * degree) + 1) * (degree >= least))


@kernel
def _sort_by_class(offsets: Int64s, least: int, start: Int64s, order: Int32s) -> int:
    """Sorts the vertices into `order` by degree class. Returns the number of vertices whose degree
    is below `least`, which come first."""
    for v in range(len(order)):
        start[_class_of(offsets, v, least)] += 1
    for each in range(1, len(start)):
        start[each] += start[each - 1]
    for v in range(len(order) - 1, -1, -1):
        start[_class_of(offsets, v, least)] -= 1
        order[np.uint64(start[_class_of(offsets, v, least)])] = v
    return start[1]


@kernel
def _reverse(dag: Dag, offsets: Int64s, reverse: Dag) -> None:
    for w in dag.neighbours:
        offsets[w + 1] += 1
    for v in range(len(dag.start)):
        offsets[v + 1] += offsets[v]
        reverse.stop[v] = offsets[v]
    for v in range(len(dag.start)):
        for w in list_of(dag, v):
            reverse.neighbours[np.uint64(reverse.stop[np.uint32(w)])] = v
            reverse.stop[np.uint32(w)] += 1


@kernel
def _counting_sort(vertices: Int32s, key: Int32s, start: Int64s, result: Int32s) -> None:
    for v in vertices:
        start[key[v] + 1] += 1
    for value in range(1, len(start)):
        start[value] += start[value - 1]
    for v in vertices:
        result[start[key[v]]] = v
        start[key[v]] += 1


@inline
def _append_later(csr: Csr, order: Int32s, i: int, position: Int32s, later: Int32s, at: int) -> int:
    prefetch_lists(csr.offsets, csr.neighbours, order, i, len(order))
    for w in neighbours_of(csr, order[i]):
        place = position[np.uint32(w)]
        later[np.uint64(at)] = place
        at += place > i
    return at


@kernel
def _keep_later(csr: Csr, order: Int32s, position: Int32s, offsets: Int64s, later: Int32s) -> None:
    size = offsets[0] = 0
    for i in range(len(order)):
        size = offsets[i + 1] = _append_later(csr, order, i, position, later, size)


@kernel
def _orient_blocks(
    csr: Csr, position: Int32s, buffer: Int32s, dag: Dag, used: Int64s, queue: Int64s
) -> None:
    block = next_task(queue, -1)
    while block >= 0:
        first, last, size = block * _BLOCK, min((block + 1) * _BLOCK, len(dag.vertices)), 0
        for i in range(first, last):
            dag.start[i] = size
            size = dag.stop[i] = _append_later(csr, dag.vertices, i, position, buffer, size)
        base = fetch_add(used, 0, size)
        for slot in range(size):
            dag.neighbours[np.uint64(base + slot)] = buffer[slot]
        for i in range(first, last):
            dag.start[i] += base
            dag.stop[i] += base
        block = next_task(queue, block)
