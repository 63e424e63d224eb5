"""`best` and `exact` for covers: a walk from the paper's best cover, a bound, and a MIP solver.

Disjoint cliques each need τ vertices of their own, which is the first bound; `bound.py` has the
better one. In the solver's model a clique of any size may leave at most k - τ vertices out. Where
large cliques are too many, `exact` adds uncovered k-cliques round by round.
"""

import contextlib

import numpy as np

from cliquebench.graph.building.build import from_edges
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.order import Dag, core_members, degeneracy_order, orient
from cliquebench.kernels.types import Flags, Int32s, Int64s
from cliquebench.problems.anytime import BEST, EXACT, Race, racing, tiny_answer
from cliquebench.problems.cover.best.bound import CoverBound, cover_certificate
from cliquebench.problems.cover.best.walk import cover_walk
from cliquebench.problems.cover.kcc import kcc
from cliquebench.problems.cover.kccb import cover_by_listing
from cliquebench.problems.cover.ktcc import ktcc
from cliquebench.problems.cover.shared.vertex_cover import HEURISTICS
from cliquebench.problems.listing.best.solve import best as list_cliques
from cliquebench.problems.listing.exact.maximal import forward_maximal_cliques
from cliquebench.problems.mip import choose_sets, choose_with_prices
from cliquebench.problems.pack.best.greedy import FIRST_EFFORT, with_free_cliques
from cliquebench.problems.pack.hg import first_cliques
from cliquebench.problems.relaxation import SCALE
from cliquebench.problems.team import Team, Walk
from cliquebench.problems.tiny import Clique, tiny_cliques
from cliquebench.registry import Answer, Certificate, Request, algorithm

_FEW_CLIQUES, _MANY_CLIQUES = 20_000, 200_000
_ADDED_A_ROUND = 5000


@algorithm("cover", "best", BEST, parallel=True, anytime=True)
def best(graph: Graph, request: Request) -> Answer:
    """Improves the smallest greedy cover by local search within a time budget, and proves a lower
    bound."""
    return _solve(graph, request, exact=False)


@algorithm("cover", "exact", EXACT, parallel=True, anytime=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Finds a smallest cover with the integer programming solver HiGHS. If time runs out first, it
    returns the best cover so far and a proven lower bound."""
    return _solve(graph, request, exact=True)


def _solve_tiny(graph: Graph, request: Request, listed: dict[Clique, bool]) -> Answer:
    large = Groups.of_lists([each for each in listed if listed[each] and len(each) >= request.k])
    demand = np.diff(large.offsets) - (request.k - request.tau)
    (chosen, bound), prices = choose_with_prices(large.transposed(graph.n), large.size, demand)
    weights = np.rint(np.minimum(prices, 1) * SCALE).astype(np.int64)
    certificate = cover_certificate(large.select(weights > 0), weights[weights > 0], request)
    return tiny_answer(Groups.of_rows(np.flatnonzero(chosen).astype(np.int32)), bound, certificate)


def _solve(graph: Graph, request: Request, exact: bool) -> Answer:
    if request.shortcuts and (listed := tiny_cliques(graph)) is not None:
        return _solve_tiny(graph, request, listed)
    k, tau = request.k, request.tau
    with racing(graph, request) as race:
        core = core_members(graph.csr, k - 1)
        if not core.any():
            nothing = Groups.of_lists([])
            return Answer(0, nothing, 0, certificate=_of_disjoint(nothing, request))
        _greedy_start(graph, k, tau, race)
        dag = orient(graph.csr, degeneracy_order(graph.csr, k - 1).order)
        packing = _disjoint_cliques(graph, dag, request, race)
        lists, bound = graph.padded_lists(), CoverBound(dag, request, race)

        def new_walk(start: Groups, stream: int) -> Walk:
            return cover_walk(lists, core, start.members, k, tau, request.seed, stream)

        walk = Team(race, request.threads, graph.m, new_walk, [bound.as_improver()]).run
        cliques = forward_maximal_cliques(dag, _MANY_CLIQUES if exact else _FEW_CLIQUES, race)
        walk(min(0.1 * race.left, 0.01 + graph.m / 1e5) if cliques or exact else race.left)
        if cliques:
            cliques = cliques._replace(members=dag.vertices[cliques.members])
            cliques = cliques.select(np.diff(cliques.offsets) >= k)
            with race.beside(lambda: _relax(graph, request, cliques, race, complete=True)):
                walk(0 if exact else race.left)
        elif exact:
            with race.beside(lambda: _prove_lazily(graph, request, packing, race)):
                walk(race.left)
    return race.answer()


def _greedy_start(graph: Graph, k: int, tau: int, race: Race) -> None:
    """Offers the covers of the paper's algorithms to the race, as many as the budget allows."""
    for heuristic in HEURISTICS:
        if heuristic == "rd" or race.left > 0.9 * race.seconds:
            request = Request(k, tau, {"vc": heuristic})
            race.offer((kcc if tau == 1 else ktcc)(graph, request).solution)
    found: list[Int32s] = []
    if race.until(
        max(0.25 * race.left, 0.01), lambda q: found.append(cover_by_listing(graph, k, tau, q)[0])
    ):
        race.offer(Groups.of_rows(found[0]))


def _of_disjoint(cliques: Groups, request: Request) -> Certificate:
    return cover_certificate(cliques, np.full(cliques.size, SCALE), request)


def _disjoint_cliques(graph: Graph, dag: Dag, request: Request, race: Race) -> Groups:
    """Returns a set of disjoint k-cliques, and certifies the first lower bound with them."""
    rows, maximal = first_cliques(graph, request.k, effort=FIRST_EFFORT)
    found = [Groups.of_rows(rows)]

    def add_free(queue: Int64s) -> None:
        found.append(with_free_cliques(dag, request.k, found[0], queue, needed=not maximal))

    if race.until(max(0.1 * race.left, 0.01), add_free) and found[-1].size == 0:
        race.offer(found[-1])  # there is no clique to cover
    race.certify(_of_disjoint(found[-1], request))
    return found[-1]


def _relax(graph: Graph, request: Request, cliques: Groups, race: Race, complete: bool) -> Flags:
    """Returns the smallest cover of these cliques that the solver finds, and records its bound.

    That bound also holds for all cliques. If the list is `complete`, the cover is offered too.
    """
    start = np.zeros(graph.n, np.bool_)
    if race.solution is not None and not race.is_over:
        start[race.solution.members] = True
        demand = np.diff(cliques.offsets) - (request.k - request.tau)
        sets = cliques.transposed(graph.n)
        start, bound = choose_sets(sets, cliques.size, start, race.left, demand, request.seed)
        if complete:
            race.offer(Groups.of_rows(np.flatnonzero(start).astype(np.int32)))
        race.prove(bound)
    return start


class _Enough(Exception):
    pass


def _prove_lazily(graph: Graph, request: Request, cliques: Groups, race: Race) -> None:
    while not race.is_over:
        chosen = _relax(graph, request, cliques, race, complete=False)
        missed = _uncovered(graph, request, chosen, race)
        if missed is None:
            race.offer(Groups.of_rows(np.flatnonzero(chosen).astype(np.int32)))
            return
        cliques = joined(cliques, Groups.of_rows(missed))


def _uncovered(graph: Graph, request: Request, chosen: Flags, race: Race) -> Int32s | None:
    """Returns some k-cliques with fewer than τ chosen vertices, or None if surely none exists."""
    edges = graph.edges()
    rest = from_edges(edges[chosen[edges].sum(axis=1) < request.tau])  # no other edge is needed
    found = [np.zeros((0, request.k), np.int32)]

    def sift(rows: Int32s) -> None:
        rows = rest.labels.codes[rows].astype(np.int32)
        rows = rows[chosen[rows].sum(axis=1) < request.tau]
        found.append(rows[:: len(rows) // 200 + 1])  # a block's cliques are much alike
        if race.is_over or sum(map(len, found)) > _ADDED_A_ROUND:
            raise _Enough

    with contextlib.suppress(_Enough):
        list_cliques(rest, Request(request.k, consumer=sift, shortcuts=False))
        if not sum(map(len, found)):
            return None
    return np.concatenate(found)
