"""Gramm's table for g-ALG: how many members of each clique are neighbours of each later vertex.

Only entries above zero are stored. Each is on two chains: its clique's and its vertex's.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.edges import EdgeGraph
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.sorted_lists import first_at_least
from cliquebench.kernels.types import Int32s

_CLIQUE, _VERTEX, _COUNT, _NEXT_OF_CLIQUE, _NEXT_OF_VERTEX = range(5)
_END = 0  # ends a chain. Its row holds the number of entries, and the chain of the free ones
_MOST_ENTRIES = 2**31 - 1


class Overlaps(NamedTuple):
    entries: Int32s
    of_clique: Int32s  # its first entry. They rise by vertex
    of_vertex: Int32s


def new_overlaps(n: int, cliques: int) -> Overlaps:
    entries = room(min(n * cliques + 1, _MOST_ENTRIES), np.int32, 5)
    return Overlaps(entries, reserved(cliques + 1, np.int32), np.zeros(n, np.int32))


@inline
def _new_entry(table: Overlaps, clique: int, v: int, following: int) -> int:
    entries, entry = table.entries, table.entries[_END, _NEXT_OF_VERTEX]
    if entry == _END:
        entry = entries[_END, _COUNT] = entries[_END, _COUNT] + 1
        if entry == len(entries):
            raise MemoryError("the tables do not fit the memory")
    else:
        entries[_END, _NEXT_OF_VERTEX] = entries[entry, _NEXT_OF_VERTEX]
    entries[entry, _CLIQUE], entries[entry, _VERTEX], entries[entry, _COUNT] = clique, v, 0
    entries[entry, _NEXT_OF_CLIQUE], entries[entry, _NEXT_OF_VERTEX] = following, table.of_vertex[v]
    table.of_vertex[v] = entry
    return entry


@helper
def count_member(table: Overlaps, graph: EdgeGraph, clique: int, member: int, turn: int) -> None:
    """Raises the clique's overlap with each neighbour of a new member whose turn is yet to come."""
    entries, stop = table.entries, graph.offsets[member + 1]
    start = first_at_least(graph.neighbours, graph.split[member], stop, turn + 1)
    before, entry = _END, table.of_clique[clique]
    for v in graph.neighbours[start:stop]:
        while entry != _END and entries[entry, _VERTEX] < v:
            before, entry = entry, entries[entry, _NEXT_OF_CLIQUE]
        if entry == _END or entries[entry, _VERTEX] > v:
            entry = _new_entry(table, clique, v, entry)
            if before == _END:
                table.of_clique[clique] = entry
            else:
                entries[before, _NEXT_OF_CLIQUE] = entry
        entries[entry, _COUNT] += 1


@inline
def read_column(table: Overlaps, v: int, cliques: Int32s, overlap: Int32s) -> int:
    """Lists the cliques that overlap v's neighbours, and returns their number. It frees their
    entries.

    At v's turn each of those entries is the first of its clique.
    """
    entries, entry, size = table.entries, table.of_vertex[v], 0
    while entry != _END:
        clique, following = entries[entry, _CLIQUE], entries[entry, _NEXT_OF_VERTEX]
        cliques[size], overlap[clique] = clique, entries[entry, _COUNT]
        table.of_clique[clique] = entries[entry, _NEXT_OF_CLIQUE]
        entries[entry, _NEXT_OF_VERTEX] = entries[_END, _NEXT_OF_VERTEX]
        entries[_END, _NEXT_OF_VERTEX] = entry
        entry, size = following, size + 1
    return size
