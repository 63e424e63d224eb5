"""The fastest method for the request, as the benchmarks found it."""

from dataclasses import replace

import numpy as np

from cliquebench.base.specs import fill_options
from cliquebench.graph.csr import Graph
from cliquebench.problems.listing.best.splitting import count_by_splitting, load_orders
from cliquebench.problems.listing.bitcol import OPTIONS, bitcol
from cliquebench.problems.listing.pivot import PER, pivot
from cliquebench.problems.tiny import Clique, tiny_cliques
from cliquebench.registry import Answer, Request, algorithm


@algorithm("count", "best", PER, parallel=True, lists=True)
def best(graph: Graph, request: Request) -> Answer:
    """Uses our fastest method for the request. It counts cliques without listing them, by splitting
    dense parts of the graph. It uses `pivot` to count for each vertex, and `bitcol` to list the
    cliques."""
    listed = tiny_cliques(graph) if request.shortcuts else None
    if listed is not None and request.options.get("per") != "vertex":
        return _of_tiny(list(listed), request)
    if request.consumer:
        options = fill_options("bitcol", OPTIONS, {"rule2": True})
        return bitcol(graph, replace(request, options=options))
    if request.options["per"] == "vertex":
        return pivot(graph, request)
    if not request.shortcuts:  # a warm-up has one k, and must reach the orders for all
        load_orders(graph)
    counts = count_by_splitting(graph, request.k, request.threads)
    return Answer(counts[0]) if request.k else Answer.of_counts(counts)


def _of_tiny(cliques: list[Clique], request: Request) -> Answer:
    if not request.k:
        return Answer.of_counts(np.bincount([0, *map(len, cliques)])[2:].tolist())
    rows = [clique for clique in cliques if len(clique) == request.k]
    if request.consumer and rows:
        request.consumer(np.array(rows, np.int32))
    return Answer(len(rows))
