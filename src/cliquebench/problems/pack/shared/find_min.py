"""FindMin of Algorithm 3: the k-clique of least score whose highest vertex is a given root.

Vertices are numbered by rising score, and every level tries them in that order. So the first of
equal cliques wins, the best last vertex is the lowest, and a pruned vertex ends its level. Hubs
have thousands of lower neighbours, so the search runs on lists until the candidates are few, and
then on bitsets, whose rows are built only as far as the search gets.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import Dag, list_of
from cliquebench.graph.subgraphs.bitsets import (
    adjacency_table,
    narrow,
    pop_lowest,
    set_stack,
    word_table,
)
from cliquebench.kernels.bits import lowest_bit, popcount, without_lowest, words_for
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.prefetch import prefetch
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.sorted_lists import first_at_least
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Bytes, Flags, Int32s, Int64s, Words
from cliquebench.kernels.vectors.counters import take_flags

NONE = 2**63 - 1  # the score where there is no clique
_FEW = 256
_EXPECTED = 16  # candidates whose lists are asked for ahead; pruning spares most others
_SIEVE = 1 << 12
_NOBODY, _SEVERAL = -1, -2
_BEST, BRANCHES = range(2)


class Ranked(NamedTuple):
    k: int
    prune: bool
    dag: Dag  # each vertex with its lower neighbours, sorted
    score: Int64s
    valid: Flags
    least: Int64s  # [root]: the score of its clique
    cliques: Int32s  # [root]


class Finder(NamedTuple):
    """One thread's workspace. Arrays by `held` describe the partial clique of that size."""

    tally: Int64s
    path: Int32s
    sums: Int64s  # [held]
    candidates: Int32s  # the lists of all depths, one after another
    place: Int64s  # [held]
    stop: Int64s  # [held]
    depth: Int32s  # [vertex]: the most `held` at which it is a candidate
    local: Int32s  # [vertex]: its bit, or the spare one beyond the last word
    scores: Int64s  # [bit]
    sieve: Int32s  # [low bits of a vertex]: the candidate with those bits, _NOBODY or _SEVERAL
    row: Bytes  # a flag for each bit
    lower: Words
    sets: Words
    waiting: Words  # [held]: the candidates that have not had their turn
    queue: Int64s


def new_finder(n: int, k: int, longest_list: int, queue: Int64s) -> Finder:
    return Finder(
        np.zeros(16, np.int64),
        np.zeros(k + 16, np.int32),
        np.zeros(k + 16, np.int64),
        reserved(k * (longest_list + 1), np.int32),
        np.zeros(k + 16, np.int64),
        np.zeros(k + 16, np.int64),
        np.zeros(n, np.int32),
        np.full(n, _FEW, np.int32),
        np.zeros(_FEW, np.int64),
        np.full(_SIEVE, _NOBODY, np.int32),
        word_table(1, _FEW // 8 + 8).view(np.uint8),
        adjacency_table(_FEW),
        set_stack(k + 2, _FEW),
        set_stack(k + 2, _FEW),
        queue,
    )


@inline
def _is_pruned(ranked: Ranked, finder: Finder, held: int, score: int) -> bool:
    """Returns whether a vertex of this score brings the partial clique up to the best score found,
    so that LP skips it (lines 19 and 27 of Algorithm 3)."""
    return ranked.prune and finder.sums[held] + score >= finder.tally[_BEST]


@inline
def _offer(ranked: Ranked, finder: Finder, total: int, second_last: int, last: int) -> None:
    if total < finder.tally[_BEST]:
        finder.tally[_BEST] = total
        finder.path[ranked.k - 2], finder.path[ranked.k - 1] = second_last, last
        for i in range(ranked.k):
            ranked.cliques[finder.path[0], i] = finder.path[i]


@inline
def _best_edge(ranked: Ranked, members: Int32s, finder: Finder, words: int) -> None:
    held, sets, scores = ranked.k - 2, finder.sets, finder.scores
    for word in range(words):
        waiting = sets[held, word]
        while waiting:
            u = 64 * word + lowest_bit(waiting)
            waiting = without_lowest(waiting)
            if _is_pruned(ranked, finder, held, scores[u]):
                return
            for other in range(word + 1):
                ends = sets[held, other] & finder.lower[other, u]
                if ends:
                    v = 64 * other + lowest_bit(ends)
                    total = finder.sums[held] + scores[u] + scores[v]
                    _offer(ranked, finder, total, members[u], members[v])
                    break


@inline
def _search_bits(ranked: Ranked, members: Int32s, top: int, finder: Finder, words: int) -> None:
    """Searches on bitsets below the vertex just held, whose candidates are in `sets[top]`."""
    sets, waiting, held, fresh = finder.sets, finder.waiting, top, True
    while held >= top and not stopped(finder.queue):
        if held == ranked.k - 2:
            _best_edge(ranked, members, finder, words)
            held, fresh = held - 1, False
            continue
        for word in range(words if fresh else 0):
            waiting[held, word] = sets[held, word]
        u, fresh = pop_lowest(waiting, held, words), False
        if u < 0 or _is_pruned(ranked, finder, held, finder.scores[u]):
            held -= 1
            continue
        finder.tally[BRANCHES] += 1
        if narrow(sets, held + 1, held, finder.lower, u, words) >= ranked.k - held - 1:
            finder.path[held] = members[u]
            finder.sums[held + 1] = finder.sums[held] + finder.scores[u]
            held, fresh = held + 1, True


@inline
def _search_few(ranked: Ranked, members: Int32s, held: int, finder: Finder) -> None:
    """Searches a list of at most _FEW candidates on bitsets, whose rows it builds as it goes.

    A row holds only lower vertices, so the rows that a branch needs are built by then.
    """
    built, row = 0, finder.row
    for i, u in enumerate(members):
        if _is_pruned(ranked, finder, held, ranked.score[u]):
            break
        for w in list_of(ranked.dag, u):
            row[0, np.uint32(finder.local[np.uint32(w)])] = 255
        size = 0
        for word in range(_FEW // 64):
            ends = take_flags(row, 0, 64 * word) if 64 * word < i else 0
            finder.sets[held + 1, word] = finder.lower[word, i] = ends
            size += popcount(ends)
        finder.local[u], finder.scores[i], built = i, ranked.score[u], i + 1
        finder.tally[BRANCHES] += 1
        finder.path[held], finder.sums[held + 1] = u, finder.sums[held] + ranked.score[u]
        if size < ranked.k - held - 1:
            continue
        if i <= 64:
            _search_bits(ranked, members, held + 1, finder, 1)
        else:
            _search_bits(ranked, members, held + 1, finder, words_for(i))
    for u in members[:built]:
        finder.local[u] = _FEW


@inline
def _first_common(ends: Int32s, members: Int32s, sieve: Int32s) -> int:
    for v in ends:
        found = sieve[v & (_SIEVE - 1)]
        if found == v:
            return v
        if found == _SEVERAL:
            place = first_at_least(members, 0, len(members), v)
            if place < len(members) and members[place] == v:
                return v
    return -1


@inline
def _best_edge_of_list(ranked: Ranked, members: Int32s, finder: Finder) -> None:
    """Offers the best edge among `members` as the last two vertices of the clique.

    It tests membership with a small sieve, which stays in the nearest cache. A mark for each vertex
    of the graph would not.
    """
    held, sifted = ranked.k - 2, 0
    for u in members:
        if _is_pruned(ranked, finder, held, ranked.score[u]):
            break
        ends = list_of(ranked.dag, u)
        v = _first_common(ends, members, finder.sieve) if sifted else -1
        if v >= 0:
            _offer(ranked, finder, finder.sums[held] + ranked.score[u] + ranked.score[v], u, v)
        slot = u & (_SIEVE - 1)
        finder.sieve[slot] = u if finder.sieve[slot] == _NOBODY else _SEVERAL
        sifted += 1
    for u in members[:sifted]:
        finder.sieve[u & (_SIEVE - 1)] = _NOBODY


@inline
def _enter(ranked: Ranked, u: int, held: int, finder: Finder) -> None:
    """Adds u to the partial clique as vertex number `held`, and lists the new candidates.

    If they are few, or at most two more vertices are wanted, it searches them at once.
    """
    finder.path[held - 1] = u
    finder.sums[held] = finder.sums[held - 1] + ranked.score[u]
    end = start = finder.place[held] = finder.stop[held] = finder.stop[held - 1]
    for w in list_of(ranked.dag, u):
        finder.candidates[np.uint64(end)] = w
        end += ranked.valid[np.uint32(w)] if held == 1 else finder.depth[np.uint32(w)] == held - 1
    members, wanted = finder.candidates[start:end], ranked.k - held
    if held == 1 and len(members) < len(list_of(ranked.dag, u)):  # packed vertices never return
        for i, w in enumerate(members):
            ranked.dag.neighbours[ranked.dag.start[u] + i] = w
        ranked.dag.stop[u] = ranked.dag.start[u] + len(members)
    if len(members) < wanted:
        return
    for w in members[:_EXPECTED]:
        prefetch(ranked.dag.neighbours, ranked.dag.start[w])
        prefetch(ranked.dag.stop, w)
        prefetch(ranked.score, w)
    if wanted == 1:
        _offer(ranked, finder, finder.sums[held] + ranked.score[members[0]], u, members[0])
    elif wanted == 2:
        _best_edge_of_list(ranked, members, finder)
    elif len(members) <= _FEW:
        _search_few(ranked, members, held, finder)
    else:
        finder.stop[held] = end
        for w in members:
            finder.depth[w] = held


@helper
def find_min(ranked: Ranked, root: int, finder: Finder) -> None:
    """Finds the root's k-clique of least score among the valid vertices, and stores it in
    `ranked.cliques` and its score in `ranked.least`."""
    finder.tally[_BEST], u, held = NONE, root, 0
    while True:
        held += 1
        _enter(ranked, u, held, finder)
        while held and (
            finder.place[held] == finder.stop[held]
            or _is_pruned(ranked, finder, held, ranked.score[finder.candidates[finder.place[held]]])
        ):
            for w in finder.candidates[finder.stop[held - 1] : finder.stop[held]]:
                finder.depth[w] = held - 1
            held -= 1
        if held == 0 or stopped(finder.queue):
            break
        u = finder.candidates[finder.place[held]]
        finder.place[held] += 1
        finder.tally[BRANCHES] += 1
    ranked.least[root] = finder.tally[_BEST]
