"""The searches that branch on maximal cliques: MFPT (Algorithm 9 of `ccs`) and Gramm's GFPT.

Both raise the allowed number of cliques one at a time. A node picks an uncovered edge, and tries
each maximal clique through it. MFPT picks the first edge in degeneracy order, so it may leave out
all earlier vertices. GFPT picks the edge whose common neighbours miss the fewest edges. Nothing is
added to them, neither components nor bounds: the size of the search is what the paper measures.

Route: `kernelize.py` reduces the graph by `rules.py` to a `board.py`, and
`graph/subgraphs/maximal.py` lists the cliques through an edge.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.subgraphs.maximal import PIVOTS, WHOLE, append_maximal, new_maximal_stack
from cliquebench.kernels.bits import bits_below
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.reserved import room
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.ecc.exact.board import (
    BY_RULES,
    CLIQUES,
    COMMON,
    NODES,
    OPEN,
    TRAIL,
    Board,
    first_uncovered,
    is_uncovered,
    take_clique,
    undo,
    words_of,
)
from cliquebench.problems.ecc.exact.kernelize import RULES, search_kernel
from cliquebench.problems.ecc.exact.rules import (
    apply_rules,
    common_neighbours,
    missing_edges,
    rule_flags,
)
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {"cliques": Option("els", choices=PIVOTS), **RULES}
_COVERED = {"covered": Option("delete", choices=("delete", "keep"))}
_EDGE, _STEP, _TAKEN, _NEXT, _END = range(5)


class _Search(NamedTuple):
    later_only: bool
    rules: int  # applied at every node
    method: int
    frames: Int64s  # [depth]: its edge, the board's state, and its range of `options`
    options: Groups
    stack: Words
    members: Int32s


@algorithm("ecc", "mfpt", _OPTIONS)
def mfpt(graph: Graph, request: Request) -> Answer:
    """Finds a smallest cover. It takes the first uncovered edge in degeneracy order, and tries each
    maximal clique that contains it."""
    return _solve(graph, request, later_only=True, interleaved=False)


@algorithm("ecc", "gfpt", {**_OPTIONS, **_COVERED})
def gfpt(graph: Graph, request: Request) -> Answer:
    """Finds a smallest cover by the search of Gramm and others, which tries each maximal clique
    through an uncovered edge. It applies the reduction rules at every step.

    `covered=keep` leaves a vertex in the graph when the search has covered all its edges. The
    other rules then see the same neighbourhoods at every node.
    """
    return _solve(graph, request, later_only=False, interleaved=True)


@algorithm("ecc", "gfpt-ni", _OPTIONS)
def gfpt_ni(graph: Graph, request: Request) -> Answer:
    """Finds a smallest cover like `gfpt`, but applies the reduction rules only once, at the
    start."""
    return _solve(graph, request, later_only=False, interleaved=False)


def _solve(graph: Graph, request: Request, later_only: bool, interleaved: bool) -> Answer:
    rules = request.options["rules"]
    at_nodes = rules.replace("1", "") if request.options.get("covered") == "keep" else rules

    def search(board: Board, queue: Int64s) -> None:
        n = board.rows.shape[1]
        state = _Search(
            later_only,
            rule_flags(at_nodes) if interleaved else 0,
            PIVOTS.index(request.options["cliques"]),
            np.zeros((len(board.edges) + 1, 5), np.int64),
            Groups(room(2**32, np.int64), room(2**34, np.int32)),
            new_maximal_stack(n, n),
            np.zeros(n + 2, np.int32),
        )
        if not later_only:  # without deletions the scores never change, so they are sorted once
            scores = np.zeros(len(board.edges), np.int64)
            _score_edges(board, state.members, scores)
            board.edges[:] = board.edges[np.argsort(scores, kind="stable")]
        _deepen(board, state, queue)

    return search_kernel(graph, rules, search)


@kernel
def _score_edges(board: Board, members: Int32s, scores: Int64s) -> None:
    for edge in range(len(scores)):
        scores[edge] = missing_edges(board, board.edges[edge, 0], board.edges[edge, 1], members)


@inline
def _tightest_edge(board: Board, members: Int32s) -> int:
    best, fewest = 0, 1 << 62
    for edge in range(len(board.edges)):
        u, v = board.edges[edge, 0], board.edges[edge, 1]
        if is_uncovered(board, u, v):
            missing = missing_edges(board, u, v, members)
            if missing < fewest:
                best, fewest = edge, missing
    return best


@inline
def _open_node(board: Board, search: _Search, depth: int) -> None:
    frame, members = search.frames[depth], search.members
    if search.rules:
        frame[_EDGE] = _tightest_edge(board, members)
    else:
        frame[_EDGE] = first_uncovered(board, search.frames[depth - 1, _EDGE] if depth else 0)
    x, y = board.edges[frame[_EDGE], 0], board.edges[frame[_EDGE], 1]
    common_neighbours(board, x, y)
    for word in range(words_of(board)):
        earlier = bits_below(x - 64 * word) if search.later_only else 0
        search.stack[WHOLE, word] = board.sets[COMMON, word] & ~earlier
    members[0], members[1] = x, y
    frame[_STEP], frame[_TAKEN] = board.counters[TRAIL], board.counters[CLIQUES]
    frame[_NEXT] = search.frames[depth - 1, _END] if depth else 0
    frame[_END] = append_maximal(
        board.rows,
        search.stack,
        words_of(board),
        search.method,
        members,
        2,
        search.options,
        frame[_NEXT],
    )
    if frame[_END] < 0:
        raise MemoryError("the maximal cliques do not fit the memory")


@inline
def _is_coverable(board: Board, search: _Search, most: int, queue: Int64s) -> bool:
    counters, options, depth = board.counters, search.options, -1
    while not stopped(queue):
        counters[NODES] += 1
        if search.rules and counters[CLIQUES] < most:
            counters[BY_RULES] -= counters[CLIQUES]
            apply_rules(board, search.rules, search.members)
            counters[BY_RULES] += counters[CLIQUES]
        if counters[OPEN] == 0 and counters[CLIQUES] <= most:
            return True
        if counters[CLIQUES] < most:
            depth += 1
            _open_node(board, search, depth)
        while depth >= 0 and search.frames[depth, _NEXT] == search.frames[depth, _END]:
            depth -= 1
        if depth < 0:
            break
        frame = search.frames[depth]
        undo(board, frame[_STEP])
        counters[CLIQUES], option = frame[_TAKEN], frame[_NEXT]
        frame[_NEXT] += 1
        take_clique(board, options.members[options.offsets[option] : options.offsets[option + 1]])
    undo(board, 0)
    counters[CLIQUES] = 0
    return False


@kernel
def _deepen(board: Board, search: _Search, queue: Int64s) -> None:
    for most in range(len(board.edges) + 1):
        if _is_coverable(board, search, most, queue):
            return
