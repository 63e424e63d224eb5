"""KCCB (Algorithm 2): kClist in degree order, which skips what the cover so far already covers.

A branch is skipped when Equation (1) shows that each of its cliques holds τ chosen vertices: those
in the partial clique, and those it must take because too few candidates are unchosen. Low degrees
come first, and a clique is covered by its highest, so the costly hubs are mostly chosen in time.

The equation's N+(v) has two readings. With `bound=candidates` it is taken within the branch, and a
branch with too few candidates is skipped as well. With `bound=neighbours` it is taken in the whole
graph, and nothing else is skipped. The cover is the same.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.order import (
    Dag,
    degree_order,
    max_out_degree,
    neighbours_of,
    orient,
    positions,
)
from cliquebench.graph.subgraphs.bitsets import (
    contains,
    fill,
    narrow,
    pop_lowest,
    remove,
    set_stack,
)
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import bit, popcount, words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.sorting import sort_few
from cliquebench.kernels.threads import stopped, task_queue
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s, Words
from cliquebench.registry import Answer, Request, algorithm

_OPTIONS = {"bound": Option("candidates", choices=("candidates", "neighbours"))}


class _Whole(NamedTuple):
    """The data for `bound=neighbours`, which counts unchosen neighbours in the whole graph."""

    used: bool
    csr: Csr
    vertices: Int32s  # the graph's vertex at each position
    position: Int32s
    unchosen: Int32s  # [position]: how many of its out-neighbours are not chosen


class _Search(NamedTuple):
    k: int
    tau: int
    queue: Int64s
    chosen: Flags  # by position in the degree order
    unchosen: Words  # one set, of the subgraph's vertices
    sets: Words  # [vertices in the partial clique]: its candidates
    path: Int32s  # local numbers; the root is at 0, and has none
    covered: Int32s  # [i]: the chosen among the first i vertices of the path
    whole: _Whole


@algorithm("cover", "kccb", _OPTIONS)
def kccb(graph: Graph, request: Request) -> Answer:
    """Builds a cover while it lists the k-cliques in degree order. It skips each branch whose
    cliques are all covered already."""
    whole = request.options["bound"] == "neighbours"
    cover, branches = cover_by_listing(graph, request.k, request.tau, task_queue(0, 1), whole)
    return Answer.of_rows(cover, branches=branches)


def cover_by_listing(
    graph: Graph, k: int, tau: int, queue: Int64s, whole: bool = False
) -> tuple[Int32s, int]:
    """Returns KCCB's cover and its number of branches. A stopped queue leaves it incomplete."""
    dag = orient(graph.csr, degree_order(graph.csr))
    capacity = max_out_degree(dag)
    depths = min(k, capacity + 1) + 2
    search = _Search(
        k,
        tau,
        queue,
        np.zeros(graph.n, np.bool_),
        set_stack(1, capacity),
        set_stack(depths, capacity),
        np.zeros(depths, np.int32),
        np.zeros(depths, np.int32),
        _whole(graph, dag, whole),
    )
    branches = _cover(dag, new_subgraph(dag, capacity), NO_RANKS, search)
    return np.sort(dag.vertices[search.chosen]), branches


def _whole(graph: Graph, dag: Dag, used: bool) -> _Whole:
    if not used:
        return _Whole(False, graph.csr, dag.vertices, NO_RANKS, NO_RANKS)
    out_degrees = (dag.stop - dag.start).astype(np.int32)
    return _Whole(True, graph.csr, dag.vertices, positions(dag.vertices, graph.n), out_degrees)


@inline
def _choose(search: _Search, v: int) -> None:
    search.chosen[v], whole = True, search.whole
    if whole.used:
        for u in neighbours_of(whole.csr, whole.vertices[v]):
            whole.unchosen[whole.position[u]] -= whole.position[u] < v


@inline
def _is_covered(search: _Search, held: int, covered: int, unchosen: int) -> bool:
    """Returns whether Equation (1) shows that each clique of the branch has τ chosen vertices."""
    return covered + max(0, search.k - held - unchosen) >= search.tau


@inline
def _choose_from_clique(sub: Subgraph, root: int, search: _Search) -> None:
    """Adds vertices of the clique just found to the cover, until it has τ of them.

    It starts from the end of the path, where the degrees are highest.
    """
    missing = search.tau - search.covered[search.k]
    for place in range(search.k - 1, -1, -1):
        v = sub.vertices[search.path[place]] if place else root
        if missing > 0 and not search.chosen[v]:
            missing -= 1
            _choose(search, v)
            if place:
                remove(search.unchosen, 0, search.path[place])
    for place in range(search.k):
        v = sub.vertices[search.path[place]] if place else root
        search.covered[place + 1] = search.covered[place] + search.chosen[v]


@inline
def _search(sub: Subgraph, root: int, size: int, search: _Search, words: int) -> int:
    sets, branches, held = search.sets, 0, 1
    fill(sets, 1, size, words)
    search.covered[1] = search.chosen[root]
    while held and not stopped(search.queue):
        v = pop_lowest(sets, held, words)
        if v < 0:
            held -= 1
            continue
        branches += 1
        search.path[held] = v
        covered = search.covered[held] + (not contains(search.unchosen, 0, v))
        search.covered[held + 1] = covered
        candidates, unchosen = narrow(sets, held + 1, held, sub.rows, v, words), 0
        if search.whole.used:
            unchosen = search.whole.unchosen[sub.vertices[v]]
        elif held + 1 + candidates < search.k:
            continue
        else:
            for word in range(words):
                unchosen += popcount(sets[held + 1, word] & search.unchosen[0, word])
        if _is_covered(search, held + 1, covered, unchosen):
            continue
        if held + 1 == search.k:
            _choose_from_clique(sub, root, search)
        else:
            held += 1
    return branches


@kernel
def _cover(dag: Dag, sub: Subgraph, no_ranks: Int32s, search: _Search) -> int:
    branches = len(dag.vertices)
    for root in range(len(dag.vertices)):
        if stopped(search.queue):
            break
        size, unchosen = take_later_neighbours(dag, root, sub), 0
        for v in sub.vertices[:size]:
            unchosen += not search.chosen[v]
        too_few = size < (1 if search.whole.used else search.k - 1)
        if too_few or _is_covered(search, 1, int(search.chosen[root]), unchosen):
            continue
        sort_few(sub.vertices, size)
        induce(dag, sub, size, no_ranks, ANY_RANK)
        search.unchosen[0, :] = 0
        for i in range(size):
            search.unchosen[0, i >> 6] |= bit(i) * (not search.chosen[sub.vertices[i]])
        if size <= 64:
            branches += _search(sub, root, size, search, 1)
        else:
            branches += _search(sub, root, size, search, words_for(size))
    return branches
