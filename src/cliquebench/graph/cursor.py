"""Steps through the cliques within a few vertices, one at a time, on the graph's own sorted lists.

It suits small searches, and those that stop at the first clique, where building a subgraph would
cost more than the search.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.interrupts import on_interrupt
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.sorted_lists import common_values
from cliquebench.kernels.types import PADDING, Int32s, Int64s, Lists

_DEPTH, _WANTED, _EFFORT, _STEPS = range(4)


class Cursor(NamedTuple):
    clique: Int32s  # the vertices that `advance` has found
    candidates: Int32s  # the sorted lists of all depths, one after another
    place: Int64s  # [depth]: the next candidate to try
    stop: Int64s  # [depth + 1]: where the list ends; so [depth] is where it starts
    state: Int64s


def new_cursor(k: int, longest_list: int, effort: int = 2**62) -> Cursor:
    """Returns a cursor whose searches give up after `effort` steps, as if no clique were left."""
    candidates = reserved((k + 1) * (longest_list + 1) + PADDING, np.int32)
    cursor = Cursor(np.zeros(k + 16, np.int32), candidates, *np.zeros((3, k + 16), np.int64))
    cursor.state[_EFFORT] = effort
    on_interrupt(lambda: cursor.state.put(_EFFORT, -1))
    return cursor


@inline
def gave_up(cursor: Cursor) -> bool:
    return cursor.state[_STEPS] > cursor.state[_EFFORT]


@inline
def begin(cursor: Cursor, size: int, wanted: int) -> None:
    """Starts a search for cliques of `wanted` vertices among the first `size` candidates.

    The caller must have written those to `cursor.candidates`.
    """
    cursor.place[0], cursor.stop[1] = 0, size
    cursor.state[_DEPTH], cursor.state[_WANTED] = 0, wanted
    cursor.state[_STEPS] = 0


@helper
def advance(lists: Lists, cursor: Cursor, directed: bool) -> bool:
    """Finds the next clique, and returns whether there was one. It tries low numbers first.

    `directed` lists hold each edge once, so a branch may keep all the neighbours of its vertex.
    Otherwise it keeps only those with a higher number.
    """
    candidates, place, stop = cursor.candidates, cursor.place, cursor.stop
    depth, wanted = cursor.state[_DEPTH], cursor.state[_WANTED]
    if wanted == 0:
        cursor.state[_DEPTH] = -1
        return depth == 0
    while depth >= 0:
        end = stop[depth + 1]
        if end - place[depth] < (1 if directed else wanted - depth):
            depth -= 1
            continue
        v = cursor.clique[depth] = candidates[place[depth]]
        place[depth] += 1
        if depth + 1 == wanted:
            break
        cursor.state[_STEPS] += 1
        if gave_up(cursor):
            depth = -1
            break
        first = stop[depth] if directed else place[depth]
        stop[depth + 2] = common_values(
            candidates, first, end, lists.neighbours, lists.start[v], lists.stop[v], candidates, end
        )
        if stop[depth + 2] - end >= wanted - depth - 1:
            depth += 1
            place[depth] = end
    cursor.state[_DEPTH] = depth
    return depth >= 0
