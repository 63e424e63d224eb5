"""kClist's search on adjacency arrays, which DDegree, DDegCol and `ebbkc-h:sets=arrays` share.

Each vertex carries the depth at which it is still a candidate. On entering a branch, every
candidate's list is partitioned in place so that its neighbours inside the branch come first. A
branch thus costs no copy of the graph, and leaving it only resets labels.

As in `branching.py`, edge branching is the same loop, which tries Rule 2 only after every second
step.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.subgraphs.arranged import Arranged, Sorter, arrange, new_arranged
from cliquebench.graph.subgraphs.bitsets import append_members
from cliquebench.kernels.bits import signed, words_for
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.scalar import forbid_vectorising
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Int32s
from cliquebench.problems.listing.shared.driver import Lister
from cliquebench.problems.listing.shared.sink import (
    BRANCHES,
    CLIQUES,
    COUNT,
    Sink,
    close_task,
    hold,
    take_listed,
)
from cliquebench.problems.listing.shared.top import Opener, Top, open_branch


class _Rules(NamedTuple):
    order: int  # how a top branch is arranged
    on_edges: bool
    rule2: bool


class Arrays(NamedTuple):
    """One thread's workspace. Vertex numbers are unsigned, so numba skips its test for a negative
    index."""

    adjacent: np.ndarray  # [vertex, i]: its neighbours of lower number
    degree: np.ndarray  # [depth, vertex]: how many of them are candidates
    candidates: np.ndarray  # [depth, i]
    left: Int32s  # [depth]: how many candidates are still to be branched on
    size: Int32s  # [depth]
    label: Int32s  # [vertex]
    colour_seen: np.ndarray


def new_arrays(capacity: int, k: int) -> Arrays:
    width, depths = capacity + 16, min(k, capacity) + 2
    return Arrays(
        np.zeros((width, width), np.uint32),
        np.zeros((depths, width), np.uint32),
        np.zeros((depths, width), np.uint32),
        np.zeros(depths + 16, np.int32),
        np.zeros(depths + 16, np.int32),
        np.zeros(width, np.int32),
        np.zeros(width + 1, np.int64),
    )


def labelled_lister(by: int, rule2: bool = False, on_edges: bool = False) -> Lister:
    rules = _Rules(by, on_edges, rule2)

    def lister(top: Top, opener: Opener, sink: Sink) -> None:
        arrays = new_arrays(top.capacity, sink.k)
        _list(top, opener, rules, *new_arranged(top.capacity), arrays, sink)

    return lister


@inline
def _unpack(arranged: Arranged, size: int, arrays: Arrays) -> None:
    """Turns the bit matrix into sorted lists, and makes all its vertices the candidates."""
    for v in range(size):
        arrays.degree[0, v] = append_members(arranged.lower, v, words_for(v), arrays.adjacent[v], 0)
        arrays.candidates[0, v] = v
        arrays.label[v] = 0
    arrays.size[0] = arrays.left[0] = size


@inline
def _enter(arrays: Arrays, u: int, depth: int, size: int, count_only: bool) -> int:
    """Makes u's neighbours the candidates of `depth`, and returns the edges among them."""
    adjacent, label, candidates = arrays.adjacent, arrays.label, arrays.candidates[depth]
    for i in range(size):
        candidates[i] = adjacent[u, i]
        label[adjacent[u, i]] = depth
    edges = 0
    for i in range(size):
        row, inside = adjacent[candidates[i]], np.uint64(0)
        for j in range(arrays.degree[depth - 1, candidates[i]]):
            w = row[j]
            if not count_only:
                row[j], row[inside] = row[inside], w
            inside += np.uint64(label[w] == depth)
        arrays.degree[depth, candidates[i]] = inside
        edges += signed(inside)
    arrays.size[depth] = arrays.left[depth] = size
    return edges


@inline
def _leave(arrays: Arrays, depth: int) -> None:
    for i in range(arrays.size[depth]):
        arrays.label[arrays.candidates[depth, i]] = depth - 1


@inline
def _colours_among(arranged: Arranged, arrays: Arrays, u: int, size: int) -> int:
    seen, colours = arrays.colour_seen, 0
    seen[0] += 1  # no vertex has colour 0, so this entry holds the stamp
    for i in range(size):
        colour = arranged.colour[arrays.adjacent[u, i]]
        colours += seen[colour] != seen[0]
        seen[colour] = seen[0]
    return colours


@inline
def _tries_rule2(rules: _Rules, k: int, wanted: int) -> bool:
    """Returns whether Rule 2 is tried on a new branch that wants so many vertices."""
    return rules.rule2 and wanted > 2 and not (rules.on_edges and (k - wanted) & 1 == 1)


@inline
def _search(
    arranged: Arranged, top: int, rules: _Rules, arrays: Arrays, sink: Sink, counting: bool
) -> None:
    found = branches = depth = 0
    while depth >= 0:
        wanted = top - depth
        if arrays.left[depth] == 0 or stopped(sink.queue):
            _leave(arrays, depth)
            depth -= 1
            continue
        arrays.left[depth] -= 1
        u = arrays.candidates[depth, arrays.left[depth]]
        size = signed(arrays.degree[depth, u])
        if arranged.colour[u] < wanted:
            continue
        branches += wanted > 2
        if size < wanted - 1:
            continue
        if not counting:
            hold(sink, wanted, arranged.vertices[u])
        if wanted == 2:
            found += (
                size if counting else take_listed(sink, arranged.vertices, arrays.adjacent[u], size)
            )
        elif wanted == 3 and counting:
            found += _enter(arrays, u, depth + 1, size, True)
            _leave(arrays, depth + 1)
        elif (
            not _tries_rule2(rules, sink.k, wanted - 1)
            or _colours_among(arranged, arrays, u, size) >= wanted - 1
        ):
            depth += 1
            _enter(arrays, u, depth, size, False)
    sink.tally[CLIQUES] += found
    sink.tally[BRANCHES] += branches


@helper
def _count(arranged: Arranged, wanted: int, rules: _Rules, arrays: Arrays, sink: Sink) -> None:
    _search(arranged, wanted, rules, arrays, sink, True)


@helper
def _visit(arranged: Arranged, wanted: int, rules: _Rules, arrays: Arrays, sink: Sink) -> None:
    """Searches for a sink that visits each clique. It uses no SIMD, as in the paper's ablation."""
    forbid_vectorising()
    _search(arranged, wanted, rules, arrays, sink, False)


@kernel
def _list(
    top: Top,
    opener: Opener,
    rules: _Rules,
    arranged: Arranged,
    sorter: Sorter,
    arrays: Arrays,
    sink: Sink,
) -> None:
    task = next_task(sink.queue, -1)
    while task >= 0:
        size, wanted = open_branch(top, task, opener, sink)
        if size:
            size = arrange(
                top.dag, top.colours, opener.sub, size, wanted, rules.order, sorter, arranged
            )
        if size:
            _unpack(arranged, size, arrays)
            if sink.mode == COUNT:
                _count(arranged, wanted, rules, arrays, sink)
            else:
                _visit(arranged, wanted, rules, arrays, sink)
        close_task(sink)
        task = next_task(sink.queue, task)
