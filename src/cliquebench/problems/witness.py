"""The plain clique search that verifiers use, and that no algorithm does.

It looks for one k-clique with enough vertices from a marked set. It works on the graph's own
sorted lists, so that it shares neither an order nor a subgraph with the algorithms it checks.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import end_if_stopped, interrupt_queue
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s


class _Search(NamedTuple):
    clique: Int32s
    candidates: Int32s  # the lists of all depths, one after another
    start: Int64s  # [depth]: the next candidate to try
    stop: Int64s
    depth_of: Int32s  # [vertex]: the greatest depth at which it is a candidate
    colour: Int32s
    seen: Int64s  # [colour]: a stamp


def find_clique(graph: Graph, k: int, marked: Flags, least_marked: int) -> Int32s | None:
    """Returns a k-clique with at least `least_marked` >= 1 marked vertices, or None."""
    degree = graph.degrees()
    most = int(degree.max(initial=0))
    if k > most + 1:
        return None
    # Marked vertices come first, and each clique is met once, from its first vertex.
    order = np.lexsort((degree, ~marked))
    rank = np.empty(graph.n, np.int32)
    rank[order] = np.arange(graph.n, dtype=np.int32)
    useful = order if least_marked < k else order[: marked.sum()]
    search = _Search(
        np.zeros(k, np.int32),
        np.empty(k * most + 1, np.int32),
        np.zeros(k + 1, np.int64),
        np.zeros(k + 1, np.int64),
        np.zeros(graph.n, np.int32),
        np.zeros(graph.n, np.int32),
        np.zeros(most + 3, np.int64),
    )
    _colour(graph.csr, useful[::-1].copy(), marked, search)
    roots = order[: marked.sum()]
    found = _find(graph.csr, roots, rank, marked, least_marked, search, interrupt_queue())
    return search.clique if found else None


def first_non_clique(graph: Graph, groups: Groups) -> str | None:
    pair = np.zeros(2, np.int32)
    group = _find_non_neighbours(graph.csr, groups, pair)
    if group < 0:
        return None
    u, v = graph.labels.of(pair)
    fault = f"{u} and {v} are not adjacent" if u != v else f"{u} is in it twice"
    return f"{show(graph, groups.slice(group, group + 1).members)} is not a clique: {fault}"


def show(graph: Graph, vertices: Int32s) -> str:
    return "{" + ", ".join(map(str, graph.labels.of(vertices))) + "}"


@inline
def slot_of(csr: Csr, u: int, v: int) -> int:
    """Returns the index of v in `csr.neighbours`, within the list of u, or -1 if it is not
    there."""
    low, high = csr.offsets[u], csr.offsets[u + 1]
    while low < high:
        middle = (low + high) >> 1
        if csr.neighbours[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low if low < csr.offsets[u + 1] and csr.neighbours[low] == v else -1


@kernel
def _find_non_neighbours(csr: Csr, groups: Groups, pair: Int32s) -> int:
    for group in range(len(groups.offsets) - 1):
        members = groups.members[groups.offsets[group] : groups.offsets[group + 1]]
        for i, u in enumerate(members):
            for v in members[:i]:
                if slot_of(csr, u, v) < 0:
                    pair[0], pair[1] = v, u
                    return group
    return -1


@kernel
def _colour(csr: Csr, vertices: Int64s, marked: Flags, search: _Search) -> None:
    """Colours the given vertices greedily, the marked and the unmarked ones separately.

    Vertices that are not given keep colour 0, and are never candidates.
    """
    for v in vertices:
        search.seen[-1] += 1
        for w in csr.neighbours[csr.offsets[v] : csr.offsets[v + 1]]:
            if marked[w] == marked[v]:
                search.seen[search.colour[w]] = search.seen[-1]
        search.colour[v] = 1
        while search.seen[search.colour[v]] == search.seen[-1]:
            search.colour[v] += 1


@inline
def _marked_colours(candidates: Int32s, marked: Flags, search: _Search) -> int:
    """Returns the number of colours among the marked candidates. No clique has more marked ones."""
    search.seen[-1] += 1
    colours = 0
    for v in candidates:
        if marked[v] and search.seen[search.colour[v]] != search.seen[-1]:
            search.seen[search.colour[v]] = search.seen[-1]
            colours += 1
    return colours


@inline
def _descend(csr: Csr, v: int, depth: int, rank: Int32s, search: _Search) -> None:
    """Lists as the candidates of `depth` + 1 those of `depth` that follow v and are adjacent."""
    end = search.start[depth + 1] = search.stop[depth]
    first = search.stop[depth - 1] if depth else 0
    if depth == 0 or csr.offsets[v + 1] - csr.offsets[v] < 8 * (end - first):
        for w in csr.neighbours[csr.offsets[v] : csr.offsets[v + 1]]:
            if rank[w] > rank[v] and search.depth_of[w] == depth and search.colour[w]:
                search.candidates[end] = w
                end += 1
    else:
        for w in search.candidates[first : search.stop[depth]]:
            if rank[w] > rank[v] and slot_of(csr, v, w) >= 0:
                search.candidates[end] = w
                end += 1
    search.stop[depth + 1] = end
    for w in search.candidates[search.stop[depth] : end]:
        search.depth_of[w] = depth + 1


@kernel
def _find(
    csr: Csr,
    roots: Int64s,
    rank: Int32s,
    marked: Flags,
    least_marked: int,
    search: _Search,
    queue: Int64s,
) -> bool:
    k, start, stop = len(search.clique), search.start, search.stop
    for root in roots:
        v, depth = root, 0
        while True:
            end_if_stopped(queue)
            if marked[v] or depth >= least_marked:
                search.clique[depth] = v
                if depth + 1 == k:
                    return True
                _descend(csr, v, depth, rank, search)
                depth += 1
                below = search.candidates[start[depth] : stop[depth]]
                if len(below) < k - depth or (
                    _marked_colours(below, marked, search) < least_marked - depth
                ):
                    start[depth] = stop[depth]
            while depth and start[depth] == stop[depth]:
                for w in search.candidates[stop[depth - 1] : stop[depth]]:
                    search.depth_of[w] = depth - 1
                depth -= 1
            if depth == 0:
                break
            v = search.candidates[start[depth]]
            start[depth] += 1
    return False
