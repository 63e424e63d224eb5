"""The search on bitsets that BitCol, EBBkC-C and EBBkC-H share.

A branch is a set of candidates and the number of vertices still wanted. The search takes the
candidate of highest colour, and stops at the first whose colour is below that number (Rule 1).
Edges in colour order are pairs of such steps, so edge branching is the same loop, which looks at
its branch (size, Rule 2, early termination) only after every second step.
"""

from typing import NamedTuple

from cliquebench.graph.subgraphs.arranged import (
    Arranged,
    Sorter,
    arrange,
    colours_within,
    new_arranged,
    pack,
)
from cliquebench.graph.subgraphs.bitsets import fill, narrow, pop_highest, set_stack, size_of
from cliquebench.graph.subgraphs.degree_table import fill_table
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.scalar import forbid_vectorising
from cliquebench.kernels.threads import next_task, stopped
from cliquebench.kernels.types import Words
from cliquebench.kernels.vectors.lanes import VECTOR_POPCOUNT
from cliquebench.problems.listing.shared.leaves import (
    count_triangles,
    take_edges,
    triangles_by_table,
)
from cliquebench.problems.listing.shared.plex import LEVELS_PER_VERTEX, list_plex, plex_degree
from cliquebench.problems.listing.shared.sink import (
    BRANCHES,
    CLIQUES,
    COUNT,
    TABLED,
    Sink,
    close_task,
    hold,
)
from cliquebench.problems.listing.shared.top import Opener, Top, open_branch

_WORTH_PACKING = 20  # vertices


class Rules(NamedTuple):
    order: int  # how a top branch is arranged
    on_edges: bool
    rule2: bool
    plex: int  # terminate early on t-plexes up to this t; 0 for never


class _Small(NamedTuple):
    """The workspace in which a branch of a wide subgraph is searched once it fits one word."""

    arranged: Arranged
    sets: Words


def new_sets(top: Top, k: int) -> Words:
    return set_stack(LEVELS_PER_VERTEX * (min(k, top.capacity) + 3), top.capacity)


def list_on_bitsets(top: Top, opener: Opener, sink: Sink, rules: Rules) -> None:
    small = _Small(new_arranged(64)[0], set_stack(LEVELS_PER_VERTEX * 67, 64))
    _list(top, opener, rules, *new_arranged(top.capacity), new_sets(top, sink.k), small, sink)


@inline
def _settle(
    arranged: Arranged,
    sets: Words,
    depth: int,
    wanted: int,
    rules: Rules,
    sink: Sink,
    words: int,
    counting: bool,
) -> int:
    """Finishes a branch that needs no more branching, and returns its number of cliques.

    Returns -1 if the branch must be searched further.
    """
    vertices, rows = arranged.vertices, arranged.rows
    if wanted == 2:
        return take_edges(vertices, rows, sets, depth, sink, words, counting)
    if not (rules.on_edges and (sink.k - wanted) & 1):
        if rules.rule2 and colours_within(arranged, sets, depth, words) < wanted:
            return 0
        t = (
            plex_degree(rows, sets, depth, rules.plex, words)
            if rules.plex and wanted > 2 + counting
            else 0
        )
        if t:
            return list_plex(vertices, rows, sets, depth, wanted, t, sink, words, counting)
    if wanted == 3 and counting:
        least = arranged.first_of_colour[3]
        if words == 1 and not VECTOR_POPCOUNT:
            return triangles_by_table(rows, sets[depth, 0], least, sink)
        found, branches = count_triangles(arranged.lower, sets, depth, least, words)
        sink.tally[BRANCHES] += branches
        return found
    return 0 if stopped(sink.queue) else -1


@inline
def _search(
    arranged: Arranged,
    size: int,
    top: int,
    rules: Rules,
    sets: Words,
    sink: Sink,
    words: int,
    counting: bool,
) -> None:
    found = branches = depth = 0
    fill(sets, 0, size, words)
    fresh = True
    while True:
        if fresh:
            settled = _settle(arranged, sets, depth, top - depth, rules, sink, words, counting)
            found += max(settled, 0)
            depth -= settled >= 0
        if depth < 0:
            break
        v, wanted = pop_highest(sets, depth, words), top - depth
        if v < arranged.first_of_colour[wanted]:
            depth, fresh = depth - 1, False
            continue
        branches += 1
        fresh = narrow(sets, depth + 1, depth, arranged.rows, v, words) >= wanted - 1
        if fresh:
            if not counting:
                hold(sink, wanted, arranged.vertices[v])
            depth += 1
    sink.tally[CLIQUES] += found
    sink.tally[BRANCHES] += branches


@helper
def _count_in_word(
    arranged: Arranged, size: int, wanted: int, rules: Rules, sets: Words, sink: Sink
) -> None:
    if not VECTOR_POPCOUNT:
        fill_table(sink.table, arranged.rows, size)
        sink.tally[TABLED] = size
    _search(arranged, size, wanted, rules, sets, sink, 1, True)


@inline
def _count_wide(
    arranged: Arranged,
    size: int,
    top: int,
    rules: Rules,
    sets: Words,
    small: _Small,
    sink: Sink,
    words: int,
) -> None:
    """Counts cliques like `_search`, but renumbers a branch into one word as soon as it fits."""
    depth, fresh = 0, True
    fill(sets, 0, size, words)
    while depth >= 0:
        wanted, left = top - depth, size_of(sets, depth, words)
        if max(wanted, _WORTH_PACKING) <= left <= 64 and (wanted == 3 or (fresh and wanted > 3)):
            pack(arranged, sets, depth, words, wanted, small.arranged)
            _count_in_word(small.arranged, left, wanted, rules, small.sets, sink)
            depth, fresh = depth - 1, False
            continue
        if fresh and not (wanted == 3 and left > 64):
            settled = _settle(arranged, sets, depth, wanted, rules, sink, words, True)
            if settled >= 0:
                sink.tally[CLIQUES] += settled
                depth, fresh = depth - 1, False
                continue
        v = pop_highest(sets, depth, words)
        if v < arranged.first_of_colour[wanted]:
            depth, fresh = depth - 1, False
            continue
        sink.tally[BRANCHES] += 1
        fresh = narrow(sets, depth + 1, depth, arranged.rows, v, words) >= wanted - 1
        depth += fresh


@helper
def _visit(
    arranged: Arranged, size: int, wanted: int, rules: Rules, sets: Words, sink: Sink
) -> None:
    """Searches for a sink that visits each clique. It uses no SIMD, as in the paper's ablation."""
    forbid_vectorising()
    if size <= 64:
        _search(arranged, size, wanted, rules, sets, sink, 1, False)
    else:
        _search(arranged, size, wanted, rules, sets, sink, words_for(size), False)


@helper
def _search_by_width(
    arranged: Arranged, size: int, wanted: int, rules: Rules, sets: Words, small: _Small, sink: Sink
) -> None:
    if sink.mode != COUNT:
        _visit(arranged, size, wanted, rules, sets, sink)
    elif size <= 64:
        _count_in_word(arranged, size, wanted, rules, sets, sink)
    elif size <= 128:
        _count_wide(arranged, size, wanted, rules, sets, small, sink, 2)
    else:
        _count_wide(arranged, size, wanted, rules, sets, small, sink, words_for(size))


@kernel
def _list(
    top: Top,
    opener: Opener,
    rules: Rules,
    arranged: Arranged,
    sorter: Sorter,
    sets: Words,
    small: _Small,
    sink: Sink,
) -> None:
    task = next_task(sink.queue, -1)
    while task >= 0:
        size, wanted = open_branch(top, task, opener, sink)
        if size:
            sub = opener.sub
            size = arrange(top.dag, top.colours, sub, size, wanted, rules.order, sorter, arranged)
        if size:
            _search_by_width(arranged, size, wanted, rules, sets, small, sink)
        close_task(sink)
        task = next_task(sink.queue, task)
