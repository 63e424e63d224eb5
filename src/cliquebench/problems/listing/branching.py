"""The search on bitsets that BitCol and EBBkC share.

A branch is a set of candidates and the number of vertices still wanted. The search takes the
candidate of highest colour, and stops at the first whose colour is below that number (Rule 1).
Edge branching takes two vertices before it looks at the branch again.
"""

from cliquebench.graph.arranged import Arranged
from cliquebench.graph.bits import words_for
from cliquebench.graph.bitsets import degree_sum, fill, narrow, pop_highest
from cliquebench.graph.jit import helper, inline
from cliquebench.graph.threads import stopped
from cliquebench.graph.types import Words
from cliquebench.problems.listing.leaves import take_edges, take_vertices
from cliquebench.problems.listing.sink import BRANCHES, CLIQUES, COUNT, Sink, hold


@inline
def _count_triangles(arranged: Arranged, sets: Words, level: int, words: int) -> tuple[int, int]:
    """The innermost loop, whose vector length stays the same so that its jumps predict well."""
    found = branches = 0
    span = v = pop_highest(sets, level, words)
    while v >= arranged.first_of_colour[3]:
        narrow(sets, level + 1, level, arranged.lower, v, words)
        found += degree_sum(arranged.lower, sets, level + 1, span, words)
        branches += 1
        v = pop_highest(sets, level, words)
    return found, branches


@inline
def _search(
    arranged: Arranged, size: int, top: int, sets: Words, sink: Sink, words: int, counting: bool
) -> None:
    vertices, rows = arranged.vertices, arranged.rows
    found = branches = depth = 0
    fill(sets, 0, size, words)
    fresh = True
    while depth >= 0:
        wanted = top - depth
        if fresh:
            fresh = False
            if wanted == 1:
                found += take_vertices(vertices, sets, depth, sink, words, counting)
            elif wanted == 2:
                found += take_edges(vertices, rows, sets, depth, sink, words, counting)
            elif wanted == 3 and counting:
                triangles, opened = _count_triangles(arranged, sets, depth, words)
                found += triangles
                branches += opened
            elif not stopped(sink.queue):
                continue
            depth -= 1
            continue
        v = pop_highest(sets, depth, words)
        if v < arranged.first_of_colour[wanted]:
            depth -= 1
        else:
            branches += 1
            if narrow(sets, depth + 1, depth, rows, v, words) >= wanted - 1:
                if not counting:
                    hold(sink, wanted, vertices[v])
                depth += 1
                fresh = True
    sink.tally[CLIQUES] += found
    sink.tally[BRANCHES] += branches


@helper
def search_bitsets(arranged: Arranged, size: int, wanted: int, sets: Words, sink: Sink) -> None:
    if sink.mode != COUNT:
        _search(arranged, size, wanted, sets, sink, words_for(size), False)
    elif size <= 64:
        _search(arranged, size, wanted, sets, sink, 1, True)
    elif size <= 128:
        _search(arranged, size, wanted, sets, sink, 2, True)
    else:
        _search(arranged, size, wanted, sets, sink, words_for(size), True)
