"""Gramm's four reduction rules, from "Data Reduction, Exact, and Heuristic Algorithms for Clique
Cover", on the board. GFPT applies them at every node of its search.
"""

from cliquebench.graph.subgraphs.bitsets import contains, degree_within, members_of, narrow
from cliquebench.kernels.bits import bit, lowest_bit, without_lowest
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.types import Int32s
from cliquebench.problems.ecc.exact.board import (
    ALIVE,
    COMMON,
    SPARE,
    TRAIL,
    Board,
    delete_vertex,
    is_uncovered,
    take_clique,
    words_of,
)


def rule_flags(rules: str) -> int:
    return sum(1 << number for number in range(1, 5) if str(number) in rules)


@inline
def common_neighbours(board: Board, u: int, v: int) -> int:
    narrow(board.sets, COMMON, ALIVE, board.rows, u, words_of(board))
    return narrow(board.sets, COMMON, COMMON, board.rows, v, words_of(board))


@inline
def missing_edges(board: Board, u: int, v: int, members: Int32s) -> int:
    """Returns how many pairs of common neighbours of u and v are not adjacent.

    It leaves u, v and then those neighbours in `members`.
    """
    size, words = common_neighbours(board, u, v), words_of(board)
    members[0], members[1], ends = u, v, 0
    for w in members[2 : 2 + members_of(board.sets, COMMON, words, members[2:])]:
        ends += degree_within(board.rows, w, board.sets, COMMON, words)
    return (size * (size - 1) - ends) // 2


@inline
def _has_open_edge(board: Board, v: int, besides: int) -> bool:
    ends = 0
    for word in range(words_of(board)):
        ends |= board.uncovered[word, v] & ~(bit(besides) * (word == besides >> 6))
    return ends != 0


@inline
def _is_prisoner(board: Board, p: int, v: int) -> bool:
    """Returns whether all neighbours of p, except v itself, are neighbours of v."""
    outside = 0
    for word in range(words_of(board)):
        closed = board.rows[word, v] | bit(v) * (word == v >> 6)
        outside |= board.rows[word, p] & board.sets[ALIVE, word] & ~closed
    return outside == 0


@inline
def _fits_rule_3(board: Board, v: int, neighbours: Int32s) -> bool:
    sets, words = board.sets, words_of(board)
    sets[SPARE, :] = 0
    for p in neighbours:
        if _is_prisoner(board, p, v):
            if not _has_open_edge(board, p, v):
                return False
            sets[SPARE, p >> 6] |= bit(p)
    for w in neighbours:
        if (
            not contains(sets, SPARE, w)
            and degree_within(board.uncovered, w, sets, SPARE, words) == 0
        ):
            return False
    return len(neighbours) > 0


@inline
def _fits_rule_4(board: Board, v: int, neighbours: Int32s) -> bool:
    """Returns whether v has a twin u, whose cliques it can join.

    Twins are adjacent and have the same other neighbours. Wherever v has an uncovered edge to one
    of those, u must have one too.
    """
    for u in neighbours:
        if _is_prisoner(board, u, v) and _is_prisoner(board, v, u) and _has_open_edge(board, u, v):
            lacking = 0
            for word in range(words_of(board)):
                others = ~(bit(u) * (word == u >> 6))
                lacking |= board.uncovered[word, v] & ~board.uncovered[word, u] & others
            if lacking == 0:
                return True
    return False


@inline
def _apply_rule_2(board: Board, members: Int32s) -> None:
    for edge in range(len(board.edges)):
        u, v = board.edges[edge, 0], board.edges[edge, 1]
        if is_uncovered(board, u, v) and missing_edges(board, u, v, members) == 0:
            take_clique(board, members[: 2 + common_neighbours(board, u, v)])


@helper
def apply_rules(board: Board, flags: int, members: Int32s) -> None:
    """Applies the reduction rules in `flags` until none of them fits.

    Rules 3 and 4 cost more, so they wait until the first two are done.
    """
    sets, words, late = board.sets, words_of(board), False
    while True:
        before = board.counters[TRAIL]
        for word in range(words):
            waiting = sets[ALIVE, word]
            while waiting:
                v = 64 * word + lowest_bit(waiting)
                waiting = without_lowest(waiting)
                if late:
                    narrow(sets, COMMON, ALIVE, board.rows, v, words)
                    near = members[: members_of(sets, COMMON, words, members)]
                    by_3 = flags & 8 != 0 and _fits_rule_3(board, v, near)
                    if by_3 or (flags & 16 != 0 and _fits_rule_4(board, v, near)):
                        delete_vertex(board, v, True)
                elif flags & 2 and not _has_open_edge(board, v, v):
                    delete_vertex(board, v, False)
        if flags & 4 and not late:
            _apply_rule_2(board, members)
        if late and board.counters[TRAIL] == before:
            return
        late = board.counters[TRAIL] == before


@kernel
def reduce_board(board: Board, flags: int, members: Int32s) -> None:
    apply_rules(board, flags, members)
