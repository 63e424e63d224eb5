"""The searches by candidate clique sets: CFPT (Algorithm 4 of `ccs`), and its section 5.1.1.

A node takes the last uncovered edge in degeneracy order, and tries it in each clique that reaches
both its ends, and then in a new one. CFPT raises the allowed number of cliques one at a time. For
the least weight, every cover is visited. As in `maximal_search.py`, no bound is added.

Route: `kernelize.py` turns the graph into a `board.py`, and the answer back.
"""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.subgraphs.bitsets import contains, insert, members_of, word_table
from cliquebench.kernels.bits import bit, bits_below, lowest_bit, without_lowest
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int64s, Words
from cliquebench.problems.ecc.exact.board import (
    CLIQUES,
    NODES,
    OPEN,
    TRAIL,
    Board,
    cover_edges_to,
    first_uncovered,
    undo,
    words_of,
)
from cliquebench.problems.ecc.exact.kernelize import RULES, search_kernel
from cliquebench.registry import Answer, Request, algorithm

_EDGE, _STEP, _CLIQUES, _TRIED, _WEIGHT = range(5)
_NONE = -1


class _Search(NamedTuple):
    members: Words  # [clique]
    reach: Words  # [clique]: the paper's R_l
    reached_by: Words  # [vertex]: the paper's S_x, as a set of cliques
    frames: Int64s  # [depth]
    old_members: Words  # [depth]: of the clique being tried, for Restore
    old_reach: Words


@algorithm("ecc", "cfpt", RULES)
def cfpt(graph: Graph, request: Request) -> Answer:
    """Finds a smallest cover. It tries each uncovered edge in every clique that can take it, and in
    a new clique."""
    return search_kernel(graph, request.options["rules"], partial(_solve, by_weight=False))


@algorithm("ecc", "min-assignment")
def min_assignment(graph: Graph, request: Request) -> Answer:
    """Finds a cover in which the sum of the cliques' sizes is smallest. It suits only tiny
    graphs."""
    answer = search_kernel(graph, "none", partial(_solve, by_weight=True))
    return replace(answer, bound=None)  # neither the rules nor a bound on cliques hold for weight


def _solve(board: Board, queue: Int64s, by_weight: bool) -> None:
    (words, n), most = board.rows.shape, len(board.edges) + 1
    board.edges[:] = board.edges[::-1].copy()
    members, reach, old_members, old_reach = (word_table(most, words) for _ in range(4))
    frames = np.zeros((most, 5), np.int64)
    search = _Search(members, reach, word_table(n, most // 64 + 1), frames, old_members, old_reach)
    _deepen(board, search, by_weight, queue)


@inline
def _set_reach(search: _Search, clique: int, word: int, reach: int) -> None:
    changed = search.reach[clique, word] ^ reach
    search.reach[clique, word] = reach
    while changed:
        search.reached_by[64 * word + lowest_bit(changed), clique >> 6] ^= bit(clique)
        changed = without_lowest(changed)


@inline
def _prepare(board: Board, search: _Search, depth: int, clique: int, is_new: bool) -> int:
    """Puts the node's edge into the clique, and returns how many vertices that gains."""
    edge, gained = board.edges[search.frames[depth, _EDGE]], 0
    x, y = edge[0], edge[1]
    for word in range(words_of(board)):
        search.old_members[depth, word] = search.members[clique, word]
        search.old_reach[depth, word] = search.reach[clique, word]
        ends = bit(x) * (word == x >> 6) | bit(y) * (word == y >> 6)
        near = board.rows[word, x] & board.rows[word, y] | ends
        _set_reach(search, clique, word, near if is_new else near & search.reach[clique, word])
    for v in edge:
        if not contains(search.members, clique, v):
            for word in range(words_of(board)):
                cover_edges_to(board, v, word, search.members[clique, word])
            insert(search.members, clique, v)
            gained += 1
    return gained


@inline
def _restore(board: Board, search: _Search, depth: int) -> None:
    frame = search.frames[depth]
    undo(board, frame[_STEP])
    board.counters[CLIQUES] = frame[_CLIQUES]
    for word in range(words_of(board)):
        search.members[frame[_TRIED], word] = search.old_members[depth, word]
        _set_reach(search, frame[_TRIED], word, search.old_reach[depth, word])


@inline
def _next_clique(board: Board, search: _Search, depth: int, most: int) -> int:
    """Returns the next clique in which to try the node's edge, or _NONE.

    The cliques of S_x ∩ S_y come first, and then a new one if there are fewer than `most`.
    """
    frame = search.frames[depth]
    x, y, first = board.edges[frame[_EDGE], 0], board.edges[frame[_EDGE], 1], frame[_TRIED] + 1
    for word in range(first >> 6, (frame[_CLIQUES] + 63) >> 6):
        shared = search.reached_by[x, word] & search.reached_by[y, word]
        shared &= ~bits_below(first - 64 * word)
        if shared:
            return 64 * word + lowest_bit(shared)
    return frame[_CLIQUES] if first <= frame[_CLIQUES] < most else _NONE


@inline
def _keep_cover(board: Board, search: _Search) -> None:
    offsets, members = board.taken
    for clique in range(board.counters[CLIQUES]):
        size = members_of(search.members, clique, words_of(board), members[offsets[clique] :])
        offsets[clique + 1] = offsets[clique] + size


@inline
def _explore(board: Board, search: _Search, most: int, by_weight: bool, queue: Int64s) -> int:
    """Searches the covers of at most `most` cliques, and keeps the first one, or with `by_weight`
    the lightest. Returns its number of cliques, or -1 if there is none."""
    counters, frames = board.counters, search.frames
    depth, weight, lightest, kept = -1, 0, 1 << 62, -1
    while not stopped(queue):
        counters[NODES] += 1
        if counters[OPEN]:
            depth += 1
            frame = frames[depth]
            frame[_EDGE] = first_uncovered(board, frames[depth - 1, _EDGE] if depth else 0)
            frame[_STEP], frame[_CLIQUES] = counters[TRAIL], counters[CLIQUES]
            frame[_TRIED], frame[_WEIGHT] = _NONE, weight
        elif weight < lightest:
            _keep_cover(board, search)
            lightest, kept = weight, counters[CLIQUES]
            if not by_weight:
                break
        while depth >= 0:
            if frames[depth, _TRIED] != _NONE:
                _restore(board, search, depth)
            frames[depth, _TRIED] = _next_clique(board, search, depth, most)
            if frames[depth, _TRIED] != _NONE:
                break
            depth -= 1
        if depth < 0:
            break
        clique = frames[depth, _TRIED]
        is_new = clique == counters[CLIQUES]
        counters[CLIQUES] += is_new
        weight = frames[depth, _WEIGHT] + _prepare(board, search, depth, clique, is_new)
    return kept


@kernel
def _deepen(board: Board, search: _Search, by_weight: bool, queue: Int64s) -> None:
    for most in range(len(board.edges) if by_weight else 0, len(board.edges) + 1):
        kept = _explore(board, search, most, by_weight, queue)
        if kept >= 0:
            board.counters[CLIQUES] = kept
            return
