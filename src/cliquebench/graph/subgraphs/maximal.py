"""All maximal cliques within a set of a subgraph's vertices: Bron-Kerbosch, with a choice of pivot.

KOCH takes the candidate of highest degree in the whole set. TTT takes the vertex, candidate or
excluded, with most neighbours among the candidates. ELS runs TTT below a degeneracy order.
"""

from cliquebench.graph.groups import Groups
from cliquebench.graph.subgraphs.bitsets import (
    copy,
    degree_within,
    insert,
    narrow,
    pop_lowest,
    remove,
    set_stack,
    size_of,
)
from cliquebench.kernels.bits import lowest_bit, without_lowest
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.types import Int32s, Words

PIVOTS = ("koch", "ttt", "els")
KOCH, TTT, ELS = range(3)
WHOLE = 0  # the level in which the caller puts the set
_CANDIDATES, _EXCLUDED, _BRANCHES = 1, 2, 3


def new_maximal_stack(capacity: int, largest_clique: int) -> Words:
    return set_stack(3 * (largest_clique + 2) + 1, capacity)


@inline
def _extreme(
    rows: Words, sets: Words, among: int, within: int, sign: int, words: int
) -> tuple[int, int]:
    """Returns the member of `among` with the most (sign 1) or fewest (sign -1) neighbours in
    `within`, and that number times the sign."""
    best, most = -1, -(1 << 40)
    for word in range(words):
        members = sets[among, word]
        while members:
            v = 64 * word + lowest_bit(members)
            members = without_lowest(members)
            degree = sign * degree_within(rows, v, sets, within, words)
            if degree > most:
                best, most = v, degree
    return best, most


@inline
def _choose_branches(rows: Words, sets: Words, base: int, method: int, words: int) -> None:
    candidates = base + _CANDIDATES
    copy(sets, base + _BRANCHES, candidates, words)
    if method == ELS and base == 0:
        return
    pivot, most = _extreme(
        rows, sets, candidates, WHOLE if method == KOCH else candidates, 1, words
    )
    if method != KOCH:
        other, more = _extreme(rows, sets, base + _EXCLUDED, candidates, 1, words)
        pivot = other if more > most else pivot
    for word in range(words):
        sets[base + _BRANCHES, word] &= ~rows[word, pivot]


@helper
def append_maximal(
    rows: Words,
    sets: Words,
    words: int,
    method: int,
    path: Int32s,
    held: int,
    out: Groups,
    count: int,
) -> int:
    """Appends to the `count` groups of `out` each maximal clique of `sets[WHOLE]`, after the `held`
    vertices already in `path`. Returns the new count, or -1 if `out` is too small."""
    copy(sets, _CANDIDATES, WHOLE, words)
    sets[_EXCLUDED, :words] = 0
    depth, fresh = 0, True
    while depth >= 0:
        base = 3 * depth
        if fresh and size_of(sets, base + _CANDIDATES, words) == 0:
            if size_of(sets, base + _EXCLUDED, words) == 0:
                start, size = out.offsets[count], held + depth
                if count + 1 == len(out.offsets) or start + size > len(out.members):
                    return -1
                for i in range(size):
                    out.members[start + i] = path[i]
                count += 1
                out.offsets[count] = start + size
            depth, fresh = depth - 1, False
            continue
        if fresh:
            _choose_branches(rows, sets, base, method, words)
        if method == ELS and depth == 0:
            v = _extreme(rows, sets, _CANDIDATES, _CANDIDATES, -1, words)[0]
        else:
            v = pop_lowest(sets, base + _BRANCHES, words)
        fresh = v >= 0
        if fresh:
            narrow(sets, base + 3 + _CANDIDATES, base + _CANDIDATES, rows, v, words)
            narrow(sets, base + 3 + _EXCLUDED, base + _EXCLUDED, rows, v, words)
            remove(sets, base + _CANDIDATES, v)
            insert(sets, base + _EXCLUDED, v)
            path[held + depth] = v
        depth += 1 if fresh else -1
    return count
