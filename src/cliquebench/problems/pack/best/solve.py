"""`best` and `exact` for packings: a walk from the greedy packing, and set packing on a MIP solver.

No packing has more cliques than a cover has vertices, nor more than a k-th of the vertices that lie
in any clique. The solver tightens that where the cliques are few enough to give it.
"""

import contextlib
from typing import TypedDict

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.order import core_members
from cliquebench.kernels.threads import sharing_stop
from cliquebench.kernels.types import Int32s
from cliquebench.problems.anytime import BEST, EXACT, Race, racing
from cliquebench.problems.cover.kccb import cover_by_listing
from cliquebench.problems.listing.best.stored import all_cliques
from cliquebench.problems.mip import choose_sets
from cliquebench.problems.pack.best.walk import packing_walk
from cliquebench.problems.pack.hg import hg
from cliquebench.problems.pack.lightweight import pack_by_scores
from cliquebench.problems.pack.shared.scores import node_scores
from cliquebench.registry import Answer, Request, algorithm

_LEAST_SECONDS = 0.05
_FEW_CLIQUES = 20_000
_CLIQUES_PER_SECOND = 10_000  # of `exact`'s budget; the solver would not even presolve more


@algorithm("pack", "best", BEST, parallel=True, anytime=True)
def best(graph: Graph, request: Request) -> Answer:
    """Improves LP's packing by local search within a budget, and proves a bound."""
    return _solve(graph, request, exact=False)


@algorithm("pack", "exact", EXACT, parallel=True, anytime=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Set packing on HiGHS. If the budget ends first, the best packing and a proven bound."""
    return _solve(graph, request, exact=True)


def _solve(graph: Graph, request: Request, exact: bool) -> Answer:
    k, threads = min(request.k, graph.n + 2), request.threads
    with racing(graph, request, maximise=True) as race:
        race.offer(
            hg(graph, Request(k, options={"order": "degree", "neighbours": "rising"})).solution
        )
        score = _greedy_start(graph, k, threads, race)

        def walk(seconds: float) -> None:
            assert race.solution is not None
            start, lists = race.solution.members.reshape(-1, k), graph.padded_lists()
            race.walk(
                [packing_walk(lists, score, start, request.seed, i) for i in range(threads)],
                seconds,
            )

        most = _CLIQUES_PER_SECOND * race.seconds if exact else _FEW_CLIQUES
        if score.sum(dtype=float) > k * max(most, 100):
            walk(race.left)
        else:
            walk(min(0.1 * race.left, 0.01 + score.sum() / 1e5))
            cliques = np.unique(np.sort(all_cliques(graph, k, 1), axis=1), axis=0)
            with race.beside(lambda: _prove(graph, cliques, race, request.seed)):
                walk(0 if exact else race.left)
    return race.answer()


class _Start(TypedDict, total=False):
    """What was ready when its time ran out."""

    score: np.ndarray
    packing: Groups | None
    cover: np.ndarray


def _greedy_start(graph: Graph, k: int, threads: int, race: Race) -> np.ndarray:
    """Offers LP's packing and the first bounds. Returns the node scores, or a stand-in for them."""
    found: _Start = {}

    def by_score(queue: np.ndarray) -> None:
        with sharing_stop(queue), contextlib.suppress(OverflowError):
            found["score"] = node_scores(graph, k, threads, "pivot")
            found["packing"] = pack_by_scores(graph, k, threads, found["score"]).solution

    if race.until(max(race.left, _LEAST_SECONDS), by_score) and (packing := found.get("packing")):
        score = found["score"]
        race.offer(packing)
    else:
        score = (graph.degrees().astype(np.int64) << 20) * core_members(graph.csr, k - 1)
    race.prove(int(np.count_nonzero(score)) // k)
    if race.until(
        0.05 * race.left, lambda q: found.update({"cover": cover_by_listing(graph, k, 1, q)[0]})
    ):
        race.prove(len(found["cover"]))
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
