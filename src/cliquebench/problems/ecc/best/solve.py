"""`best` and `exact` for edge covers: reductions, then searches and bounds on what they leave."""

from itertools import combinations

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups, joined
from cliquebench.problems.anytime import BEST, EXACT, Race, racing, tiny_answer
from cliquebench.problems.ecc.best.bound import edges_of_non_neighbours, independent_edges
from cliquebench.problems.ecc.best.prices import EdgeCoverBound
from cliquebench.problems.ecc.best.remainder import Remainder
from cliquebench.problems.ecc.best.swaps import SwapSearch
from cliquebench.problems.ecc.best.walk import edge_cover_walk
from cliquebench.problems.ecc.ccs import ccsd, ccsg
from cliquebench.problems.ecc.ecc_rc import ecc_rc
from cliquebench.problems.ecc.g_alg import g_alg
from cliquebench.problems.listing.exact.maximal import forward_maximal_cliques
from cliquebench.problems.mip import choose_sets, choose_with_prices
from cliquebench.problems.relaxation import SCALE
from cliquebench.problems.team import Team, Walk
from cliquebench.problems.tiny import Clique, tiny_cliques
from cliquebench.registry import Answer, Certificate, Request, algorithm

_FEW_CLIQUES, _MANY_CLIQUES = 20_000, 500_000
_GREEDY = {"clique": "largest", "post": True, "order": "degree"}


@algorithm("ecc", "best", BEST, parallel=True, anytime=True)
def best(graph: Graph, request: Request) -> Answer:
    """Simplifies the graph by reduction rules, improves the smallest greedy cover by local search,
    and proves a lower bound."""
    return _solve(graph, request, exact=False)


@algorithm("ecc", "exact", EXACT, parallel=True, anytime=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Simplifies the graph by reduction rules, and finds a smallest cover with the integer
    programming solver HiGHS. If time runs out first, it returns the best cover so far and a proven
    lower bound."""
    return _solve(graph, request, exact=True)


def _solve_tiny(graph: Graph, listed: dict[Clique, bool]) -> Answer:
    maximal, edges = [clique for clique in listed if listed[clique]], graph.edges()
    number = {(u, v): i for i, (u, v) in enumerate(edges.tolist())}
    sets = Groups.of_lists([[number[pair] for pair in combinations(each, 2)] for each in maximal])
    (chosen, bound), prices = choose_with_prices(sets, graph.m, np.ones(graph.m))
    weights = np.clip(np.floor(prices * SCALE) - (prices < 1), 0, SCALE).astype(np.int64)
    proven = -(-int(weights.sum()) // SCALE)
    certificate = Certificate(
        Groups.of_rows(edges[weights > 0]), weights[weights > 0], SCALE, proven
    )
    return tiny_answer(Groups.of_lists(maximal).select(chosen), bound, certificate)


def _solve(graph: Graph, request: Request, exact: bool) -> Answer:
    if request.shortcuts and (listed := tiny_cliques(graph)) is not None:
        return _solve_tiny(graph, listed)
    with racing(graph, request) as race:
        for greedy in (ccsd, ccsg, ecc_rc, g_alg):
            if greedy is ccsd or race.left > 0.95 * race.seconds or graph.m < 1000:
                race.offer(greedy(graph, Request(options=_GREEDY, seed=request.seed)).solution)
        # Only a hurried run needs this bound, but the warm-up must compile it before any clock.
        apart = Groups.of_rows(edges_of_non_neighbours(graph))
        race.certify(Certificate(apart, np.ones(apart.size, np.int64), 1, apart.size))
        if race.left < 0.6 * race.seconds and graph.m >= 1000:  # no time for the rules either
            return race.answer()
        left = Remainder(graph)
        weights = np.zeros(left.graph.m, np.int64)
        weights[independent_edges(left.graph, left.is_open)] = SCALE
        race.certify(left.certificate(weights))
        bound = EdgeCoverBound(left, request.seed, race)

        def new_walk(start: Groups, stream: int) -> Walk:
            given = left.graph, left.is_open, left.forced, left.restricted(start)
            return edge_cover_walk(*given, request.seed, stream)

        improvers = [bound.as_improver(), SwapSearch(left, bound, request.seed).as_improver()]
        walk = Team(race, request.threads, 4 * left.graph.m, new_walk, improvers).run
        cliques = forward_maximal_cliques(
            left.graph.as_dag(), _MANY_CLIQUES if exact else _FEW_CLIQUES, race
        )
        walk(min(0.1 * race.left, 0.005 + left.graph.m / 1e5) if cliques else race.left)
        if cliques:
            with race.beside(lambda: _prove(left, cliques, race, request.seed)):
                if not exact:
                    walk(race.left)
    return race.answer()


def _prove(left: Remainder, cliques: Groups, race: Race, seed: int) -> None:
    if race.is_over:
        return
    start = left.restricted(race.best)
    sets = left.open_edges_of(joined(start, cliques))
    useful, rows = np.diff(sets.offsets) > 0, int(left.is_open.sum())
    first, sets = (np.arange(sets.size) < start.size)[useful], sets.select(useful)
    model = sets._replace(members=(np.cumsum(left.is_open, dtype=np.int32) - 1)[sets.members])
    chosen, bound = choose_sets(model, rows, first, race.left, np.ones(rows), seed)
    race.offer(left.cover_of(sets.select(chosen)))
    race.prove(left.forced.size + bound)
