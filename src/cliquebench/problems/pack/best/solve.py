"""`best` and `exact` for packings: walks and dives from the greedy packing, and a MIP solver.

No packing has more cliques than a cover has vertices, nor more than a k-th of the vertices that lie
in any clique. `bound.py` tightens that, and so does the solver where the cliques are few.
"""

import contextlib
from typing import TypedDict

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.order import Dag, core_members, degeneracy_order, orient
from cliquebench.kernels.threads import run_threads, sharing_stop, task_queue
from cliquebench.kernels.types import Int32s
from cliquebench.problems.anytime import BEST, EXACT, Race, racing, tiny_answer
from cliquebench.problems.cover.kccb import cover_by_listing
from cliquebench.problems.listing.best.stored import all_cliques
from cliquebench.problems.mip import choose_sets, choose_with_prices
from cliquebench.problems.pack.best.bound import PackingBound, packing_certificate
from cliquebench.problems.pack.best.dive import Dive
from cliquebench.problems.pack.best.greedy import FIRST_EFFORT, with_free_cliques
from cliquebench.problems.pack.best.walk import packing_walk
from cliquebench.problems.pack.hg import first_cliques
from cliquebench.problems.pack.lightweight import pack_by_scores
from cliquebench.problems.pack.shared.scores import node_scores
from cliquebench.problems.relaxation import SCALE
from cliquebench.problems.team import Team, Walk
from cliquebench.problems.tiny import Clique, tiny_cliques
from cliquebench.registry import Answer, Request, algorithm

_LEAST_SECONDS = 0.05
_FEW_CLIQUES = 20_000
_CLIQUES_PER_SECOND = 10_000  # of `exact`'s budget; the solver would not even presolve more


@algorithm("pack", "best", BEST, parallel=True, anytime=True)
def best(graph: Graph, request: Request) -> Answer:
    """Improves the greedy packing of `lp` by local search within a time budget, and proves an upper
    bound."""
    return _solve(graph, request, exact=False)


@algorithm("pack", "exact", EXACT, parallel=True, anytime=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Finds a largest packing with the integer programming solver HiGHS. If time runs out first, it
    returns the best packing so far and a proven upper bound."""
    return _solve(graph, request, exact=True)


def _solve_tiny(graph: Graph, k: int, listed: dict[Clique, bool]) -> Answer:
    cliques = Groups.of_lists([clique for clique in listed if len(clique) == k])
    (chosen, bound), prices = choose_with_prices(cliques, graph.n)
    weights = np.minimum(np.ceil(prices * SCALE) + (prices > 0), SCALE).astype(np.int64)
    certificate = packing_certificate(np.arange(graph.n, dtype=np.int32), weights, SCALE)
    return tiny_answer(cliques.select(chosen), bound, certificate)


def _solve(graph: Graph, request: Request, exact: bool) -> Answer:
    if request.shortcuts and (listed := tiny_cliques(graph)) is not None:
        return _solve_tiny(graph, request.k, listed)
    k, threads = min(request.k, graph.n + 2), request.threads
    with racing(graph, request, maximise=True) as race:
        dag = orient(graph.csr, degeneracy_order(graph.csr, k - 1).order)
        if len(dag.vertices) == 0:
            nothing = packing_certificate(dag.vertices, np.zeros(0, np.int64), k)
            return Answer(0, Groups.of_lists([]), 0, certificate=nothing)
        rows, maximal = first_cliques(graph, k, effort=FIRST_EFFORT)
        _offer_maximal(dag, k, Groups.of_rows(rows), race, needed=not maximal)
        score = _greedy_start(graph, dag, k, threads, race)
        lists, weight = graph.padded_lists(), np.log1p(score.astype(float)) / (k - 1)
        bound = PackingBound(dag, k, race, weight)

        def new_walk(start: Groups, stream: int) -> Walk:
            rows = start.members.reshape(-1, k)
            return packing_walk(lists, score > 0, weight, rows, request.seed, stream)

        improvers = [bound.as_improver(), Dive(bound).as_improver()]
        walk = Team(race, threads, graph.m, new_walk, improvers).run
        most = _CLIQUES_PER_SECOND * race.seconds if exact else _FEW_CLIQUES
        if score.sum(dtype=float) > k * max(most, 100):
            walk(race.left)
        else:
            walk(min(0.1 * race.left, 0.01 + score.sum() / 1e5))
            cliques = np.unique(np.sort(all_cliques(graph, k, 1), axis=1), axis=0)
            with race.beside(lambda: _prove(graph, cliques, race, request.seed)):
                walk(0 if exact else race.left)
        _offer_maximal(dag, k, race.best, race)  # the walk's searches may have given up
    return race.answer()


def _offer_maximal(dag: Dag, k: int, packing: Groups, race: Race, needed: bool = True) -> None:
    """Extends a packing until it is maximal, and offers it to the race.

    An answer must be maximal, so this goes on beyond the time budget if it has to.
    """
    queue = task_queue(0, 1)
    race.offer(run_threads(lambda: with_free_cliques(dag, k, packing, queue, needed), queue, 1)[0])


class _Start(TypedDict, total=False):
    """The results of the greedy start that were ready when its time ran out."""

    score: np.ndarray
    packing: Groups | None
    cover: np.ndarray


def _greedy_start(graph: Graph, dag: Dag, k: int, threads: int, race: Race) -> np.ndarray:
    """Offers LP's packing and the first bounds. Returns the node scores, or a stand-in for them."""
    found: _Start = {}

    def by_score(queue: np.ndarray) -> None:
        with sharing_stop(queue), contextlib.suppress(OverflowError):
            found["score"] = node_scores(graph, k, threads, "pivot")
            found["packing"] = pack_by_scores(graph, k, threads, found["score"]).solution

    if race.until(max(0.3 * race.left, _LEAST_SECONDS), by_score) and (
        packing := found.get("packing")
    ):
        score = found["score"]
        race.offer(packing)
    else:
        score = (graph.degrees().astype(np.int64) << 20) * core_members(graph.csr, k - 1)
    useful = score[dag.vertices] > 0
    race.certify(packing_certificate(dag.vertices, useful.astype(np.int64), k))
    if race.until(
        0.02 * race.left, lambda q: found.update({"cover": cover_by_listing(graph, k, 1, q)[0]})
    ):
        covering = np.isin(dag.vertices, found["cover"], kind="table")
        race.certify(packing_certificate(dag.vertices, covering.astype(np.int64), 1))
    return score


def _prove(graph: Graph, cliques: Int32s, race: Race, seed: int) -> None:
    if race.is_over or race.solution is None:
        return
    packed, owner = race.solution.members, np.full(graph.n, -1)
    owner[packed] = np.arange(len(packed)) // cliques.shape[1]
    start = (owner[cliques].min(axis=1) == owner[cliques].max(axis=1)) & (owner[cliques[:, 0]] >= 0)
    chosen, bound = choose_sets(Groups.of_rows(cliques), graph.n, start, race.left, seed=seed)
    used = np.zeros(graph.n, np.bool_)
    used[cliques[chosen]] = True
    for row in np.flatnonzero(~used[cliques].any(axis=1)):  # an interrupted search may leave some
        if not used[cliques[row]].any():
            used[cliques[row]] = chosen[row] = True
    race.offer(Groups.of_rows(cliques[chosen]))
    race.prove(bound)
