"""A cover is wrong exactly if some k-clique has k - τ + 1 vertices outside it."""

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.problems.certificates.light import find_missed_clique
from cliquebench.problems.witness import show
from cliquebench.registry import Answer, Request


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    assert answer.solution is not None
    outside = np.ones(graph.n, np.bool_)
    outside[answer.solution.members] = False
    size = graph.n - int(outside.sum())
    if size != answer.value:
        return f"the cover has {size} distinct vertices, not {answer.value}"
    clique = find_missed_clique(graph, request.k, ~outside, request.tau)
    if clique is None:
        too_high = answer.bound is not None and answer.bound > size
        return f"the bound {answer.bound} is above the cover's own size" if too_high else None
    covered = request.k - int(outside[clique].sum())
    return (
        f"the clique {show(graph, clique)} has {covered} vertices in the cover, not {request.tau}"
    )
