"""The clique polynomial of a subgraph of any size, by the steps of `narrow.py` on rows of words.

It only goes on until at most 64 vertices are not universal, and then hands those over. A task adds
to the graph's totals, or to a factor of an open product.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.subgraphs.bitsets import (
    adjacency_table,
    copy,
    degree_sum,
    degree_within,
    fill,
    highest,
    narrow,
    pop_highest,
    pop_lowest,
    remove,
    set_stack,
    size_of,
)
from cliquebench.graph.subgraphs.degree_table import pack_rows
from cliquebench.graph.subgraphs.tiles import TILED, tiled_triangles
from cliquebench.graph.subgraphs.triangles import edges_and_triangles
from cliquebench.kernels.bits import (
    bit,
    bits_below,
    highest_bit,
    lowest_bit,
    popcount,
    without_lowest,
    words_for,
)
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import room
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.listing.best.digits import (
    Totals,
    add_number,
    add_row,
    length,
    multiply,
    new_totals,
    row_for,
    spread,
)
from cliquebench.problems.listing.best.narrow import Narrow, count_narrow, load_narrow, may_split

# A task's factors are the rows from _LEFT to _RIGHT, and from there to the next task's _FREE.
_HELD, _ASIDE, _LOW, _HIGH, _TARGET, _FREE, _RIGHT = range(7)
_TOTALS = -1
_VERTEX_BITS = 32
_DEEP = 12  # for fewer vertices, colouring takes longer than the search that it spares


class Wide(NamedTuple):
    sets: Words  # of each task
    batches: Words  # of each task, the vertices to branch on before it is surveyed again
    degrees: Int32s  # that the latest survey found
    tasks: Int64s
    packed: Words
    factors: Int32s
    totals: Totals
    queue: Int64s


def new_wide(capacity: int, high: int, digits: int, queue: Int64s) -> Wide:
    depths = capacity + 8
    return Wide(
        set_stack(depths, capacity),
        set_stack(depths, capacity),
        np.zeros(capacity + 64, np.int32),
        np.zeros((depths, 8), np.int64),
        adjacency_table(64),
        room(depths * (high + 1), np.int32, digits),
        new_totals(capacity, high, digits),
        queue,
    )


@inline
def _put(work: Wide, top: int, low: int, high: int, target: int, free: int) -> None:
    task = work.tasks[top]
    task[_HELD] = task[_ASIDE] = task[_RIGHT] = 0
    task[_LOW], task[_HIGH], task[_TARGET], task[_FREE] = low, high, target, free


@inline
def _clear(factors: Int32s, start: int, stop: int, spare: int) -> None:
    if stop + spare >= len(factors):
        raise MemoryError
    factors[start:stop, :] = 0


@helper
def _add_rows(task: Int64s, factors: Int32s, start: int, degree: int, totals: Totals) -> None:
    """Adds the task's polynomial, which is in the rows from `start`, to the task's target."""
    held, aside = task[_HELD], task[_ASIDE]
    while degree and length(factors, start + degree) == 0:
        degree -= 1
    if task[_TARGET] == _TOTALS:
        for j in range(degree + 1):
            add_row(totals.rows, row_for(totals, aside, held + j), factors, start + j)
    else:
        for j in range(spread(factors, start, degree, aside, task[_HIGH] - held) + 1):
            add_row(factors, task[_TARGET] + held + j, factors, start + j)


@inline
def _add_terms(work: Wide, task: Int64s, terms: Int64s, degree: int) -> None:
    held, aside, free = task[_HELD], task[_ASIDE], task[_FREE]
    if task[_TARGET] == _TOTALS:
        for j in range(max(task[_LOW] - held - aside, 0), degree + 1):
            if terms[j]:
                add_number(work.totals.rows, row_for(work.totals, aside, held + j), 0, terms[j])
    else:
        _clear(work.factors, free, free + degree + 1, task[_HIGH])
        for j in range(degree + 1):
            add_number(work.factors, free + j, 0, terms[j])
        _add_rows(task, work.factors, free, degree, work.totals)


@inline
def _survey(work: Wide, rows: Words, top: int, size: int, words: int) -> tuple[int, int]:
    """Computes the degrees within the set at `top`, and returns a vertex of least degree with its
    degree. The vertices that are adjacent to all others are written to the next set."""
    sets, least = work.sets, size << _VERTEX_BITS
    for word in range(words):
        members, universal = sets[top, word], 0
        while members:
            v = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            degree = work.degrees[v] = degree_within(rows, v, sets, top, words)
            universal |= bit(v) * (degree == size - 1)
            least = min(least, degree << _VERTEX_BITS | v)
        sets[top + 1, word] = universal
    return least & ((1 << _VERTEX_BITS) - 1), least >> _VERTEX_BITS


@inline
def _find_component(rows: Words, sets: Words, top: int, v: int, words: int) -> int:
    """Writes to the next set the members that are outside v's component of the complement graph,
    and returns their number."""
    rest, waiting, left = top + 1, top + 2, 1
    copy(sets, rest, top, words)
    remove(sets, rest, v)
    fill(sets, waiting, 0, words)
    while v >= 0 and left:
        for word in range(words):
            sets[waiting, word] |= sets[rest, word] & ~rows[word, v]
        left = narrow(sets, rest, rest, rows, v, words)
        v = pop_lowest(sets, waiting, words)
    return left


@inline
def _split(work: Wide, top: int, size: int, left: int, words: int) -> None:
    """Turns the task into a product of two: the `left` vertices in the next set, and the others."""
    task, sets = work.tasks[top], work.sets
    for word in range(words):
        sets[top + 2, word] = sets[top, word] & ~sets[top + 1, word]
    low, high = task[_LOW] - task[_HELD] - task[_ASIDE], task[_HIGH] - task[_HELD]
    task[_RIGHT] = task[_FREE] + min(left, high) + 1
    free = task[_RIGHT] + min(size - left, high) + 1
    _clear(work.factors, task[_FREE], free, 0)
    _put(work, top + 1, low - (size - left), min(left, high), task[_FREE], free)
    _put(work, top + 2, low - left, min(size - left, high), task[_RIGHT], free)


@inline
def _add_product(work: Wide, top: int) -> None:
    task, product = work.tasks[top], work.tasks[top + 1, _FREE]
    high = task[_HIGH] - task[_HELD]
    degree = min(product - task[_FREE] - 2, high)
    _clear(work.factors, product, product + degree + 1, high)
    multiply(work.factors, task[_FREE], task[_RIGHT], product, high)
    _add_rows(task, work.factors, product, degree, work.totals)


@inline
def needs_colours(rows: Words, sets: Words, level: int, colours: int, words: int) -> bool:
    """Returns whether a greedy colouring of a set needs at least `colours` colours.

    It overwrites the next two sets.
    """
    left, free = level + 1, level + 2
    copy(sets, left, level, words)
    for _ in range(colours - 1):
        copy(sets, free, left, words)
        v = pop_highest(sets, free, words)
        if v < 0:
            return False
        while v >= 0:
            remove(sets, left, v)
            for word in range(words):
                sets[free, word] &= ~rows[word, v]
            v = pop_highest(sets, free, words)
    return highest(sets, left, words) >= 0


@inline
def _choose_batch(work: Wide, top: int, most: int, words: int) -> None:
    """Marks all vertices of degree at most `most` as the next ones to branch on.

    A sparse set has many of them, and none changes the set enough to be worth a new survey.
    """
    for word in range(words):
        members, batch = work.sets[top, word], 0
        while members:
            v = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            batch |= bit(v) * (work.degrees[v] <= most)
        work.batches[top, word] = batch


@inline
def _branch(work: Wide, rows: Words, top: int, v: int, words: int) -> int:
    remove(work.sets, top, v)
    narrow(work.sets, top + 1, top, rows, v, words)
    for field in range(_RIGHT + 1):
        work.tasks[top + 1, field] = work.tasks[top, field]
    work.tasks[top + 1, _HELD] += 1
    return top + 1


@inline
def add_small_cliques(work: Wide, terms: Int64s, rows: Words, top: int, words: int) -> None:
    """Finishes a task that can hold at most three more vertices."""
    task, sets = work.tasks[top], work.sets
    size, high = size_of(sets, top, words), task[_HIGH] - task[_HELD]
    terms[0], terms[1] = 1, size
    if high < 3:
        terms[2] = degree_sum(rows, sets, top, 64 * words, words) >> 1
    elif words == 1 and size <= TILED and task[_LOW] - task[_HELD] - task[_ASIDE] == 3:
        terms[3] = tiled_triangles(rows, sets[top, 0], 0)
    else:
        terms[2], terms[3] = edges_and_triangles(rows, sets, top, size, words)
    _add_terms(work, task, terms, min(size, high))


@inline
def _step(work: Wide, small: Narrow, rows: Words, top: int, is_bounded: bool, words: int) -> int:
    """Finishes the task at `top`, or divides it. Returns the new top."""
    task, sets = work.tasks[top], work.sets
    size, high = size_of(sets, top, words), task[_HIGH] - task[_HELD]
    low, v = task[_LOW] - task[_HELD] - task[_ASIDE], pop_lowest(work.batches, top, words)
    if v >= 0 and size > 64 and size >= low:
        return _branch(work, rows, top, v, words)
    fill(work.batches, top, 0, words)
    if size < low or (is_bounded and low > 2 and not needs_colours(rows, sets, top, low, words)):
        return top - 1
    if high == 3 and size <= 64:
        pack_rows(rows, sets, top, words, work.packed)
        fill(sets, top, size, 1)
        add_small_cliques(work, small.terms, work.packed, top, 1)
        return top - 1
    if high <= 3:
        add_small_cliques(work, small.terms, rows, top, words)
        return top - 1
    if size <= 64:
        load_narrow(small, work.packed, pack_rows(rows, sets, top, words, work.packed))
        count_narrow(small, bits_below(size), size, low, high, is_bounded, work.queue)
        _add_terms(work, task, small.terms, min(size, high))
        return top - 1
    v, degree = _survey(work, rows, top, size, words)
    universal = size_of(sets, top + 1, words)
    for word in range(words):
        sets[top, word] ^= sets[top + 1, word]
    task[_ASIDE] += universal
    non_neighbours, size = size - 1 - degree, size - universal
    if size <= 64:
        return top
    left = (
        _find_component(rows, sets, top, v, words) if may_split(size, non_neighbours, high) else 0
    )
    if left:
        _split(work, top, size, left, words)
        return top + 2
    if 2 * non_neighbours > size:
        _choose_batch(work, top, degree + (non_neighbours >> 3), words)
        return top
    return _branch(work, rows, top, v, words)


@inline
def _search(work: Wide, small: Narrow, rows: Words, is_bounded: bool, words: int) -> None:
    top = 0
    while top >= 0 and not stopped(work.queue):
        if work.tasks[top, _RIGHT]:
            _add_product(work, top)
            top -= 1
        else:
            top = _step(work, small, rows, top, is_bounded, words)


@helper
def _search_wide(work: Wide, small: Narrow, rows: Words, is_bounded: bool, words: int) -> None:
    if words == 2:
        _search(work, small, rows, is_bounded, 2)
    else:
        _search(work, small, rows, is_bounded, words)


@inline
def add_triangles_of_root(work: Wide, later: Words, span: int) -> None:
    """Adds the root's triangles to the totals: one for each edge within `sets[0]`.

    `later` has each edge at one end only.
    """
    edges = degree_sum(later, work.sets, 0, span, words_for(span))
    add_number(work.totals.rows, row_for(work.totals, 0, 3), 0, edges)


@inline
def _keep_useful(rows: Words, members: int, least: int) -> int:
    """Returns the members of one word that have enough neighbours for a clique of this size."""
    waiting = members
    while waiting:
        v, waiting = highest_bit(waiting), waiting ^ bit(highest_bit(waiting))
        members ^= bit(v) * (popcount(rows[0, np.uint64(v)] & members) < least - 1)
    return members


@inline
def _count_alone(
    work: Wide, small: Narrow, rows: Words, least: int, most: int, is_bounded: bool
) -> None:
    """Counts the cliques in a one-word set that shares no degree table with other roots.

    In a sparse set the table costs more than the search, so it is built only for the members that
    have enough neighbours.
    """
    work.sets[0, 0] = _keep_useful(rows, work.sets[0, 0], least)
    if popcount(work.sets[0, 0]) < least:
        return
    size = pack_rows(rows, work.sets, 0, 1, work.packed)
    load_narrow(small, work.packed, size)
    count_narrow(small, bits_below(size), size, least, most, is_bounded, work.queue)
    _add_terms(work, work.tasks[0], small.terms, min(size, most))


@inline
def add_polynomial(
    work: Wide,
    small: Narrow,
    rows: Words,
    span: int,
    is_loaded: bool,
    held: int,
    low: int,
    high: int,
) -> None:
    """Adds the cliques of `low` to `high` vertices, of which all but `held` lie in `sets[0]`.

    `is_loaded` says that `small` holds the whole subgraph.
    """
    _put(work, 0, low, high, _TOTALS, 0)
    work.tasks[0, _HELD] = held
    words, least = words_for(span), low - held
    is_bounded = least >= _DEEP and not needs_colours(rows, work.sets, 0, 2 * least, words)
    if words > 1:
        _search_wide(work, small, rows, is_bounded, words)
    elif high - held <= 3:
        add_small_cliques(work, small.terms, rows, 0, 1)
    elif is_loaded:
        members = work.sets[0, 0]
        count_narrow(small, members, span, least, high - held, is_bounded, work.queue)
        _add_terms(work, work.tasks[0], small.terms, min(popcount(members), high - held))
    else:
        _count_alone(work, small, rows, least, high - held, is_bounded)
