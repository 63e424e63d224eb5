"""The largest packing, as set packing over all k-cliques on a MIP solver, started from LP's."""

from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.problems.listing.stored import all_cliques
from cliquebench.problems.mip import choose_sets, load_solver
from cliquebench.problems.pack.lightweight import pack_by_score
from cliquebench.problems.pack.scores import node_scores
from cliquebench.registry import Answer, Request, algorithm

_CLIQUES_PER_SECOND = 10_000  # of the budget; the solver would not even presolve more


@algorithm("pack", "exact", {"seconds": Option(60.0, least=0)}, parallel=True)
def exact(graph: Graph, request: Request) -> Answer:
    """Set packing on HiGHS. If the budget ends first, the best packing and a proven bound."""
    load_solver()
    k, budget, started = request.k, request.options["seconds"], perf_counter()
    greedy = pack_by_score(graph, k, request.threads, "pivot")
    assert greedy.solution is not None
    score = node_scores(graph, min(k, graph.n + 2), request.threads, "pivot")
    bound = int(np.count_nonzero(score)) // k
    if greedy.value == bound or score.sum() // k > _CLIQUES_PER_SECOND * budget:
        return Answer(greedy.value, greedy.solution, bound)
    cliques = np.unique(np.sort(all_cliques(graph, k, request.threads), axis=1), axis=0)
    owner = np.full(graph.n, -1)
    owner[greedy.solution.members] = np.arange(k * greedy.value) // k
    start = (owner[cliques].min(axis=1) == owner[cliques].max(axis=1)) & (owner[cliques[:, 0]] >= 0)
    left = budget - (perf_counter() - started)
    chosen, proven = choose_sets(Groups.of_rows(cliques), graph.n, start, left, seed=request.seed)
    used = np.zeros(graph.n, np.bool_)
    used[cliques[chosen]] = True
    for row in np.flatnonzero(~used[cliques].any(axis=1)):  # an interrupted search may leave some
        if not used[cliques[row]].any():
            used[cliques[row]] = chosen[row] = True
    return Answer(int(chosen.sum()), Groups.of_rows(cliques[chosen]), min(bound, proven))
