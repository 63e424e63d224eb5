"""A subgraph renumbered for branching: by colour, by degree, or by the order it came in.

Searches branch on the highest number first, and go on among the lower ones. Colours rise with the
numbers, so each colour is a run of bits.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import Dag
from cliquebench.graph.subgraphs.bitsets import adjacency_table, insert, members_of, set_stack
from cliquebench.graph.subgraphs.degree_table import pack_rows
from cliquebench.graph.subgraphs.subgraph import Subgraph, renumber
from cliquebench.kernels.bits import bit, bits_below, popcount, words_for, wrapping_add
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.types import Int32s, Words

BY_DAG, BY_DEGREE, BY_COLOUR = range(3)


class Arranged(NamedTuple):
    vertices: Int32s  # the graph's vertex at each number
    rows: Words
    lower: Words  # only the neighbours with lower numbers
    colour: Int32s  # without a colouring, each vertex has its own
    first_of_colour: Int32s  # the lowest number whose colour is at least the index
    last_of_colours: Words  # one set: the highest vertex of each colour


class Sorter(NamedTuple):
    order: Int32s
    spare: Int32s
    key: Int32s
    starts: Int32s
    classes: Words


def new_arranged(capacity: int) -> tuple[Arranged, Sorter]:
    def numbers() -> Int32s:
        return np.zeros(capacity + 16, np.int32)

    tables = adjacency_table(capacity), adjacency_table(capacity)
    return (
        Arranged(numbers(), *tables, numbers(), numbers(), set_stack(1, capacity)),
        Sorter(numbers(), numbers(), numbers(), numbers(), set_stack(capacity + 2, capacity)),
    )


@inline
def _sort_by_key(source: Int32s, size: int, most: int, sorter: Sorter, target: Int32s) -> None:
    for value in range(most + 2):
        sorter.starts[value] = 0
    for v in source[:size]:
        sorter.starts[sorter.key[v] + 1] += 1
    for value in range(most):
        sorter.starts[value + 1] += sorter.starts[value]
    for v in source[:size]:
        target[sorter.starts[sorter.key[v]]] = v
        sorter.starts[sorter.key[v]] += 1


@inline
def _colour_greedily(rows: Words, order: Int32s, size: int, sorter: Sorter, words: int) -> int:
    """Colours the vertices greedily into `sorter.key`, and returns the number of colours."""
    classes, colours = sorter.classes, 0
    for v in order[:size]:
        for word in range(words):
            classes[colours + 1, word] = 0  # an empty class ends the search below
        colour, clash = 0, 1
        while clash:
            colour += 1
            clash = 0
            for word in range(words):
                clash |= classes[colour, word] & rows[word, v]
        insert(classes, colour, v)
        sorter.key[v] = colour
        colours = max(colours, colour)
    return colours


@inline
def _keep_busy_vertices(sub: Subgraph, size: int, wanted: int, sorter: Sorter) -> int:
    """Lists in `sorter.spare` the vertices with enough neighbours for a `wanted`-clique, and
    returns their number. Their keys make high degrees sort first."""
    kept = 0
    for v in range(size):
        degree = 0
        for word in range(words_for(size)):
            degree += popcount(sub.rows[word, v])
        sorter.key[v] = size - degree
        sorter.spare[kept] = v
        kept += degree >= wanted - 1
    return kept


@inline
def _mark_colours(arranged: Arranged, size: int, wanted: int) -> None:
    for word in range(words_for(size)):
        arranged.last_of_colours[0, word] = 0
    for colour in range(wanted + 1):
        arranged.first_of_colour[colour] = size
    arranged.colour[size] = 0
    for v in range(size - 1, -1, -1):
        arranged.first_of_colour[min(arranged.colour[v], wanted)] = v
        is_last = arranged.colour[v] != arranged.colour[v + 1]
        arranged.last_of_colours[0, v >> 6] |= bit(v) * is_last
    for colour in range(wanted - 1, -1, -1):
        arranged.first_of_colour[colour] = min(
            arranged.first_of_colour[colour], arranged.first_of_colour[colour + 1]
        )


@helper
def arrange(
    dag: Dag,
    colours: Int32s,
    sub: Subgraph,
    size: int,
    wanted: int,
    by: int,
    sorter: Sorter,
    arranged: Arranged,
) -> int:
    """Renumbers `sub` into `arranged`, in the order that `by` names, and returns the new size.
    Vertices with too few neighbours for a `wanted`-clique are left out.

    Under BY_DAG, `colours` may give the colours of the DAG's vertices, falling along its order.
    """
    order, words = sorter.order, words_for(size)
    kept = _keep_busy_vertices(sub, size, wanted, sorter)
    if kept < wanted:
        return 0
    if by == BY_DAG:
        for i in range(kept):
            order[i] = ~sub.vertices[sorter.spare[i]]
            sub.local[~order[i]] = sorter.spare[i]
        sort_few(order, kept)
        for i in range(kept):
            v = ~order[i]
            order[i], sub.local[v] = sub.local[v], -1
    elif by == BY_DEGREE:
        _sort_by_key(sorter.spare, kept, size, sorter, order)
    else:
        _sort_by_key(sorter.spare, kept, size, sorter, order)
        if words == 1:
            used = _colour_greedily(sub.rows, order, kept, sorter, 1)
        else:
            used = _colour_greedily(sub.rows, order, kept, sorter, words)
        if used < wanted:
            return 0
        _sort_by_key(order, kept, used, sorter, sorter.spare)
        order = sorter.spare

    renumber(sub.rows, words, order, kept, arranged.lower, arranged.rows)
    for i in range(kept):
        v = sub.vertices[order[i]]
        arranged.vertices[i] = dag.vertices[v]
        given = colours[v] if len(colours) else i + 1
        arranged.colour[i] = sorter.key[order[i]] if by == BY_COLOUR else given
    for word in range(words_for(kept)):
        for i in range(kept):
            arranged.lower[word, i] = arranged.rows[word, i] & bits_below(i - 64 * word)
    _mark_colours(arranged, kept, wanted)
    return kept


@inline
def pack(
    arranged: Arranged, sets: Words, level: int, words: int, wanted: int, small: Arranged
) -> int:
    """Copies a set of at most 64 vertices into one word, in the same order. Returns its size."""
    size = pack_rows(arranged.rows, sets, level, words, small.rows)
    members_of(sets, level, words, small.vertices)
    for i in range(size):
        v = small.vertices[i]
        small.vertices[i], small.colour[i] = arranged.vertices[v], arranged.colour[v]
        small.lower[0, i] = small.rows[0, i] & bits_below(i)
    _mark_colours(small, size, wanted)
    return size


@inline
def colours_within(arranged: Arranged, sets: Words, level: int, words: int) -> int:
    """Returns the number of different colours in a set.

    Each colour is a run of bits. Adding all ones to a run carries into its last bit exactly if the
    run has a member, so one addition tests every colour.
    """
    colours = carry = 0
    for word in range(words):
        members, last = sets[level, word], arranged.last_of_colours[0, word]
        inner = members & ~last
        summed = wrapping_add(wrapping_add(inner, ~last), carry)
        colours += popcount((summed | members) & last)
        carry = int((inner | (~last & ~summed)) < 0)
    return colours
