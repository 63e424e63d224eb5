"""`best` and `exact` for edge covers: reductions, then a walk and set cover on what they leave."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, edge_between, number_edges
from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.order import degeneracy_order, positions
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Flags, Int32s
from cliquebench.problems.anytime import BEST, EXACT, Race, racing
from cliquebench.problems.ecc.best.bound import independent_edges
from cliquebench.problems.ecc.best.walk import edge_cover_walk
from cliquebench.problems.ecc.ccs import ccsd, ccsg
from cliquebench.problems.ecc.ecc_rc import ecc_rc
from cliquebench.problems.ecc.g_alg import g_alg
from cliquebench.problems.ecc.shared.sparse_rules import reduce_sparse
from cliquebench.problems.listing.exact.maximal import forward_maximal_cliques
from cliquebench.problems.mip import choose_sets
from cliquebench.registry import Answer, Request, algorithm

_FEW_CLIQUES, _MANY_CLIQUES = 20_000, 500_000
_GREEDY = {"clique": "largest", "post": True, "order": "degree"}


@algorithm("ecc", "best", BEST, parallel=True, anytime=True)
def best(graph: Graph, request: Request) -> Answer:
    """Reduces, improves the smallest greedy cover by local search, and proves a bound."""
    return _solve(graph, request, exact=False)


@algorithm("ecc", "exact", EXACT, parallel=True, anytime=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Reduces, then set cover on HiGHS. If the budget ends first, the best cover and a bound."""
    return _solve(graph, request, exact=True)


class _Kernel:
    """The cliques that the rules force, and the subgraph on the vertices with open edges."""

    def __init__(self, graph: Graph) -> None:
        order = degeneracy_order(graph.csr).order
        whole, cover, open_edges = reduce_sparse(number_edges(graph.csr, order))
        forced = cover.groups()
        self.forced = forced._replace(members=order[forced.members])
        self.graph = number_edges(graph.csr, order[open_edges > 0])
        # Both number their edges by the same order of vertices.
        self.is_open = (cover.times == 0)[(open_edges > 0)[whole.ends()].all(axis=1)]
        self._position = positions(self.graph.vertices, graph.n)

    def restricted(self, cover: Groups) -> Groups:
        """The cover's cliques within the kernel, sorted. Those with no edge there are left out."""
        group = np.repeat(np.arange(cover.size), np.diff(cover.offsets))
        inside = self._position[cover.members] >= 0
        keys = np.sort(group[inside] << 32 | self._position[cover.members[inside]])
        sizes = np.bincount(group[inside], minlength=cover.size)
        offsets = np.concatenate(([0], np.cumsum(sizes)))
        return Groups(offsets, (keys & 0xFFFFFFFF).astype(np.int32)).select(sizes >= 2)


def _solve(graph: Graph, request: Request, exact: bool) -> Answer:
    with racing(graph, request) as race:
        for greedy in (ccsd, ccsg, ecc_rc, g_alg):
            if greedy is ccsd or race.left > 0.95 * race.seconds or graph.m < 1000:
                race.offer(greedy(graph, Request(options=_GREEDY, seed=request.seed)).solution)
        race.prove(0)
        if race.left < 0.6 * race.seconds and graph.m >= 1000:  # no time for the rules either
            return race.answer()
        left = _Kernel(graph)
        race.prove(left.forced.size + independent_edges(left.graph, left.is_open))

        def walk(seconds: float) -> None:
            assert race.solution is not None
            given = left.graph, left.is_open, left.forced, left.restricted(race.solution)
            walks = [edge_cover_walk(*given, request.seed, i) for i in range(request.threads)]
            race.walk(walks, seconds)

        cliques = forward_maximal_cliques(
            left.graph.as_dag(), _MANY_CLIQUES if exact else _FEW_CLIQUES
        )
        walk(min(0.1 * race.left, left.graph.m / 1e5) if cliques else race.left)
        if cliques:
            assert race.solution is not None
            start = left.restricted(race.solution)
            columns = joined(start, cliques)
            sets = _open_edges_of(left.graph, left.is_open, columns)
            with race.beside(lambda: _prove(left, columns, sets, start.size, race, request.seed)):
                if not exact:
                    walk(race.left)
    return race.answer()


def _open_edges_of(graph: EdgeGraph, is_open: Flags, cliques: Groups) -> Groups:
    sizes = np.diff(cliques.offsets)
    sets = Groups(
        np.zeros(cliques.size + 1, np.int64), np.empty((sizes**2).sum() // 2 + 1, np.int32)
    )
    row = np.where(is_open, np.cumsum(is_open) - 1, -1).astype(np.int32)
    _list_rows(graph, row, cliques, sets)
    return sets.slice(0, sets.size)


@kernel
def _list_rows(graph: EdgeGraph, row: Int32s, cliques: Groups, sets: Groups) -> None:
    end = 0
    for clique in range(len(cliques.offsets) - 1):
        members = cliques.members[cliques.offsets[clique] : cliques.offsets[clique + 1]]
        for i, u in enumerate(members):
            for v in members[:i]:
                sets.members[end] = row[edge_between(graph, u, v)]
                end += sets.members[end] >= 0
        sets.offsets[clique + 1] = end


def _prove(
    left: _Kernel, columns: Groups, sets: Groups, started: int, race: Race, seed: int
) -> None:
    if race.is_over:
        return
    useful = np.diff(sets.offsets) > 0
    start, rows = (np.arange(sets.size) < started)[useful], int(left.is_open.sum())
    chosen, bound = choose_sets(sets.select(useful), rows, start, race.left, np.ones(rows), seed)
    rest = columns.select(useful).select(chosen)
    race.offer(joined(left.forced, rest._replace(members=left.graph.vertices[rest.members])))
    race.prove(left.forced.size + bound)
