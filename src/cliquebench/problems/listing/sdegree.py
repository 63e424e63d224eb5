"""SDegree, from "Efficient k-clique Listing with Set Intersection Speedup".

It uses DDegree's order. A branch is a sorted list, made by a vectorised merge with a vertex's list.

Route: `shared/top.py` hands out the top branches, and the search is here. Cliques go to
`shared/sink.py`.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.arranged import BY_DEGREE, Arranged, Sorter, arrange, new_arranged
from cliquebench.graph.subgraphs.bitsets import append_members
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.sorted_lists import common_values, count_common
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import PADDING, Int32s, Int64s
from cliquebench.problems.listing.shared.driver import VERTEX_OPTIONS, run_lister, vertex_top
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
from cliquebench.registry import Answer, Request, algorithm


class _Lists(NamedTuple):
    offsets: Int64s
    adjacent: Int32s  # each vertex's neighbours of lower number
    candidates: Int32s  # the lists of all depths, one after another
    start: Int64s  # [depth]
    stop: Int64s  # [depth]: falls as candidates have their turn


@algorithm("count", "sdegree", VERTEX_OPTIONS, parallel=True, lists=True)
def sdegree(graph: Graph, request: Request) -> Answer:
    """Lists k-cliques in the same order as `ddegree`, but intersects sorted lists with vector
    instructions."""

    def lister(top: Top, opener: Opener, sink: Sink) -> None:
        most, depths = top.capacity + 1, min(sink.k, top.capacity) + 2
        lists = _Lists(
            np.zeros(most, np.int64),
            np.zeros(most * most // 2 + PADDING, np.int32),
            np.zeros(most * depths + PADDING, np.int32),
            np.zeros(depths + 16, np.int64),
            np.zeros(depths + 16, np.int64),
        )
        _list(top, opener, *new_arranged(top.capacity), lists, sink)

    return run_lister(graph, request, vertex_top(request), lister)


@inline
def _unpack(arranged: Arranged, size: int, lists: _Lists) -> None:
    end = 0
    for v in range(size):
        end = append_members(arranged.lower, v, words_for(v), lists.adjacent, end)
        lists.offsets[v + 1], lists.candidates[v] = end, v
    lists.start[0], lists.stop[0] = 0, size


@helper
def _search(vertices: Int32s, top: int, lists: _Lists, sink: Sink) -> None:
    offsets, adjacent, candidates, start, stop = lists
    found = branches = depth = 0
    while depth >= 0:
        wanted, first = top - depth, start[depth]
        if stop[depth] - first < wanted or stopped(sink.queue):
            depth -= 1
            continue
        if wanted == 2 and sink.mode == COUNT:
            for last in range(first + 1, stop[depth]):
                u = candidates[last]
                found += count_common(candidates, first, last, adjacent, offsets[u], offsets[u + 1])
            depth -= 1
            continue
        last = stop[depth] = stop[depth] - 1
        u = candidates[last]
        end = common_values(
            candidates, first, last, adjacent, offsets[u], offsets[u + 1], candidates, last
        )
        hold(sink, wanted, vertices[u])
        if wanted == 2:
            found += take_listed(sink, vertices, candidates[last:end], end - last)
        else:
            branches += 1
            depth += 1
            start[depth], stop[depth] = last, end
    sink.tally[CLIQUES] += found
    sink.tally[BRANCHES] += branches


@kernel
def _list(
    top: Top, opener: Opener, arranged: Arranged, sorter: Sorter, lists: _Lists, sink: Sink
) -> None:
    task = next_task(sink.queue, -1)
    while task >= 0:
        size, wanted = open_branch(top, task, opener, sink)
        if size:
            sub = opener.sub
            size = arrange(top.dag, top.colours, sub, size, wanted, BY_DEGREE, sorter, arranged)
        if size:
            _unpack(arranged, size, lists)
            _search(arranged.vertices, wanted, lists, sink)
        close_task(sink)
        task = next_task(sink.queue, task)
