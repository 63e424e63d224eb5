"""The basic greedy framework (Algorithm 1 of `ccs`).

For each uncovered edge it tests every clique so far, which takes O(m^2) time by design.

Route: `shared/choice.py` picks among the cliques that fit, `shared/chains.py` holds them as they
grow, and `shared/cover.py` removes the redundant ones.
"""

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.edges import EdgeGraph, edge_between, number_edges
from cliquebench.graph.order import degree_order
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import end_if_stopped
from cliquebench.kernels.types import Int32s
from cliquebench.problems.ecc.shared.chains import END, Chains, append, new_chains, write_chains
from cliquebench.problems.ecc.shared.choice import CHOICES, CLIQUE, NO_CLIQUE, clique_of, preference
from cliquebench.problems.ecc.shared.cover import Cover, finish, new_cover
from cliquebench.registry import Answer, Request, algorithm


@algorithm("ecc", "basic-greedy", {**CLIQUE, "post": Option(False)})
def basic_greedy(graph: Graph, request: Request) -> Answer:
    """Adds each uncovered edge to a clique that can take it, or starts a new clique. It tests all
    cliques for each edge, which takes quadratic time."""
    edges = number_edges(graph.csr, degree_order(graph.csr))
    cover, chains = new_cover(edges), new_chains(graph.m, 2 * graph.m)
    choice, near = CHOICES.index(request.options["clique"]), np.full((2, graph.n), -1, np.int32)
    write_chains(chains, _cover(edges, choice, request.seed, near, chains, cover), cover)
    return finish(edges, cover, request.options["post"])


@inline
def _mark_closed_neighbourhood(graph: EdgeGraph, v: int, near: Int32s) -> None:
    near[v] = v
    for w in graph.neighbours[graph.offsets[v] : graph.offsets[v + 1]]:
        near[w] = v


@inline
def _join(graph: EdgeGraph, clique: int, v: int, chains: Chains, cover: Cover) -> None:
    cell = chains.first[clique]
    while cell != END and chains.vertex[cell] != v:
        cell = chains.following[cell]
    if cell == END:
        cell = chains.first[clique]
        while cell != END:
            cover.times[edge_between(graph, v, chains.vertex[cell])] += 1
            cell = chains.following[cell]
        append(chains, clique, v)


@kernel
def _cover(
    graph: EdgeGraph, choice: int, seed: int, near: Int32s, chains: Chains, cover: Cover
) -> int:
    cliques = 0
    for x in range(len(graph.split)):
        _mark_closed_neighbourhood(graph, x, near[0])
        for slot in range(graph.split[x], graph.offsets[x + 1]):
            y, edge, best = graph.neighbours[slot], graph.edge[slot], NO_CLIQUE
            if cover.times[edge]:
                continue
            end_if_stopped(cover.queue)
            _mark_closed_neighbourhood(graph, y, near[1])
            for clique in range(cliques):
                cell = chains.first[clique]
                while (
                    cell != END
                    and near[0, chains.vertex[cell]] == x
                    and near[1, chains.vertex[cell]] == y
                ):
                    cell = chains.following[cell]
                if cell == END:
                    best = max(best, preference(choice, seed, edge, clique, chains.size[clique]))
            clique = cliques if best == NO_CLIQUE else clique_of(best)
            cliques += best == NO_CLIQUE
            _join(graph, clique, x, chains, cover)
            _join(graph, clique, y, chains, cover)
    return cliques
