"""A cover is wrong exactly if some k-clique has k - τ + 1 vertices outside it."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.problems.witness import find_clique, show
from cliquebench.registry import Answer, Request


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    assert answer.solution is not None
    outside = np.ones(graph.n, np.bool_)
    outside[answer.solution.members] = False
    size = graph.n - int(outside.sum())
    if size != answer.value:
        return f"the cover has {size} distinct vertices, not {answer.value}"
    clique = find_clique(graph, request.k, outside, request.k - request.tau + 1)
    if clique is None:
        return None
    covered = request.k - int(outside[clique].sum())
    return (
        f"the clique {show(graph, clique)} has {covered} vertices in the cover, not {request.tau}"
    )
